import { DatabaseError } from '../drivers/types.ts';
import { ConfigError } from '../errors.ts';

/** Who PostgreSQL's row-level security takes the caller for. */
export interface Identity {
  /** A role that the connection's user may switch to. */
  readonly role: string;
  /** Policies read these as `current_setting('request.jwt.claims')::jsonb`. */
  readonly claims?: object | undefined;
  /** More settings for policies, such as `{ 'app.tenant': 7 }`. */
  readonly settings?: Readonly<Record<string, string | number | boolean | null | undefined>>;
}

/** Names and values for `set_config`. */
export function identitySettings(identity: Identity | undefined): [string, string][] {
  // To PostgreSQL no role and the role "none" both mean the connection's own user, whom policies often exempt.
  if (typeof identity?.role !== 'string' || identity.role === '' || identity.role === 'none') {
    throw new ConfigError('The "rowLevelSecurity" function must give a role for every caller, anonymous ones too.');
  }
  const settings = Object.entries(identity.settings ?? {}).map(([name, value]): [string, string] => [
    name,
    String(value ?? ''),
  ]);
  return [...settings, ['request.jwt.claims', JSON.stringify(identity.claims ?? {})], ['role', identity.role]];
}

/** A role that cannot be taken fails with the SQLSTATE of a bad value or a denied row, but is no client's fault. */
export function roleFailure(error: unknown, { role }: Identity): ConfigError | undefined {
  if (!(error instanceof DatabaseError) || !['22023', '42501'].includes(error.sqlState)) return undefined;
  if (!error.message.includes(`role "${role}"`)) return undefined;
  return new ConfigError(
    `The "rowLevelSecurity" function gave a role that the connection cannot take: ${error.message}`,
  );
}
