// Loaded with --import: makes every package in the process, drizzle-kit included, see Drizzle 1.0.
import { register } from 'node:module';
import { isMainThread } from 'node:worker_threads';

if (isMainThread) register(import.meta.url);

export function resolve(specifier, context, next) {
  return next(specifier.replace(/^drizzle-orm(?=\/|$)/, 'drizzle-orm-rc'), context);
}
