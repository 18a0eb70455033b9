import { Failure } from '../node/failure.ts';

export interface DatabaseFlags {
  readonly url?: string;
}

export function databaseUrl({ url }: DatabaseFlags): string | undefined {
  // As from --url "$UNSET". Going on would put the data somewhere else than was meant.
  if (url?.trim() === '') throw new Failure('--url is empty. Give it a connection string.');
  return url ?? (process.env.DATABASE_URL?.trim() || undefined);
}
