import { once } from 'node:events';
import { createServer } from 'node:http';
import { exportJWK, exportSPKI, generateKeyPair, SignJWT, UnsecuredJWT } from 'jose';
import { afterAll, beforeAll, expect, it } from 'vitest';
import { createJwtVerifier } from '../../src/index.ts';
import { onPostgres } from '../support/index.ts';
import { listen } from '../support/net.ts';
import { logbook, outcome, post, schema } from './fixture.ts';

const secret = 'a secret for these tests, of more than 32 bytes';
const names = { issuer: 'https://id.example.com', audience: 'shop' };
const now = () => Math.floor(Date.now() / 1000);
const claimsWith = (more: object) => ({ sub: '1', iss: names.issuer, aud: names.audience, exp: now() + 60, ...more });
const bytes = (text: string) => new TextEncoder().encode(text);
const sign = (more = {}, key: any = bytes(secret), header: any = { alg: 'HS256' }) =>
  new SignJWT(claimsWith(more)).setProtectedHeader(header).sign(key);

it.each([
  [{ secret: 'short', ...names }, /at least 32 bytes/],
  [{ secret: undefined, ...names }, /at least 32 bytes/],
  [{ secret, audience: 'shop' }, /"issuer" is required/],
  [{ secret, ...names, audience: [] }, /"audience" is required/],
  [{ secret, jwks: { keys: [] }, ...names }, /not both/],
  [{ jwks: 'keys.json', ...names }, /"jwks" must be a URL/],
  [{ secret, ...names, algorithm: 'HS256' }, /Did you mean "algorithms"/],
])('a JWT verifier refuses unsafe options: %#', (options, message) => {
  expect(() => createJwtVerifier(options as any)).toThrow(message);
});

onPostgres('a JWT verifier in `context`', schema, (setup) => {
  const book = logbook();
  async function askWith(options: object) {
    const verify = createJwtVerifier({ ...names, ...options } as any);
    const { api, sql } = await setup({
      log: book.log,
      context: async ({ request }: any) => ({ id: (await verify(request))?.sub }),
      access: { customers: { read: ({ id }: any) => id && { id: { eq: Number(id) } } } },
    });
    await sql(`insert into customers (email) values ('ann'), ('bob')`);
    return (authorization?: string) =>
      outcome(api.fetch(post({ query: '{ customers { email } }' }, authorization ? { authorization } : {})));
  }
  const ANN = { status: 200, data: { customers: [{ email: 'ann' }] } };
  const REFUSED = { status: 401, code: 'UNAUTHENTICATED', data: undefined };

  it('hands the claims to the rules, and takes a request without a token as anonymous', async () => {
    const ask = await askWith({ secret });
    expect(await ask(`Bearer ${await sign()}`)).toMatchObject(ANN);
    expect(await ask(`bearer ${await sign()}`)).toMatchObject(ANN);
    expect(await ask()).toMatchObject({ status: 200, data: { customers: [] } });
  });

  it.each<[string, () => Promise<string> | string]>([
    ['another secret', () => sign({}, bytes(`${secret}!`))],
    ['another algorithm', () => sign({}, bytes(secret), { alg: 'HS512' })],
    ['no signature', () => new UnsecuredJWT(claimsWith({})).encode()],
    ['another issuer', () => sign({ iss: 'https://example.org' })],
    ['another audience', () => sign({ aud: 'blog' })],
    ['a past expiry', () => sign({ exp: now() - 5 })],
    ['no expiry', () => sign({ exp: undefined })],
    ['a start in the future', () => sign({ nbf: now() + 30 })],
    ['no content', () => 'undefined'],
  ])('refuses a token with %s', async (_, token) => {
    const answer = await (await askWith({ secret }))(`Bearer ${await token()}`);
    expect(answer).toMatchObject(REFUSED);
    expect(answer.headers.get('www-authenticate')).toMatch(/^Bearer/);
  });

  it('refuses another scheme, and tolerates a clock only as far as it is told', async () => {
    const ask = await askWith({ secret, clockToleranceSeconds: 30 });
    expect(await ask('Basic YTpi')).toMatchObject(REFUSED);
    expect(await ask(`Bearer ${await sign({ exp: now() - 5 })}`)).toMatchObject(ANN);
    expect((await ask(`Bearer ${await sign({ exp: now() - 50 })}`)).message).toMatch(/expired/);
  });

  const issuer = { url: '', calls: 0, isDown: false, jwks: {}, keys: {} as CryptoKeyPair };
  const header = { alg: 'RS256', kid: 'one' };
  const server = createServer((_, response) => {
    issuer.calls++;
    response.writeHead(issuer.isDown ? 503 : 200).end(JSON.stringify(issuer.jwks));
  });
  beforeAll(async () => {
    issuer.keys = await generateKeyPair('RS256');
    issuer.jwks = { keys: [{ ...(await exportJWK(issuer.keys.publicKey)), ...header }] };
    issuer.url = `http://127.0.0.1:${await listen(server)}/jwks.json`;
  });
  afterAll(() => {
    server.close().closeAllConnections();
    return once(server, 'close');
  });

  it('fetches a key set once, and takes only what its keys signed', async () => {
    const ask = await askWith({ jwks: issuer.url });
    const stranger = (await generateKeyPair('RS256')).privateKey;
    const publicKeyAsSecret = bytes(await exportSPKI(issuer.keys.publicKey));
    expect(await ask(`Bearer ${await sign({}, issuer.keys.privateKey, header)}`)).toMatchObject(ANN);
    expect(await ask(`Bearer ${await sign({}, stranger, header)}`)).toMatchObject(REFUSED);
    expect(await ask(`Bearer ${await sign({}, stranger, { ...header, kid: 'two' })}`)).toMatchObject(REFUSED);
    expect(await ask(`Bearer ${await sign({}, publicKeyAsSecret, { ...header, alg: 'HS256' })}`)).toMatchObject(
      REFUSED,
    );
    expect(issuer.calls).toBe(1);
  });

  it('takes a key set as data', async () => {
    const ask = await askWith({ jwks: issuer.jwks });
    expect(await ask(`Bearer ${await sign({}, issuer.keys.privateKey, header)}`)).toMatchObject(ANN);
  });

  it('does not blame the token while the key set cannot be fetched, and recovers', async () => {
    const ask = await askWith({ jwks: issuer.url });
    const token = `Bearer ${await sign({}, issuer.keys.privateKey, header)}`;
    issuer.isDown = true;
    const answer = await ask(token);
    issuer.isDown = false;
    expect(answer).toMatchObject({ status: 503, code: 'UNAVAILABLE', errorId: book.errors().at(-1).errorId });
    expect(await ask(token)).toMatchObject(ANN);
  });
});
