import { DirectiveLocation, GraphQLDirective, type GraphQLResolveInfo } from 'graphql';
import type { Entity } from '../../model/types.ts';
import { once } from '../../once.ts';
import type { Operation } from '../../write/types.ts';
import { directResult } from '../direct.ts';
import type { InputField } from '../input-builder.ts';
import type { InputRef, Kit, OutputRef } from '../kit.ts';
import { means } from '../meaning.ts';
import { ARGUMENTS, describeOperation } from './descriptions.ts';
import { isBulk, mutationResolver } from './execute.ts';
import type { WriteInputs } from './inputs.ts';
import { operationsOf } from './verbs.ts';

export const dryRunDirective = new GraphQLDirective({
  name: 'dryRun',
  description: 'Runs the mutation, constraints included, and keeps nothing. `extensions.plan` lists the steps.',
  locations: [DirectiveLocation.MUTATION],
});

/** False if the rules allow no write at all. */
export function addMutations(kit: Kit, inputs: WriteInputs): boolean {
  const { builder, model, policy } = kit;
  const payload = payloadTypes(kit);
  const writable = model.entities.map((entity) => ({ entity, operations: operationsOf(policy, entity) }));
  for (const { entity, operations } of writable.filter((each) => each.operations.length > 0)) {
    const fields = operations.map((operation) => ({
      operation,
      type: isBulk(operation) ? payload(entity) : kit.objectType(entity),
      args: argumentsOf(kit, inputs, entity, operation),
    }));
    builder.mutationFields((t) =>
      Object.fromEntries(
        fields.map(({ operation, type, args }) => [
          fieldName(entity, operation),
          t.field({
            type,
            nullable: true,
            description: describeOperation(entity, operation),
            args: Object.fromEntries(
              Object.entries(args).map(([name, options]) => [name, t.arg({ required: true, ...options })]),
            ),
            extensions: means({ kind: 'write', entity, operation }),
            resolve: mutationResolver(kit.sessionOf, operation) as never,
          }),
        ]),
      ),
    );
  }
  return writable.some((each) => each.operations.length > 0);
}

export function fieldName({ names }: Entity, operation: Operation): string {
  return isBulk(operation) ? `${operation.replace(/Many$/, '')}${names.pluralType}` : `${operation}${names.type}`;
}

function argumentsOf(kit: Kit, inputs: WriteInputs, entity: Entity, operation: Operation): Record<string, InputField> {
  const key = () => ({ type: kit.keyInput(entity) as InputRef, description: ARGUMENTS.key });
  const filter = () => ({ type: kit.filterInput(entity), description: ARGUMENTS.filter });
  const changes = () => ({ type: inputs.update(entity), description: ARGUMENTS.changes });
  const all: InputField = { type: 'Boolean', required: false, description: ARGUMENTS.all };
  switch (operation) {
    case 'create':
    case 'save':
      return { data: { type: inputs[operation](entity), description: ARGUMENTS.row } };
    case 'createMany':
      return { data: { type: [inputs.create(entity)], description: ARGUMENTS.rows } };
    case 'saveMany':
      return { data: { type: [inputs.save(entity)], description: ARGUMENTS.rows } };
    case 'update':
      return { where: key(), data: changes() };
    case 'delete':
      return { where: key() };
    case 'upsert':
      return {
        where: key(),
        create: { type: inputs.create(entity), description: ARGUMENTS.create },
        update: { type: inputs.update(entity), description: ARGUMENTS.update },
      };
    case 'updateMany':
      return { where: filter(), data: changes(), all };
    case 'deleteMany':
      return { where: filter(), all };
  }
}

type Properties = Record<string, readonly [type: OutputRef | [OutputRef], description: string]>;

function payloadTypes(kit: Kit): (entity: Entity) => OutputRef {
  const object = (name: string, description: string, properties: Properties): OutputRef =>
    kit.builder.objectRef<Record<string, unknown>>(kit.claimTypeName(name)).implement({
      description,
      fields: (t) =>
        Object.fromEntries(
          Object.entries(properties).map(([field, [type, text]]) => {
            const resolve = (
              parent: Record<string, unknown>,
              _args: unknown,
              context: unknown,
              info: GraphQLResolveInfo,
            ) => directResult(parent[field], context, info);
            return [
              field,
              t.field({
                type,
                nullable: false,
                description: text,
                extensions: means({ kind: 'property' }),
                resolve: resolve as never,
              }),
            ];
          }),
        ),
    });
  const changeCount = once(() =>
    object('ChangeCount', 'What a mutation did to the rows of one type, at any depth.', {
      entity: ['String', 'The name of the type.'],
      created: ['Int', 'Rows that were inserted.'],
      updated: ['Int', 'Rows that were changed.'],
      deleted: ['Int', 'Rows that were deleted, without those that a foreign key cascaded to.'],
      unchanged: ['Int', 'Rows that the input names and that did not need to be written.'],
    }),
  );
  return once((entity: Entity) =>
    object(`${entity.names.pluralType}Payload`, `The outcome of a mutation of many ${entity.names.pluralType}.`, {
      count: ['Int', 'How many rows were given, or matched the filter.'],
      nodes: [[kit.objectType(entity)], 'Those rows in input order, as far as the caller can read them.'],
      changes: [[changeCount(undefined)], 'What was written, by type.'],
    }),
  );
}
