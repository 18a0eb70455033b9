import { SignJWT } from 'jose';
import { type Claims, TOKEN } from './identity.ts';

/** Stands in for the sign-in service that a real shop would have. */
export function signToken(claims: Claims, secret: string, lifetime = '1h'): Promise<string> {
  return new SignJWT({ ...claims })
    .setProtectedHeader({ alg: 'HS256' })
    .setIssuer(TOKEN.issuer)
    .setAudience(TOKEN.audience)
    .setExpirationTime(lifetime)
    .sign(new TextEncoder().encode(secret));
}
