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

export function majorVersion(name: string): number | undefined {
  const manifest = `${name}/package.json`;
  return isInstalled(manifest) ? Number.parseInt(require(manifest).version, 10) : undefined;
}

export function missingPackages(purpose: string, packages: readonly string[]): Failure {
  return new Failure(`${purpose} needs more packages: npm install --save-dev ${packages.join(' ')}`);
}
