export interface RequestOptions {
  headers?: Record<string, string>;
}

export interface ClientError {
  message: string;
  code: string;
  inputPath?: (string | number)[];
  extensions: Record<string, any>;
  path?: (string | number)[];
}

type Send<T> = (query: string, variables?: object, options?: RequestOptions) => Promise<T>;

export interface Client {
  /** The whole body of the response. */
  request: Send<any>;
  /** The data. Throws if there are errors. */
  ok: Send<any>;
  /** The first error. Throws if there is none. */
  fails: Send<ClientError>;
}

/** A GraphQL client for anything with a `fetch`: an API, a Worker, or a server at `url`. */
export function clientFor(
  api: { fetch(request: Request): Response | Promise<Response> },
  url = 'http://localhost/graphql',
): Client {
  const request: Client['request'] = async (query, variables, { headers } = {}) => {
    const body = JSON.stringify({ query, variables });
    const init = { method: 'POST', headers: { 'content-type': 'application/json', ...headers }, body };
    // Through text, so that the result is made of plain objects as a real client's is.
    return JSON.parse(await (await api.fetch(new Request(url, init))).text());
  };
  return {
    request,
    async ok(...args) {
      const { data, errors } = await request(...args);
      if (errors) throw new Error(`Expected no errors, got ${JSON.stringify(errors, null, 2)}`);
      return data;
    },
    async fails(...args) {
      const { data, errors } = await request(...args);
      if (!errors?.length) throw new Error(`Expected an error, got ${JSON.stringify(data)?.slice(0, 2000)}`);
      const { message, path, extensions = {} } = errors[0];
      return { message, code: extensions.code, inputPath: extensions.inputPath, extensions, path };
    },
  };
}
