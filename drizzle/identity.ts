import { createJwtVerifier } from 'writeset';

/** Both are missing for an anonymous caller. */
export interface Caller {
  readonly customerId?: number | undefined;
  readonly isStaff?: boolean;
}

export interface Claims {
  readonly customerId?: number;
  readonly role?: 'staff';
}

export const TOKEN = { issuer: 'https://shop.example.com', audience: 'shop' };

/** Who sent the request, according to its bearer token. */
export async function identify(request: Request, secret: string): Promise<Caller> {
  const claims = await createJwtVerifier<Claims>({ secret, ...TOKEN })(request);
  return claims ? { customerId: claims.customerId, isStaff: claims.role === 'staff' } : {};
}
