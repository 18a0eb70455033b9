import type { GraphQLResolveInfo } from 'graphql';
import { SESSION, type Session } from '../runtime/session.ts';

/** `db` stands in for the API's own database: a Drizzle transaction, as a rule. */
export type OpenSession = (context: object, db?: unknown) => Session;

export type SessionOf = (graphqlContext: unknown, info: Pick<GraphQLResolveInfo, 'variableValues'>) => Session;

export function attachedSession(graphqlContext: unknown): Session | undefined {
  return (graphqlContext as { [SESSION]?: Session } | null | undefined)?.[SESSION];
}

/**
 * The server attaches a session to each request. Under any other executor one is opened for each execution. That is
 * recognised by its variables, which are a new object every time, whereas a context may be shared or missing.
 */
export function sessionFinder(open: OpenSession): SessionOf {
  const opened = new WeakMap<object, Session>();
  return (graphqlContext, { variableValues }) => {
    let session = attachedSession(graphqlContext) ?? opened.get(variableValues);
    if (!session) {
      session = open(graphqlContext ?? {});
      opened.set(variableValues, session);
    }
    return session;
  };
}

const ownMutations = new WeakMap<Session, unknown>();

export function beginOwnMutation(graphqlContext: unknown): void {
  const session = attachedSession(graphqlContext);
  if (session) ownMutations.set(session, graphqlContext);
}

/** The GraphQL context that a mutation field of the user's was given, if one has run in this session. */
export function ownMutationContext(session: Session): unknown {
  return ownMutations.get(session);
}
