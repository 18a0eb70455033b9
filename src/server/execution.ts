import {
  type ExecutionArgs,
  type ExecutionResult,
  type GraphQLError,
  type GraphQLSchema,
  getOperationAST,
} from 'graphql';
import { isAsyncIterable, type Plugin } from 'graphql-yoga';
import { type Engine, openSession } from '../runtime/open-session.ts';
import { SESSION, type Session } from '../runtime/session.ts';
import { toClientError } from './client-error.ts';
import { type CoerceVariables, variableCoercion } from './coerced-execution.ts';
import type { Databases } from './databases.ts';
import { parseWithin } from './document.ts';
import { exchangeOf } from './exchange.ts';
import type { ReadIdempotency } from './idempotency.ts';
import { withInputPaths } from './input-path.ts';

export interface Service {
  readonly schema: GraphQLSchema;
  readonly engine: Engine;
  readonly databases: Databases;
  readonly readIdempotency: ReadIdempotency | undefined;
}

/** Takes an operation from its text to its result: limits, coercion, and the session that resolvers use. */
export function executionPlugin({ engine, databases, readIdempotency }: Service): Plugin {
  const coercions = new WeakMap<GraphQLSchema, CoerceVariables>();

  async function begin(args: ExecutionArgs): Promise<Session> {
    const graphqlContext = args.contextValue as object;
    const exchange = exchangeOf(graphqlContext);
    const { scope, context = {}, params = {}, counts } = exchange;
    exchange.operation = getOperationAST(args.document, args.operationName) ?? undefined;
    const type = exchange.operation?.operation;
    const session = openSession(engine, {
      context,
      counts,
      driver: await databases.forRequest(type === 'query', scope, context),
      deadline: type === 'subscription' ? undefined : exchange.startedAt + engine.limits.timeoutMs,
      idempotency: type === 'mutation' ? readIdempotency?.(scope.request, params, context) : undefined,
    });
    Object.assign(graphqlContext, { [SESSION]: session });
    return session;
  }

  function coerce(args: ExecutionArgs): ExecutionArgs | GraphQLError[] {
    const operation = getOperationAST(args.document, args.operationName);
    const coercion = coercions.get(args.schema) ?? variableCoercion(args.schema);
    coercions.set(args.schema, coercion);
    return operation ? coercion(args, operation) : args;
  }

  return {
    onParse({ setParseFn }) {
      setParseFn((source) => parseWithin(engine.limits, source));
    },
    onValidate({ params }) {
      return ({ valid, result, setResult }) => {
        if (!valid) setResult(withInputPaths(result as GraphQLError[], params.documentAST, params.schema));
      };
    },
    onExecute({ executeFn, setExecuteFn }) {
      setExecuteFn(async (args) => {
        // Yoga takes a thrown time-out for the client's going away, and would answer with no error at all.
        const session = await begin(args).catch((error: unknown) => {
          throw toClientError(error, exchangeOf(args.contextValue).logError);
        });
        const coerced = coerce(args);
        if (Array.isArray(coerced)) return { errors: coerced };
        const result: ExecutionResult = await executeFn(coerced);
        if (isAsyncIterable(result) || Object.keys(session.extensions).length === 0) return result;
        return { ...result, extensions: { ...result.extensions, ...session.extensions } };
      });
    },
    async onSubscribe({ args }) {
      await begin(args);
    },
  };
}
