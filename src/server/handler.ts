import { Kind } from 'graphql';
import { createYoga, type Plugin } from 'graphql-yoga';
import { withDirectResults } from '../graphql/direct.ts';
import { bodyReader } from './body.ts';
import { toClientError } from './client-error.ts';
import { corsPlugin } from './cors.ts';
import { documentCache } from './document.ts';
import { type Exchange, exchangeOf, exchangePlugin, openExchange } from './exchange.ts';
import { executionPlugin, type Service } from './execution.ts';
import { healthPlugin, isHealthCheck } from './health.ts';
import type { Log, RequestLogEntry } from './log.ts';
import type { ServerOptions } from './options.ts';
import { failureResponse, resultsPlugin } from './results.ts';

export type Fetch = (request: Request, ...platformArgs: unknown[]) => Promise<Response>;

export function createHandler(service: Service, options: ServerOptions<object>, log: Log): Fetch {
  const { render, ...graphiql } = typeof options.graphiql === 'object' ? options.graphiql : {};
  const yoga = createYoga({
    schema: service.schema,
    async context(initial) {
      const exchange = exchangeOf(initial);
      // Taken now, as the user's context may have a "params" of its own.
      exchange.params = initial.params;
      exchange.context = (await options.context?.(exchange.scope)) ?? {};
      return exchange.context;
    },
    plugins: [
      exchangePlugin,
      ...(options.cors ? [corsPlugin(options.cors)] : []),
      healthPlugin,
      bodyReader(service.engine.limits),
      { onExecute: ({ executeFn, setExecuteFn }) => setExecuteFn(withDirectResults(executeFn)) } satisfies Plugin,
      ...(options.plugins ?? []),
      executionPlugin(service),
      resultsPlugin,
    ],
    maskedErrors: { maskError: (error) => toClientError(error, log.error) },
    parserAndValidationCache: { documentCache: documentCache(), errorCache: { get: () => undefined, set() {} } },
    graphiql: options.graphiql ? { title: 'writeset', ...graphiql } : false,
    renderGraphiQL: render && ((given) => render(given ?? {})),
    // Yoga's own cannot be switched off, and would also take `/graphql?from=/health`. No URL ends in a space.
    healthCheckEndpoint: ' ',
    maxRequestBodySize: false,
    multipart: false,
    cors: false,
    landingPage: false,
    logging: false,
  });

  return async (request, ...platformArgs) => {
    const started = performance.now();
    const exchange = openExchange(request, platformArgs, log);
    let response: Response;
    try {
      // Not `yoga.fetch`, which gives up when the client does: a write goes on, and must reach its hooks and the log.
      response = await yoga.handleRequest(request, undefined as never);
    } catch (error) {
      response = failureResponse(exchange, error);
    }
    if (log.request && !isHealthCheck(request)) {
      log.request(summary(exchange, response.status, performance.now() - started));
    }
    return request instanceof Request ? asNative(response) : response;
  };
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
  const light = response as Response;
  const { status, headers } = light;
  const type = headers.get('content-type') ?? '';
  const streamed = type.includes('event-stream') || type.includes('multipart');
  const content = status === 204 || status === 304 ? null : streamed ? light.body : await light.arrayBuffer();
  return new Response(content, { status, headers: [...headers] });
}
