import SchemaBuilder, { InputListRef, ListRef as OutputListRef } from '@pothos/core';
import { type GraphQLSchema, specifiedDirectives } from 'graphql';
import { canRead } from '../access/reach.ts';
import type { Policy } from '../access/types.ts';
import { ConfigError } from '../errors.ts';
import { claim } from '../model/naming.ts';
import type { Model } from '../model/types.ts';
import { relationOrder } from '../read/order.ts';
import type { ValueType } from '../values/types.ts';
import type { Hooks } from '../write/hooks.ts';
import { type OpenSession, sessionFinder } from './context.ts';
import { type Extension, extensionFor } from './extend.ts';
import { widenFloat } from './float.ts';
import { inputBuilder } from './input-builder.ts';
import { inputTypes } from './inputs.ts';
import type { Builder, Kit } from './kit.ts';
import { addMutations, dryRunDirective } from './mutations/index.ts';
import { writeInputs } from './mutations/inputs.ts';
import { objectTypes, placeholder, toPothos } from './objects.ts';
import { completeOwnFields } from './own/fields.ts';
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
  refuseTakenNames(builder, model, policy);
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
    defineInput: parts.defineInput,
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
  const forWrites = writeInputs(kit);
  const hasMutations = addMutations(kit, forWrites);

  const write = createWriter(model, openSession);
  (extend as ((extension: Extension) => void) | undefined)?.(extensionFor(kit, parts, forWrites, write));
  parts.settleInputs();
  addRootTypes(builder, hasMutations);
  const schema = builder.toSchema({
    directives: [...specifiedDirectives, ...(hasMutations ? [dryRunDirective] : [])],
    // Sorting builds the schema a second time, and the columns' own order reads better.
    sortSchema: false,
  });
  if (extend || options.builder) completeOwnFields(schema, kit);
  return widenFloat(schema);
}

/** Other generated types give way to the user's. An entity's name is part of too many others for that. */
function refuseTakenNames(builder: Builder, model: Model, policy: Policy): void {
  for (const { key, names } of model.entities.filter(policy.exposes)) {
    if (!builder.configStore.hasImplementation(names.type)) continue;
    throw new ConfigError(
      `The builder already has a type "${names.type}". Choose another with entities.${key}.name, or, if the builder ` +
        'has served another API, make a new one.',
    );
  }
}

function partsFor(builder: Builder, model: Model, openSession: OpenSession): Parts {
  const isUsers = (name: string) => builder.configStore.hasImplementation(name);
  const taken = new Set(model.typeNames);
  // The model keeps this name free for us, but Pothos's Relay plugin adds such a type whenever it first needs one.
  if (!(builder.options.plugins as string[] | undefined)?.includes('relay')) taken.delete('PageInfo');
  const claimTypeName = (preferred: string) => {
    let name = claim(taken, preferred);
    while (isUsers(name)) name = claim(taken, preferred);
    return name;
  };
  const values = valueTypes(builder, (name) => (isUsers(name) ? claimTypeName(name) : name));

  const { define, settle } = inputBuilder(builder, claimTypeName);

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
    claimTypeName,
    defineInput: define,
    settleInputs: settle,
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
