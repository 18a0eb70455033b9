import SchemaBuilder, { InputListRef, ListRef as OutputListRef } from '@pothos/core';
import { type GraphQLSchema, specifiedDirectives } from 'graphql';
import { canRead } from '../access/reach.ts';
import type { Policy } from '../access/types.ts';
import { claim } from '../model/naming.ts';
import type { Model } from '../model/types.ts';
import { relationOrder } from '../read/order.ts';
import type { ValueType } from '../values/types.ts';
import type { Hooks } from '../write/hooks.ts';
import { type OpenSession, sessionFinder } from './context.ts';
import { completeOwnFields, type Extension, extensionFor } from './extend.ts';
import { widenFloat } from './float.ts';
import { inputTypes } from './inputs.ts';
import type { Builder, Kit } from './kit.ts';
import { addMutations, dryRunDirective } from './mutations/index.ts';
import { objectTypes, placeholder, toPothos } from './objects.ts';
import type { Parts } from './parts.ts';
import { valueTypes } from './scalars.ts';
import { createWriter } from './writer.ts';

export interface SchemaOptions {
  readonly model: Model;
  readonly policy: Policy;
  readonly hooks: Hooks;
  readonly openSession: OpenSession;
  /** The user's own Pothos builder. */
  readonly builder?: unknown;
  readonly extend?: ((extension: never) => void) | undefined;
}

export function buildSchema({ model, policy, hooks, openSession, extend, ...options }: SchemaOptions): GraphQLSchema {
  for (const entity of model.entities) entity.relations.forEach(relationOrder);
  const builder = (options.builder ?? new SchemaBuilder({})) as Builder;
  const parts = partsFor(builder, model, openSession);
  const inputs = inputTypes(parts, policy);
  const objects = objectTypes(parts, policy, inputs);
  const kit: Kit = {
    builder,
    model,
    policy,
    hooks,
    sessionOf: parts.sessionOf,
    claimTypeName: parts.claimTypeName,
    objectType: objects.objectType,
    keyInput: inputs.keyInput,
    filterInput: inputs.filterInput,
    valueInput: (column, required) => parts.valueInput(column.type, required),
  };

  // Pothos defines a type's fields at once if the type is added late, so those that refer to each other come first.
  const readable = model.entities.filter((entity) => canRead(policy, entity));
  for (const entity of model.entities) if (policy.exposes(entity)) objects.objectType(entity);
  for (const entity of readable) {
    const fields = objects.queryFields(entity);
    builder.queryFields((t) => toPothos(t, fields));
  }
  const hasMutations = addMutations(kit);

  let schema: GraphQLSchema;
  const write = createWriter(() => schema, model, openSession);
  (extend as ((extension: Extension) => void) | undefined)?.(extensionFor(kit, write));
  addRootTypes(builder, hasMutations);
  schema = builder.toSchema({
    directives: [...specifiedDirectives, ...(hasMutations ? [dryRunDirective] : [])],
    // Sorting builds the schema a second time, and the columns' own order reads better.
    sortSchema: false,
  });
  completeOwnFields(schema, kit);
  schema = widenFloat(schema);
  return schema;
}

function partsFor(builder: Builder, model: Model, openSession: OpenSession): Parts {
  const taken = new Set([...model.typeNames, ...builder.configStore.typeConfigs.keys()]);
  // The model keeps this name free for us.
  if (!builder.configStore.hasImplementation('PageInfo')) taken.delete('PageInfo');
  const values = valueTypes(builder);

  /** An array's items may be null whatever the column says. */
  function listed(type: ValueType, ListRef: new (item: never, flag: boolean) => unknown, itemFlag: boolean): never {
    let ref: unknown = values.leaf(type);
    for (let depth = 0; depth < type.dimensions; depth++) ref = new ListRef(ref as never, itemFlag);
    return ref as never;
  }

  return {
    builder,
    values,
    sessionOf: sessionFinder(openSession),
    claimTypeName: (preferred) => claim(taken, preferred),
    valueInput: (type, required) => ({ type: listed(type, InputListRef, false), required: required as never }),
    valueOutput: (type, nullable) => ({ type: listed(type, OutputListRef, true), nullable: nullable as never }),
  };
}

/** Unless the user has defined them. */
function addRootTypes(builder: Builder, hasMutations: boolean): void {
  const { configStore } = builder;
  const named = (kind: string) => [...configStore.typeConfigs.values()].find((type) => type.kind === kind)?.name;
  if (!named('Query')) builder.queryType({ description: 'All fields of a query are read from one snapshot.' });
  if (!named('Mutation') && (hasMutations || awaitsMutationType(builder))) {
    builder.mutationType({ description: 'The generated fields of a mutation are one transaction.' });
  }
  // These fields are defined last, when all others are known.
  builder.queryFields((t) => {
    const isEmpty = configStore.getFields(named('Query') ?? 'Query').size === 0;
    return toPothos(t, isEmpty ? placeholder('No table can be read.') : {});
  });
}

/** Pothos has no public way to ask whether fields were added to a type that is not defined yet. */
function awaitsMutationType(builder: Builder): boolean {
  const { mutationRef, configStore } = builder as unknown as {
    mutationRef: unknown;
    configStore: { pendingTypeConfigResolutions?: Map<unknown, unknown> };
  };
  return configStore.pendingTypeConfigResolutions?.has(mutationRef) ?? false;
}
