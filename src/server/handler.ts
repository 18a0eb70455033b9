import { type ExecutionResult, Kind } from 'graphql';
import { createYoga, isAsyncIterable, type Plugin } from 'graphql-yoga';
import { withDirectResults } from '../graphql/direct.ts';
import { noCounts } from '../runtime/session.ts';
import { bodyReader } from './body.ts';
import { toClientError } from './client-error.ts';
import { corsPlugin } from './cors.ts';
import { documentCache } from './document.ts';
import { EXCHANGE, type Exchange, exchangeOf } from './exchange.ts';
import { executionPlugin, type Service } from './execution.ts';
import type { Log, RequestLogEntry } from './log.ts';
import type { RequestScope, ServerOptions } from './options.ts';

export type Fetch = (request: Request, ...platformArgs: unknown[]) => Promise<Response>;

export function createHandler(service: Service, options: ServerOptions<object>, log: Log): Fetch {
  const { render, ...graphiql } = typeof options.graphiql === 'object' ? options.graphiql : {};
  const yoga = createYoga({
    schema: service.schema,
    async context(initial) {
      const exchange = exchangeOf(initial);
      exchange.context = (await options.context?.(exchange.scope)) ?? {};
      return exchange.context;
    },
    plugins: [
      bodyReader(service.engine.limits),
      { onExecute: ({ executeFn, setExecuteFn }) => setExecuteFn(withDirectResults(executeFn)) } satisfies Plugin,
      ...(options.cors ? [corsPlugin(options.cors)] : []),
      ...(options.plugins ?? []),
      executionPlugin(service),
      codedErrors(log),
    ],
    maskedErrors: { maskError: (error) => toClientError(error, log) },
    parserAndValidationCache: { documentCache: documentCache(), errorCache: { get: () => undefined, set() {} } },
    graphiql: options.graphiql ? { title: 'writeset', ...graphiql } : false,
    renderGraphiQL: render && ((given) => render(given ?? {})),
    maxRequestBodySize: false,
    multipart: false,
    cors: false,
    landingPage: false,
    logging: false,
  });

  return async (request, ...platformArgs) => {
    const exchange: Exchange = {
      scope: scopeOf(request, platformArgs),
      startedAt: Date.now(),
      counts: noCounts(),
      codes: new Set(),
      errorIds: new Set(),
    };
    const started = performance.now();
    const hostContexts = platformArgs.filter((each) => typeof each === 'object' && each !== null);
    let response: Response;
    try {
      // Not `yoga.fetch`, which gives up when the client does: a write goes on, and must reach its hooks and the log.
      const own = { [EXCHANGE]: exchange, waitUntil: exchange.scope.waitUntil };
      response = await yoga.handleRequest(request, {}, ...hostContexts, own);
    } catch (error) {
      response = failure(record(exchange, { errors: [toClientError(error, log)] }));
    }
    if (log.request && !request.url.endsWith('/health')) {
      log.request(summary(exchange, response.status, performance.now() - started));
    }
    return request instanceof Request ? asNative(response) : response;
  };
}

function scopeOf(request: Request, platformArgs: unknown[]): RequestScope {
  const host = (platformArgs as (Partial<RequestScope> | undefined)[]).findLast(
    (each) => typeof each?.waitUntil === 'function',
  );
  const waitUntil = (promise: Promise<unknown>) => void (host ? host.waitUntil?.(promise) : promise.catch(() => {}));
  return { request, env: platformArgs[0], waitUntil };
}

/** Yoga masks what resolvers throw. This also sees what validation and plugins put into a result. */
function codedErrors(log: Log): Plugin {
  return {
    onResultProcess({ result, setResult, serverContext }) {
      if (Array.isArray(result) || isAsyncIterable(result) || !result.errors) return;
      const errors = result.errors.map((error) => toClientError(error, log));
      setResult(record(exchangeOf(serverContext), { ...result, errors }));
    },
  };
}

function record<Result extends ExecutionResult>(exchange: Exchange, result: Result): Result {
  for (const { extensions } of result.errors ?? []) {
    exchange.codes.add(String(extensions.code));
    if (extensions.errorId) exchange.errorIds.add(String(extensions.errorId));
  }
  return result;
}

/** For a plugin that throws before Yoga has a result to put the error in. */
function failure({ errors = [] }: ExecutionResult): Response {
  const { http, ...extensions } = errors[0]?.extensions ?? {};
  return Response.json(
    { errors: [{ message: errors[0]?.message, extensions }] },
    { status: 400, ...(http as ResponseInit) },
  );
}

function summary({ operation, counts, codes, errorIds }: Exchange, status: number, ms: number): RequestLogEntry {
  const fields = operation?.selectionSet.selections.flatMap((each) =>
    each.kind === Kind.FIELD ? each.name.value : [],
  );
  return {
    event: 'request',
    type: operation?.operation,
    operation: operation?.name?.value.slice(0, 100),
    fields: [...new Set(fields)],
    status,
    durationMs: Math.round(ms * 10) / 10,
    ...counts,
    codes: [...codes],
    errorIds: [...errorIds],
  };
}

/** On Node, Yoga answers with a lighter class of its own, which hosts that speak the web's types refuse. */
async function asNative(response: Response): Promise<Response> {
  if (response instanceof Response) return response;
  const { status, headers, body } = response as Response;
  const type = headers.get('content-type') ?? '';
  const streamed = type.includes('event-stream') || type.includes('multipart');
  const content = streamed || status === 204 || status === 304 ? body : await (response as Response).arrayBuffer();
  return new Response(content, { status, headers: [...headers] });
}
