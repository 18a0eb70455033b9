import { Failure } from './failure.ts';

export interface Connection {
  /** Ready for node-postgres. */
  readonly url: string;
  /** Host, port and database: safe to print. */
  readonly label: string;
  readonly channelBinding: boolean;
}

const FORM = 'postgresql://user:password@host/database';
const WRAPPED = /^(?:psql\s+|(?:export\s+)?\w+\s*=\s*)?(?:['"`‘“](?<quoted>.*)['"`’”];?|(?<bare>.*))$/s;

/** Takes a connection string as consoles offer it: bare, quoted, as a `psql` command or as a line of `.env`. */
export function parseConnectionString(pasted: string): Connection {
  const { quoted, bare } = WRAPPED.exec(pasted.trim())?.groups ?? {};
  const text = (quoted ?? bare ?? '').trim();
  if (!/^postgres(ql)?:\/\//i.test(text)) throw new Failure(`The connection string must have the form ${FORM}.`);
  if (/\$\{\w+\}/.test(text)) {
    throw new Failure('The connection string refers to another variable, which is not expanded. Write its value out.');
  }

  // A socket is named by `user@/database?host=/folder`, which is no URL without a host.
  const hosted = text.replace(/^([^/]*\/\/[^/]*@)\//, '$1localhost/');
  const url = URL.canParse(hosted) ? new URL(hosted) : undefined;
  // An unescaped character ends the password early, and the rest of it would be printed as a host or a database.
  if (!url || url.hash || url.pathname.includes('@') || /^\?[^=]*@/.test(url.search)) {
    throw new Failure(
      `The connection string must have the form ${FORM}. In a password, write # as %23, / as %2F and ? as %3F.`,
    );
  }
  if (/^\*{3,}$/.test(url.password)) {
    throw new Failure('The password in the connection string is hidden by asterisks. Reveal it and copy it again.');
  }

  const { searchParams: parameters } = url;
  // node-postgres verifies the certificate in all of these modes, and warns at length unless told so by name.
  if (/^(prefer|require|verify-ca)$/.test(parameters.get('sslmode') ?? '') && !parameters.has('uselibpqcompat')) {
    parameters.set('sslmode', 'verify-full');
  }
  if (parameters.get('sslrootcert') === 'system') {
    parameters.delete('sslrootcert');
    parameters.set('sslmode', 'verify-full');
  }
  return {
    url: url.href,
    label: `${parameters.get('host') ?? url.host}${url.pathname}`,
    channelBinding: /^(require|prefer)$/.test(parameters.get('channel_binding') ?? ''),
  };
}
