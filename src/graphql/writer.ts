import { ConfigError } from '../errors.ts';
import type { Entity, Model } from '../model/types.ts';
import { detached } from '../read/row.ts';
import type { Session } from '../runtime/session.ts';
import { runWrites, type WriteResult } from '../runtime/write/run.ts';
import type { Operation } from '../write/types.ts';
import { attachedSession, type OpenSession, ownMutationContext } from './context.ts';
import { isBulk } from './mutations/execute.ts';
import { ARGUMENTS, ownArguments } from './own/input.ts';
import { transaction, withDeferredHooks } from './own/transaction.ts';
import type { WriteOptions } from './own/write-types.ts';
import { planColumns } from './result.ts';

interface Writer {
  readonly session: Session;
  /** Whether its rows have met the read rules of the request in which they may be shown. */
  readonly isCallers: boolean;
}

/** Makes `write`, whose type is `Write`. */
export function createWriter(model: Model, open: OpenSession): unknown {
  const tables = model.entities.filter((entity) => !entity.isView);
  const write = (context: object, { db }: WriteOptions = {}) => {
    if (typeof context !== 'object' || context === null) {
      throw new ConfigError('write takes the context that rules and hooks are to see. If they need none, pass {}.');
    }
    const writer = writerFor(open, context, db);
    const methods = {};
    for (const entity of tables) {
      Object.defineProperty(methods, entity.key, { enumerable: true, get: () => methodsOf(writer, entity) });
    }
    return methods;
  };
  return Object.assign(write, { transaction });
}

function writerFor(open: OpenSession, context: object, db: object | undefined): Writer {
  const request = attachedSession(context);
  const given = request && ownMutationContext(request);
  // A query may come by GET, and may be served by a replica.
  if (request && !given) throw new ConfigError('In a request, write works only in a mutation field of your own.');
  const isCallers = given === context;
  const seen = request && isCallers ? request.context : context;
  const own = db ? withDeferredHooks(open(request?.context ?? seen, db), db) : (request ?? open(seen));
  if (!request || isCallers) return { session: own, isCallers };
  return { session: { ...own, context, access: own.policy.forCaller(context, own.report) }, isCallers };
}

function methodsOf(writer: Writer, entity: Entity) {
  const operations = Object.keys(ARGUMENTS) as Operation[];
  return Object.fromEntries(operations.map((name) => [name, (args: unknown) => run(writer, entity, name, args)]));
}

async function run({ session, isCallers }: Writer, entity: Entity, operation: Operation, given: unknown) {
  const args = ownArguments(entity, ARGUMENTS[operation], given, session.limits.depth);
  const isReadable = session.access.rule(entity, 'read') !== false;
  const [written] = await runWrites(session, [
    { entity, operation, args, result: isReadable ? (source) => planColumns(session, entity, source) : undefined },
  ]);
  const { rows, count, changes } = written as WriteResult;
  const nodes = rows.map((row) => (isCallers ? detached(row) : Object.fromEntries(Object.entries(row))));
  return isBulk(operation) ? { count, nodes, changes } : (nodes[0] ?? null);
}
