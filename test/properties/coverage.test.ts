import fc from 'fast-check';
import { expect, test } from 'vitest';
import { predict } from '../reference/index.ts';
import { outcomesOf } from './agreement.ts';
import { cases } from './random/cases.ts';
import { schema } from './schema.ts';

const TO_ONE = ['create', 'connect', 'connectOrCreate', 'update', 'upsert', 'delete', 'disconnect'];
const TO_MANY = [...TO_ONE, 'set', 'replace', 'updateMany', 'deleteMany'];
const ROOT_FIELDS = [
  'create',
  'update',
  'delete',
  'upsert',
  'save',
  'createMany',
  'saveMany',
  'updateMany',
  'deleteMany',
];

const IN_A_SUCCESS = [
  ...ROOT_FIELDS,
  ...['parent', 'child'].flatMap((kind) => TO_ONE.map((verb) => `${verb} on ${kind}`)),
  ...['children', 'manyToMany'].flatMap((kind) => TO_MANY.map((verb) => `${verb} on ${kind}`)),
  'move',
  'key change',
  'shift',
  'swap',
  'key reused after a delete',
  'twins',
  'link by _ref',
  'link to a new row by key',
  'cycle of new rows',
  'orphan deleted',
  'orphan detached',
  'dropped here, linked there',
  'one-to-one taken over',
  'owned parent deleted',
  'cascade by option',
  'cascade by the database',
];

const AS_THE_ONLY_ERROR = [
  'INVALID_INPUT',
  'CONFLICTING_INPUT',
  'NOT_FOUND',
  'REQUIRED_RELATION',
  'UNIQUE_VIOLATION',
  'FOREIGN_KEY_VIOLATION',
  'CHECK_VIOLATION',
  'STALE_VERSION',
];

test('the random writes mostly succeed, and reach every verb, hard ordering and error', () => {
  const sample = fc.sample(cases, { numRuns: 1500, seed: 1 });
  const outcomes = sample.flatMap(({ database, fields }) => outcomesOf(predict(schema, database, fields)));
  const count = (outcome: string) => outcomes.filter((it) => it === outcome).length;

  expect(count('success') / sample.length).toBeGreaterThan(0.7);
  expect(count('rows written') / sample.length).toBeGreaterThan(0.6);
  expect([...IN_A_SUCCESS, ...AS_THE_ONLY_ERROR].filter((outcome) => count(outcome) < 2)).toEqual([]);
});
