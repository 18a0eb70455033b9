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
export function identitySettings(identity: Identity): [string, string][] {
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
