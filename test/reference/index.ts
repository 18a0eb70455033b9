/**
 * What a mutation should do, worked out on arrays in memory by the slowest and plainest means. It shares nothing with
 * the library and knows nothing of statements or their order: it gathers what the input says about each row, derives
 * the outcome, and checks the constraints on that.
 */
import { checkConstraints, checkContradictions, checkLabels } from './checks.ts';
import { noteEvents } from './events.ts';
import { noteNamedRows } from './find.ts';
import { type Leeway, leewayFor } from './leeway.ts';
import { hasValues } from './match.ts';
import { Reading, type Row } from './reading.ts';
import { settleRemovals } from './removal.ts';
import { type Operation, rootFields } from './roots.ts';
import type { Database, Schema, Values } from './schema.ts';
import { finalValue, statedValues, unstatedValue } from './values.ts';

/** Numbers from here up are keys that a sequence gave, in the prediction and in the database alike. */
export const FIRST_GENERATED_ID = 1_000_000;

export interface RootField {
  operation: Operation;
  table: string;
  args: any;
}

export interface Prediction {
  /** If there are any, the mutation fails with one of them. */
  errors: Reading['errors'];
  leeway: Leeway[];
  /** Rows that nothing may write to are the very objects that came in. */
  database: Database;
  results: { nodes: Values[]; changes: Record<string, number> }[];
  events: string[];
}

export function predict(schema: Schema, database: Database, fields: RootField[]): Prediction {
  const prediction: Prediction = { errors: [], leeway: [], database, results: [], events: [] };
  const ids = new Map<string, number>();
  for (const [index, field] of fields.entries()) {
    const generateId = ({ id }: Row) => {
      if (!ids.has(`${index} ${id}`)) ids.set(`${index} ${id}`, FIRST_GENERATED_ID + ids.size);
      return ids.get(`${index} ${id}`) as number;
    };
    const { reading, roots } = readUntilSettled(schema, prediction.database, field, generateId);
    const survivors = reading.all().filter((row) => !row.deleted);
    for (const row of reading.all()) checkContradictions(reading, row);
    for (const row of survivors) checkConstraints(reading, row, survivors);
    checkLabels(reading);
    raiseVersions(survivors);
    noteEvents(reading);

    prediction.errors.push(...reading.errors);
    prediction.leeway.push(...leewayFor(reading, field.args));
    prediction.events.push(field.operation, ...reading.events);
    prediction.results.push({
      nodes: roots.map((row) => (row.deleted && row.before) || row.after),
      changes: countChanges(reading.all()),
    });
    prediction.database = Object.fromEntries(
      Object.values(schema).map((table) => [table.name, survivors.filter((row) => row.table === table).map(stored)]),
    );
  }
  return prediction;
}

const stored = ({ before, after, changed }: Row) => (before && !changed && hasValues(before, after) ? before : after);

function readUntilSettled(schema: Schema, database: Database, field: RootField, generateId: Reading['generateId']) {
  const summary = (reading: Reading) =>
    reading
      .all()
      .map((row) => [row.id, Object.values(row.after), row.created, row.deleted, row.links.length, ...row.labels])
      .join();
  let previous: Reading | undefined;
  for (let pass = 0; ; pass++) {
    const reading = new Reading(schema, database, generateId, previous);
    noteNamedRows(reading, schema[field.table], field.args);
    const roots: Row[] = rootFields[field.operation](reading, schema[field.table], field.args);
    settleRemovals(reading);
    for (const row of reading.all()) settleValues(reading, row);
    if (previous && summary(previous) === summary(reading)) return { reading, roots };
    if (pass === 20) {
      // Each reading undoes the one before: the input contradicts itself.
      reading.fail('CONFLICTING_INPUT');
      return { reading, roots };
    }
    previous = reading;
  }
}

function settleValues(reading: Reading, row: Row) {
  row.changed = !!row.before && row.links.some((link) => link.parent !== reading.formerParent(row, link.foreignKey));
  for (const { name } of row.table.columns) {
    row.after[name] = finalValue(reading, row, name);
    if (!row.before || statedValues(reading, row, name).length === 0) continue;
    row.changed ||= row.after[name] !== unstatedValue(reading, row, name, row.before[name]);
  }
}

function raiseVersions(survivors: Row[]) {
  const isWritten = (row: Row) => row.changed || row.created || row.deleted;
  const raised = survivors.filter((row) => row.before && row.table.version && [row, ...row.beneath].some(isWritten));
  for (const row of raised) {
    const version = row.table.version as string;
    row.after[version] = Number(row.after[version]) + 1;
    row.changed = true;
  }
}

/** As `{ 'Book created': 2 }`. What the database does by itself is not counted. */
function countChanges(rows: Row[]): Record<string, number> {
  const counts: Record<string, number> = {};
  for (const row of rows) {
    const action = row.deleted ? 'deleted' : row.created ? 'created' : row.changed && 'updated';
    if (!action || row.deleted === 'byDatabase') continue;
    counts[`${row.table.type} ${action}`] = (counts[`${row.table.type} ${action}`] ?? 0) + 1;
  }
  return counts;
}
