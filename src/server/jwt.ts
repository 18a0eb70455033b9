import {
  createLocalJWKSet,
  createRemoteJWKSet,
  errors,
  type JSONWebKeySet,
  type JWTPayload,
  type JWTVerifyGetKey,
  jwtVerify,
} from 'jose';
import { ConfigError, WritesetError } from '../errors.ts';
import { checkKeys } from '../model/config.ts';
import { gaveUp } from '../runtime/failures.ts';

export type JwtOptions = {
  readonly issuer: string | string[];
  readonly audience: string | string[];
  /** By default HS256 with a secret, and RS256, ES256 and EdDSA with a key set. */
  readonly algorithms?: string[];
  /** How far the issuer's clock may be off. None by default. */
  readonly clockToleranceSeconds?: number;
} & (
  | { readonly secret: string | Uint8Array; readonly jwks?: never }
  | { readonly jwks: string | URL | JSONWebKeySet; readonly secret?: never }
);

const MIN_SECRET_BYTES = 32;

/**
 * Gives a function that reads the claims of a request's bearer token. A request without an `Authorization` header is
 * anonymous, and has none. Any other header that is not a valid token fails with `UNAUTHENTICATED`.
 */
export function createJwtVerifier<Claims extends object = object>(
  options: JwtOptions,
): (request: Request) => Promise<(Claims & JWTPayload) | undefined> {
  checkKeys('', options, ['secret', 'jwks', 'issuer', 'audience', 'algorithms', 'clockToleranceSeconds'], 'JWT option');
  const { issuer, audience, clockToleranceSeconds: clockTolerance } = options;
  for (const [name, value] of Object.entries({ issuer, audience })) {
    if (!value?.length)
      throw new ConfigError(`JWT option "${name}" is required, or tokens meant for others would pass.`);
  }
  const key = keyFor(options);
  const algorithms = options.algorithms ?? (options.jwks ? ['RS256', 'ES256', 'EdDSA'] : ['HS256']);
  const checks = { issuer, audience, algorithms, clockTolerance, requiredClaims: ['exp'] };

  return async (request) => {
    const header = request.headers.get('authorization');
    if (header === null) return undefined;
    const token = /^Bearer +(\S+)$/i.exec(header)?.[1];
    if (!token) throw unauthenticated('The Authorization header must be "Bearer" and a token.');
    try {
      return (await jwtVerify<Claims>(token, key, checks)).payload;
    } catch (error) {
      if (error instanceof WritesetError) throw error;
      throw unauthenticated(
        error instanceof errors.JWTExpired ? 'The token has expired. Get a new one.' : 'The token is not valid here.',
      );
    }
  };
}

function keyFor({ secret, jwks }: JwtOptions): JWTVerifyGetKey {
  if (secret && jwks) throw new ConfigError('Give JWT option "secret" or "jwks", not both.');
  if (!jwks) {
    const bytes = typeof secret === 'string' ? new TextEncoder().encode(secret) : secret;
    if (!bytes || bytes.length < MIN_SECRET_BYTES) {
      throw new ConfigError(`JWT option "secret" needs at least ${MIN_SECRET_BYTES} bytes, unless "jwks" is given.`);
    }
    return () => bytes;
  }
  if (typeof jwks !== 'string' && !(jwks instanceof URL)) return createLocalJWKSet(jwks);

  if (!/^https?:\/\/./.test(String(jwks))) throw new ConfigError('JWT option "jwks" must be a URL or a key set.');
  const remote = createRemoteJWKSet(new URL(jwks));
  return (header, token) =>
    remote(header, token).catch((error) => {
      const aboutToken = [errors.JWKSNoMatchingKey, errors.JWKSMultipleMatchingKeys, errors.JOSENotSupported];
      if (aboutToken.some((kind) => error instanceof kind)) throw error;
      // A client that is told that its token is bad signs its user out.
      throw gaveUp('UNAVAILABLE', error, 'The keys to check the token could not be fetched. Try again shortly.');
    });
}

function unauthenticated(message: string): WritesetError {
  const headers = { 'www-authenticate': 'Bearer error="invalid_token"' };
  return new WritesetError('UNAUTHENTICATED', message, { http: { status: 401, headers } });
}
