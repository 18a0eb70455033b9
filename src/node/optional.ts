import { createRequire } from 'node:module';
import { Failure } from './failure.ts';

const require = createRequire(import.meta.url);

/** Asks the resolver, because a failed import cannot tell a missing package from a broken one. */
export function isInstalled(specifier: string): boolean {
  try {
    require.resolve(specifier);
    return true;
  } catch {
    return false;
  }
}

export function missingPackages(purpose: string, packages: readonly string[]): Failure {
  return new Failure(`${purpose} needs more packages: npm install --save-dev ${packages.join(' ')}`);
}
