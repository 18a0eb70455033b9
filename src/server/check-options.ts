import { checkKeys, expectOption } from '../model/config.ts';
import { defaultLimits, type Limits } from '../runtime/limits.ts';
import type { CorsOptions, ServerOptions } from './options.ts';

/** Timers and PostgreSQL's settings are 32-bit. */
const MAX_TIMEOUT_MS = 2_000_000_000;

export function checkServerOptions(options: ServerOptions<object>): void {
  const { db, replica, limits, cors, idempotency, log, plugins, graphiql } = options;
  const database = 'a Drizzle PostgreSQL database, or a function that gives one';
  expectOption('db', isDatabaseSource(db), database);
  expectOption('replica', replica === undefined || isDatabaseSource(replica), database);
  for (const name of ['context', 'rowLevelSecurity'] as const) expectType(name, options[name], 'function');
  for (const name of ['explain', 'prepare'] as const) expectType(name, options[name], 'boolean');
  expectOption('plugins', plugins === undefined || Array.isArray(plugins), 'a list');
  expectOption('graphiql', ['undefined', 'boolean', 'object'].includes(typeof graphiql), 'a boolean or an object');
  const named = [undefined, 'requests', 'errors', false].includes(log as string);
  expectOption('log', named || typeof log === 'function', `"requests", "errors", false or a function`);

  if (limits !== undefined) {
    checkKeys('limits', limits, Object.keys(defaultLimits));
    for (const [name, value] of Object.entries(limits)) expectCount(`limits.${name}`, value);
    expectOption('limits.timeoutMs', (limits.timeoutMs ?? 0) <= MAX_TIMEOUT_MS, `at most ${MAX_TIMEOUT_MS}`);
  }
  if (idempotency !== undefined) {
    checkKeys('idempotency', idempotency, ['table', 'ttlSeconds', 'caller']);
    expectCount('idempotency.ttlSeconds', idempotency.ttlSeconds);
    expectType('idempotency.caller', idempotency.caller, 'function');
  }
  if (cors !== undefined) checkCors(cors);
}

export function resolveLimits(given: Partial<Limits> = {}): Limits {
  return { ...defaultLimits, ...Object.fromEntries(Object.entries(given).filter(([, value]) => value !== undefined)) };
}

function checkCors(cors: CorsOptions): void {
  checkKeys('cors', cors, ['origin', 'credentials', 'headers']);
  expectType('cors.credentials', cors.credentials, 'boolean');
  expectOption('cors.headers', cors.headers === undefined || Array.isArray(cors.headers), 'a list of header names');
  if (typeof cors.origin === 'function') return;
  for (const origin of [cors.origin].flat()) {
    const valid = origin === '*' || /^[a-z][\w+.-]*:\/\/[^/*\sA-Z]+$/.test(origin);
    expectOption('cors.origin', valid, `"*", a function, or origins such as "https://app.example.com", with no path`);
    expectOption('cors.origin', origin !== '*' || !cors.credentials, 'a list of origins when "credentials" is on');
  }
}

function isDatabaseSource(value: unknown): boolean {
  return typeof value === 'function' || (typeof value === 'object' && value !== null && 'execute' in value);
}

function expectCount(name: string, value: number | undefined): void {
  expectOption(name, value === undefined || (Number.isSafeInteger(value) && value > 0), 'a positive whole number');
}

function expectType(name: string, value: unknown, type: 'function' | 'boolean'): void {
  expectOption(name, value === undefined || typeof value === type, `a ${type}`);
}
