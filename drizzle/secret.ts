import { WritesetError } from 'writeset';

/** Reads a Worker's bindings or `process.env`. While the secret is missing, nobody is served. */
export function secret(env: Record<string, string | undefined> | undefined, name: string): string {
  const value = env?.[name];
  if (value) return value;
  throw new WritesetError('UNAVAILABLE', `The shop is closed until ${name} is set.`, { http: { status: 503 } });
}
