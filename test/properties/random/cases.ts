import { Arbitrary, type Random, Stream, Value } from 'fast-check';
import { predict, type RootField } from '../../reference/index.ts';
import type { Database } from '../../reference/schema.ts';
import { schema } from '../schema.ts';
import { randomDatabase, withoutDanglingKeys } from './database.ts';
import { Dice } from './dice.ts';
import { requiredColumns } from './draft.ts';
import { randomField, randomTarget } from './field.ts';

export interface Case {
  database: Database;
  fields: RootField[];
}

/** Rolls its values with dice, and shrinks them by leaving parts out. */
class Rolled<T> extends Arbitrary<T> {
  constructor(
    private readonly roll: (dice: Dice) => T,
    private readonly smaller: (value: T) => IterableIterator<T>,
  ) {
    super();
  }

  generate(random: Random) {
    return new Value(this.roll(new Dice(random)), undefined);
  }

  canShrinkWithoutContext(_value: unknown): _value is T {
    return false;
  }

  shrink(value: T) {
    return new Stream(this.smaller(value)).map((it) => new Value(it, undefined));
  }
}

export const rolled = <T>(roll: (dice: Dice) => T, smaller = (_value: T) => ([] as T[]).values()) =>
  new Rolled(roll, smaller) as Arbitrary<T>;

/** One root field, at times two. An input that must fail is mostly drawn again, so that about one in four does. */
export function randomCase(dice: Dice, database = randomDatabase(dice)): Case {
  const fields: RootField[] = [];
  for (let left = dice.chance(0.1) ? 2 : 1; left > 0; left--) {
    const target = randomTarget(dice);
    const fails = (field: RootField) => predict(schema, database, [...fields, field]).errors.length > 0;
    let field = randomField(dice, database, target);
    while (dice.chance(0.75) && fails(field)) field = randomField(dice, database, target);
    fields.push(field);
  }
  return { database, fields };
}

export function* smallerCases<T extends Case>(value: T): IterableIterator<T> {
  const { database, fields } = value;
  if (fields.length > 1) for (const field of fields) yield { ...value, fields: [field] };
  for (const [index, field] of fields.entries()) {
    for (const args of smallerInputs(field.args)) yield { ...value, fields: fields.with(index, { ...field, args }) };
  }
  for (const [table, rows] of Object.entries(database).reverse()) {
    const rests = rows.length > 1 ? [[], ...rows.map((_, index) => rows.toSpliced(index, 1))] : rows.map(() => []);
    for (const rest of rests) yield { ...value, database: withoutDanglingKeys({ ...database, [table]: rest }) };
  }
}

const REQUIRED = Object.values(schema).flatMap((table) => requiredColumns(table).map(({ name }) => name));
const WHOLE = ['where', 'connect', 'delete', 'disconnect', 'set', 'deleteMany', '_inc'];

/** Each way to leave out one item or field that GraphQL does not require. Keys and filters stay whole. */
function* smallerInputs(input, name = 'arguments') {
  if (typeof input !== 'object' || input === null) return;
  if (Array.isArray(input)) {
    for (const index of input.keys()) yield input.toSpliced(index, 1);
    for (const [index, item] of input.entries())
      for (const less of smallerInputs(item, name)) yield input.with(index, less);
    return;
  }
  if (WHOLE.includes(name)) return;
  const isWrapper = name === 'arguments' || name === 'upsert' || 'where' in input;
  for (const field of isWrapper ? [] : Object.keys(input).filter((it) => !REQUIRED.includes(it))) {
    yield Object.fromEntries(Object.entries(input).filter(([other]) => other !== field));
  }
  for (const field of Object.keys(input)) {
    for (const less of smallerInputs(input[field], field)) yield { ...input, [field]: less };
  }
}

export const cases = rolled((dice) => randomCase(dice), smallerCases);
