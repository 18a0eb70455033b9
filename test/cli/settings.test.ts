import pg from 'pg';
import { describe, expect, test } from 'vitest';
import { parseConnectionString } from '../../src/node/connection-string.ts';
import { parseEnv } from '../../src/node/env.ts';
import { oneLine } from '../../src/node/failure.ts';

const URL = 'postgresql://app:s3cret@localhost/shop?sslmode=require&channel_binding=require';
const LINE = `DATABASE_URL="${URL}"`;
/** What node-postgres would connect with. It does not connect. */
const parse = (url: string) => (new pg.Client(url) as any).connectionParameters;
const utf16 = (text: string) => Buffer.from(text, 'utf16le');

describe('a file of variables', () => {
  test.each([
    ['without quotes', `DATABASE_URL=${URL}`],
    ['in single quotes', `DATABASE_URL='${URL}'\n`],
    ['with export and spaces', `  export DATABASE_URL = "${URL}"  \n`],
    ['with comments', `# DATABASE_URL=other\n${LINE} # pooled\n`],
    ['with a byte-order mark and CRLF', `\uFEFF${LINE}\r\nPORT=1\r\n`],
    ['appended to another', `PORT=1\n\uFEFF${LINE}\n`],
    ['with CR alone', `PORT=1\r${LINE}\r`],
    ['in UTF-16, as PowerShell writes it', utf16(`\uFEFF${LINE}\r\n`)],
    ['in big-endian UTF-16', utf16(`\uFEFF${LINE}\r\n`).swap16()],
    ['in UTF-16 without a mark', utf16(LINE)],
    ['with a comment in a legacy code page', Buffer.from(`# café\n${LINE}`, 'latin1')],
  ])('is read %s', (_, content) => {
    expect(parseEnv(Buffer.from(content), '.env').DATABASE_URL).toBe(URL);
  });

  test.each([
    ['a value in a legacy code page', Buffer.from('KEY=café', 'latin1'), 'The value of KEY in .env is not UTF-8.'],
    ["a shell's own syntax", `PORT=1\n$env:DATABASE_URL="${URL}"`, 'Cannot read line 2 of .env.'],
    ['a UTF-16 line after UTF-8 ones', Buffer.concat([Buffer.from('PORT=1\n'), utf16(LINE)]), 'Save it as UTF-8.'],
  ])('is refused for %s', (_, content, message) => {
    expect(() => parseEnv(Buffer.from(content), '.env')).toThrow(message);
  });
});

describe('a connection string', () => {
  test.each([URL, `psql '${URL}'`, `DATABASE_URL='${URL}'`, `export DATABASE_URL="${URL}"`, ` “${URL}”\r\n`])(
    'is taken as %s',
    (pasted) => {
      const { url, label, channelBinding } = parseConnectionString(pasted);
      expect({ label, channelBinding }).toEqual({ label: 'localhost/shop', channelBinding: true });
      const { user, password, database, ssl } = parse(url);
      expect({ user, password, database, ssl }).toEqual({ user: 'app', password: 's3cret', database: 'shop', ssl: {} });
    },
  );

  test.each([
    ['p%40ss%2F%23', 'p@ss/#'],
    ['p@ss', 'p@ss'],
    ['p:s!$&', 'p:s!$&'],
  ])('keeps the password %s', (written, password) => {
    const { url, label } = parseConnectionString(`postgres://app:${written}@localhost:5433/shop`);
    expect(parse(url).password).toBe(password);
    expect(label).toBe('localhost:5433/shop');
  });

  test('keeps options and a socket folder', () => {
    const { url } = parseConnectionString(`${URL}&options=endpoint%3Dep-1%20-c%20search_path%3Dapp`);
    expect(parse(url).options).toBe('endpoint=ep-1 -c search_path=app');
    expect(parse(parseConnectionString('postgres://app@/shop?host=/sockets').url).host).toBe('/sockets');
  });

  test.each([
    ['mysql://app:s3cret@localhost/shop', 'must have the form'],
    ['postgres://app:s3cret#x@localhost/shop', '%23'],
    ['postgres://app:12/s3cret@localhost/shop', '%2F'],
    ['postgres://app:12?s3cret@localhost/shop', '%3F'],
    ['postgres://app:****************@localhost/shop', 'hidden by asterisks'],
    // biome-ignore lint/suspicious/noTemplateCurlyInString: as in a .env file
    ['postgres://app:${PASSWORD}@localhost/shop', 'not expanded'],
  ])('is refused as %s, without being repeated', (pasted, message) => {
    expect(() => parseConnectionString(pasted)).toThrow(message);
    expect(() => parseConnectionString(pasted)).not.toThrow('s3cret');
  });

  test('loses its password in any error', () => {
    expect(oneLine(new Error(`Bad\n  postgres://app:s3@cret@localhost/x?password=s3cret`))).toBe(
      'Bad postgres://app:***@localhost/x?password=***',
    );
  });
});
