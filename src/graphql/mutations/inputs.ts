import type { Column, Entity, Relation } from '../../model/types.ts';
import { once } from '../../once.ts';
import { isNumeric, isRequired, isWritable } from '../../write/columns.ts';
import type { Verb } from '../../write/input/verbs.ts';
import type { InputField } from '../input-builder.ts';
import type { InputRef, Kit } from '../kit.ts';
import { ARGUMENTS, TO_MANY, TO_ONE } from './descriptions.ts';
import { CREATE_VERBS, isSavable, verbsOf } from './verbs.ts';

type Fields = Record<string, InputField>;

export interface WriteInputs {
  create(entity: Entity): InputRef;
  update(entity: Entity): InputRef;
  save(entity: Entity): InputRef;
}

const REF: InputField = {
  type: 'String',
  description: 'A label for this row, by which `connect` finds it anywhere in the same field.',
};
const NOTHING: Fields = { _: { type: 'Boolean', description: 'Has no effect. Nothing here can be changed.' } };

/** One set of input types for each table, used at every depth, so the schema grows in step with the tables. */
export function writeInputs(kit: Kit): WriteInputs {
  const { defineInput: input, policy } = kit;
  const columnFields = (columns: readonly Column[], required: (column: Column) => boolean = () => false): Fields =>
    Object.fromEntries(columns.map((column) => [column.field, kit.valueInput(column, required(column))]));
  const writable = (entity: Entity) => entity.columns.filter((column) => isWritable(entity, column));
  const key = (entity: Entity) => kit.keyInput(entity) as InputRef;
  const needs = (type: InputRef, description: string): InputField => ({ type, required: true, description });

  const create = once((entity: Entity): InputRef => {
    // A parent or a hook may supply what the table requires.
    const canBeSupplied = (column: Column) =>
      kit.hooks.get(entity)?.beforeWrite !== undefined ||
      entity.foreignKeys.some(({ pairs }) => pairs.some((pair) => pair.child === column));
    return input(
      `${entity.names.type}CreateInput`,
      `A new ${entity.names.type}. Under a parent, leave out the key that the parent supplies.`,
      () => ({
        ...columnFields(writable(entity), (column) => isRequired(entity, column) && !canBeSupplied(column)),
        ...relationFields(entity, 'Create'),
        _ref: REF,
      }),
    );
  });

  const increments = once((entity: Entity) => {
    const columns = writable(entity).filter(isNumeric);
    const description = 'Amounts to add to the stored values. A negative one subtracts.';
    return columns.length > 0
      ? input(`${entity.names.type}IncInput`, description, () => columnFields(columns))
      : undefined;
  });

  const update = once(
    (entity: Entity): InputRef =>
      input(
        `${entity.names.type}UpdateInput`,
        `Changes to one ${entity.names.type}. A field that is left out keeps its value.`,
        () => {
          const type = increments(entity);
          const fields = {
            ...columnFields(writable(entity)),
            ...relationFields(entity, 'Update'),
            ...(type && { _inc: { type, description: 'Adds to numbers, so that concurrent changes are not lost.' } }),
          };
          return Object.keys(fields).length > 0 ? fields : NOTHING;
        },
      ),
  );

  const save = once((entity: Entity): InputRef => {
    const { type } = entity.names;
    const names = (column: Column) =>
      !column.hidden && (column === entity.version || entity.primaryKey?.columns.includes(column));
    const fields = (): Fields => ({
      ...columnFields(entity.columns.filter((column) => isWritable(entity, column) || names(column))),
      ...Object.fromEntries(
        entity.relations
          .filter((relation) => isSavable(policy, relation))
          .map(({ name, many, target }): [string, InputField] =>
            many
              ? [name, { type: [save(target)], description: 'The whole list. Leave it out to keep it as it is.' }]
              : [name, { type: save(target), description: 'The linked row, or null for none.' }],
          ),
      ),
    });
    const description = `One ${type} as it was read. With a key it is updated if it exists, and otherwise it is created.`;
    return input(`${type}SaveInput`, description, fields, { writeset: { readAs: type } });
  });

  const pair = (suffix: string, description: string, fields: (entity: Entity) => Fields) =>
    once((entity: Entity) => input(`${entity.names.type}${suffix}Input`, description, () => fields(entity)));
  const where = (entity: Entity) => needs(key(entity), ARGUMENTS.key);
  const branches = (entity: Entity) => ({
    create: needs(create(entity), ARGUMENTS.create),
    update: needs(update(entity), ARGUMENTS.update),
  });
  const connectOrCreate = pair('ConnectOrCreate', 'A row that is created unless it exists.', (entity) => ({
    where: where(entity),
    create: needs(create(entity), ARGUMENTS.create),
  }));
  const toOneTypes: Partial<Record<Verb, (entity: Entity) => InputRef>> = {
    create,
    connect: key,
    connectOrCreate,
    update,
    upsert: pair('UpsertOne', 'The linked row, which is changed or created.', branches),
  };
  const toManyTypes: Record<Verb, (entity: Entity) => InputRef> = {
    create,
    connect: key,
    connectOrCreate,
    update: pair('UpdateWhere', 'Changes to the row with a key.', (entity) => ({
      where: where(entity),
      data: needs(update(entity), ARGUMENTS.changes),
    })),
    upsert: pair('Upsert', 'A row that is changed or created.', (entity) => ({
      where: where(entity),
      ...branches(entity),
    })),
    delete: key,
    disconnect: key,
    set: key,
    replace: save,
    updateMany: pair('UpdateMany', 'Changes to the rows that match a filter.', (entity) => ({
      where: needs(kit.filterInput(entity), ARGUMENTS.filter),
      data: needs(update(entity), ARGUMENTS.changes),
    })),
    deleteMany: kit.filterInput,
  };

  function verbField({ many, target }: Relation, verb: Verb): InputField {
    if (!many) return { type: toOneTypes[verb]?.(target) ?? 'Boolean', description: TO_ONE[verb] };
    const type = toManyTypes[verb](target);
    return { type: verb === 'deleteMany' ? type : [type], description: TO_MANY[verb] };
  }

  /** Each relation has its own type name, which therefore stays the same whatever the rules make of its verbs. */
  function relationFields(entity: Entity, context: 'Create' | 'Update'): Fields {
    const fields: Fields = {};
    for (const relation of entity.relations) {
      const { name, target, many } = relation;
      const verbs = verbsOf(policy, relation).filter((verb) => context === 'Update' || CREATE_VERBS.includes(verb));
      if (verbs.length === 0) continue;
      const typeName = `${entity.names.type}${name.charAt(0).toUpperCase()}${name.slice(1)}${context}Verbs`;
      const description = `What to do with the ${many ? target.names.pluralType : target.names.type} of one ${entity.names.type}. The order of the verbs never matters.`;
      fields[name] = {
        type: input(typeName, description, () =>
          Object.fromEntries(verbs.map((verb) => [verb, verbField(relation, verb)])),
        ),
      };
    }
    return fields;
  }

  return { create, update, save };
}
