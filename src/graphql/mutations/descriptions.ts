import type { Entity } from '../../model/types.ts';
import type { Verb } from '../../write/input/verbs.ts';
import type { Operation } from '../../write/types.ts';

export const TO_MANY: Readonly<Record<Verb, string>> = {
  create: 'Creates rows and links them.',
  connect: 'Links rows that exist, or that this field creates. A child that has another parent is moved.',
  connectOrCreate: 'Links the row with each key, and creates it first if there is none.',
  update: 'Changes linked rows. A key that matches none of them is NOT_FOUND.',
  upsert: 'Changes the linked row with each key, or creates it if there is none.',
  delete: 'Deletes linked rows.',
  disconnect: 'Unlinks rows. They are kept, unless the relation deletes its orphans.',
  set: 'Links these rows and unlinks all others.',
  replace: 'Saves these rows as the whole list. One that is left out is unlinked, or deleted if it cannot be.',
  updateMany: 'Changes the linked rows that match each filter.',
  deleteMany: 'Deletes the linked rows that match the filter. An empty filter matches them all.',
};

export const TO_ONE: Readonly<Partial<Record<Verb, string>>> = {
  create: 'Creates a row and links it, in place of the present one.',
  connect: 'Links a row that exists, or that this field creates, in place of the present one.',
  connectOrCreate: 'Links the row with this key, and creates it first if there is none.',
  update: 'Changes the linked row.',
  upsert: 'Changes the linked row, or creates one if there is none.',
  delete: 'With `true`, deletes the linked row.',
  disconnect: 'With `true`, unlinks the row. It is kept, unless the relation deletes its orphans.',
};

export function describeOperation({ names: { type, pluralType } }: Entity, operation: Operation): string {
  return {
    create: `Creates one ${type}, with whatever is nested in it.`,
    update: `Changes one ${type} and its relations. Fields that are left out keep their values.`,
    delete: `Deletes one ${type}, and returns it as it was.`,
    upsert: `Changes the ${type} with this key, or creates it if there is none.`,
    save: `Stores one ${type} in the shape in which it was read. A relation that is given is replaced, and unchanged rows are not written.`,
    createMany: `Creates ${pluralType}, with whatever is nested in them.`,
    saveMany: `Saves ${pluralType}, each as \`save${type}\` would. Those that are not listed are left alone.`,
    updateMany: `Changes all ${pluralType} that match a filter.`,
    deleteMany: `Deletes all ${pluralType} that match a filter, and returns them as they were.`,
  }[operation];
}

export const ARGUMENTS = {
  key: 'Names the row, as it is before this field.',
  filter: 'Chooses the rows, as they are before this field.',
  all: 'Must be `true` for an empty filter, which matches every row.',
  create: 'The row to create if there is none. Values of the key fill in what is left out.',
  update: 'The changes to make if the row exists.',
  changes: 'The changes to make.',
  row: 'The row, with its relations.',
  rows: 'The rows, with their relations.',
} as const;
