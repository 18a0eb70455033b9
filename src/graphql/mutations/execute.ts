import { type FieldNode, type GraphQLField, type GraphQLResolveInfo, getNamedType } from 'graphql';
import type { Entity } from '../../model/types.ts';
import type { Session } from '../../runtime/session.ts';
import { blame, failedRequest } from '../../runtime/write/failures.ts';
import { runWrites, type WriteRequest, type WriteResult } from '../../runtime/write/run.ts';
import type { Input, Operation } from '../../write/types.ts';
import type { SessionOf } from '../context.ts';
import { meaningOf } from '../meaning.ts';
import { planResult } from '../result.ts';
import { collectSubfields } from '../selection.ts';
import { noteRehearsal, siblingArguments } from './rehearsal.ts';
import { refuseEmptiedFilters } from './unsent.ts';

interface Batch {
  /** The response keys of the generated root fields. */
  readonly keys: readonly string[];
  readonly results: Promise<WriteResult[]>;
}

const batches = new WeakMap<Session, WeakMap<object, Batch>>();

export function isBulk(operation: Operation): boolean {
  return operation.endsWith('Many');
}

/**
 * The first generated root field to be resolved runs them all, as one transaction, and the others pick up their
 * results. If it fails, the field that caused it has the error and the others are null.
 */
export function mutationResolver(sessionOf: SessionOf, operation: Operation) {
  return async (root: unknown, args: Input, context: unknown, info: GraphQLResolveInfo): Promise<unknown> => {
    if (noteRehearsal(args, info)) return null;
    const session = sessionOf(context, info);
    const started = batches.get(session) ?? new WeakMap<object, Batch>();
    batches.set(session, started);
    const batch = started.get(info.variableValues) ?? start(session, root, args, context, info);
    started.set(info.variableValues, batch);

    const position = batch.keys.indexOf(String(info.path.key));
    try {
      const { rows, count, changes } = (await batch.results)[position] as WriteResult;
      return isBulk(operation) ? { count, nodes: rows, changes } : (rows[0] ?? null);
    } catch (error) {
      if (failedRequest(error) === position) throw error;
      return null;
    }
  };
}

function start(session: Session, root: unknown, ownArgs: Input, context: unknown, info: GraphQLResolveInfo): Batch {
  const definitions = info.parentType.getFields();
  const ownKey = String(info.path.key);
  // A user's payload type can hold the Mutation type, and then the field is on its own.
  const selected = info.path.prev
    ? new Map([[ownKey, [...info.fieldNodes]]])
    : collectSubfields(info.operation, info.parentType.name, info);
  const fields = [...selected].flatMap(([key, nodes]) => {
    const definition = definitions[(nodes[0] as FieldNode).name.value];
    const meaning = definition && meaningOf(definition);
    return definition && meaning?.kind === 'write' ? { key, nodes, definition, meaning } : [];
  });

  const run = async () => {
    const requests: WriteRequest[] = [];
    for (const field of fields) {
      const { key, nodes, definition } = field;
      const { entity, operation } = field.meaning;
      try {
        const args = key === ownKey ? ownArgs : await siblingArguments(field, root, context, info);
        refuseEmptiedFilters(nodes[0] as FieldNode, args);
        const result = resultOf(session, entity, rowSelections(definition, operation, nodes, info), info);
        requests.push({ name: key, entity, operation, args, result });
      } catch (error) {
        throw blame(requests.length, error);
      }
    }
    const dryRun = info.operation.directives?.some((directive) => directive.name.value === 'dryRun');
    return runWrites(session, requests, { dryRun });
  };
  return { keys: fields.map((field) => field.key), results: run() };
}

/** The groups of field nodes that show the written rows. */
function rowSelections(
  definition: GraphQLField<unknown, unknown>,
  operation: Operation,
  nodes: FieldNode[],
  info: GraphQLResolveInfo,
) {
  if (!isBulk(operation)) return [nodes];
  const groups = collectSubfields(nodes, getNamedType(definition.type).name, info).values();
  return [...groups].filter(([node]) => node?.name.value === 'nodes');
}

function resultOf(
  session: Session,
  entity: Entity,
  groups: FieldNode[][],
  info: GraphQLResolveInfo,
): WriteRequest['result'] {
  if (groups.length === 0 || session.access.rule(entity, 'read') === false) return undefined;
  return (source) => planResult(session, entity, groups, info, source);
}
