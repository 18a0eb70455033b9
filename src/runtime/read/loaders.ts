import DataLoader from 'dataloader';
import { ConfigError, WritesetError } from '../../errors.ts';
import type { Column, Entity } from '../../model/types.ts';
import type { Root } from '../../read/layout.ts';
import { sourceColumns } from '../../read/plan.ts';
import { isLoaded, type Row } from '../../read/row.ts';
import type { Read, Selection } from '../../read/types.ts';
import { givenSql, storedSql } from '../../sql/read/given.ts';
import type { Source } from '../../sql/read/statement.ts';
import { encodeOperand } from '../../values/index.ts';
import type { Session } from '../session.ts';
import { runReads } from './run.ts';

/** A field of a row that was not read ahead for it, such as one that a custom resolver returned. */
export interface RowLoad<Field extends object = object> {
  readonly entity: Entity;
  readonly row: Readonly<Record<string, unknown>>;
  /** Loads of the same field object are planned once. */
  readonly field: Field;
  select(fields: readonly Field[]): Selection;
}

type Load = Read | RowLoad;

/** Rows of one table that are asked for the same fields and are found by the same columns. */
interface Batch {
  readonly selection: Selection;
  readonly by: Lookup;
  readonly rows: (string | null)[][];
  /** For each row, the positions of its loads. */
  readonly loads: (readonly number[])[];
}

interface Lookup {
  readonly columns: readonly Column[];
  /** Whether the columns are a key of the stored row, or all that is needed of it. */
  readonly stored: boolean;
}

const loaders = new WeakMap<Session, DataLoader<Load, unknown>>();

/** Gives nothing for a row that is not stored, or that the caller cannot read. */
export function loadRow<Field extends object>(session: Session, row: RowLoad<Field>): Promise<Row | undefined> {
  return load(session, row) as Promise<Row | undefined>;
}

/** All loads of one tick are one statement. The loader keeps no cache, so no write can leave it stale. */
export function load(session: Session, request: Load): Promise<unknown> {
  let loader = loaders.get(session);
  if (!loader) {
    const run = (loads: readonly Load[]) => {
      // An entry whose value holds its key would keep the session alive through minor collections.
      loaders.delete(session);
      return runLoads(session, loads);
    };
    loader = new DataLoader(run, { cache: false });
    loaders.set(session, loader);
  }
  return loader.load(request);
}

/** The API's value for a column of a row that may come from Drizzle. */
export function apiValue(row: Readonly<Record<string, unknown>>, column: Column): unknown {
  const value = row[column.key];
  return value == null || isLoaded(row) ? value : column.fromDrizzle(value);
}

async function runLoads(session: Session, loads: readonly Load[]): Promise<unknown[]> {
  const results = new Array<unknown>(loads.length).fill(undefined);
  const batches = batchRows(session, loads, results);
  const reads = loads.flatMap((each, position) => ('kind' in each ? [{ root: each, position }] : []));
  const roots = [...reads.map(({ root }) => root), ...batches.map((batch) => rootOf(session, batch))];
  const values = roots.length > 0 ? await runReads(session, roots) : [];

  reads.forEach(({ position }, index) => {
    results[position] = values[index];
  });
  batches.forEach((batch, index) => {
    const found = new Map(
      (values[reads.length + index] as { ord: number; row: Row }[]).map((each) => [each.ord, each.row]),
    );
    batch.loads.forEach((positions, at) => {
      for (const position of positions) results[position] = found.get(at + 1);
    });
  });
  return results;
}

/** A row that cannot be planned gets its error in `results`. */
function batchRows(session: Session, loads: readonly Load[], results: unknown[]): Batch[] {
  const numbers = new Map<object, number>();
  const numberOf = (item: object) => numbers.get(item) ?? numbers.set(item, numbers.size).size - 1;
  const byRow = new Map<string, number[]>();
  loads.forEach((each, position) => {
    if ('kind' in each) return;
    const id = `${each.entity.index}:${numberOf(each.row)}`;
    if (!byRow.get(id)?.push(position)) byRow.set(id, [position]);
  });

  const selections = new Map<string, Selection>();
  const batches = new Map<string, Batch>();
  for (const positions of byRow.values()) {
    const { entity, row, select } = loads[positions[0] as number] as RowLoad;
    const fields = [...new Set(positions.map((position) => (loads[position] as RowLoad).field))];
    const shape = `${entity.index}:${fields.map(numberOf)}`;
    try {
      const selection = selections.get(shape) ?? select(fields);
      selections.set(shape, selection);
      const by = lookupFor(session, selection, row);
      const texts = by.columns.map((column) => encodeOperand(column, apiValue(row, column), []));
      const id = `${shape}:${by.stored}:${by.columns.map((column) => column.index)}`;
      const batch = batches.get(id) ?? { selection, by, rows: [], loads: [] };
      batches.set(id, batch);
      batch.rows.push(texts);
      batch.loads.push(positions);
    } catch (error) {
      for (const position of positions) results[position] = error instanceof Error ? error : new Error(String(error));
    }
  }
  return [...batches.values()];
}

/** The row's own values do where they suffice, so that a row which was just deleted still finds its parent. */
function lookupFor(session: Session, { entity, columns, reads }: Selection, row: RowLoad['row']): Lookup {
  const has = (column: Column) => row[column.key] !== undefined;
  const keys = [...reads.values()].flatMap(({ relation }) => (relation ? sourceColumns(relation) : []));
  const needed = [...new Set([...columns, ...keys])];
  const isOpen = session.access.rule(entity, 'read') === true;
  if (isOpen && needed.length > 0 && needed.every(has)) return { columns: needed, stored: false };
  const key = entity.keys.find((each) => each.columns.every((column) => row[column.key] != null));
  if (key) return { columns: key.columns, stored: true };
  if (entity.columns.every(has)) return { columns: entity.columns, stored: false };
  throw new ConfigError(`A resolver returned a ${entity.names.type} that lacks columns, and a key to find them by.`);
}

function rootOf(session: Session, { selection, by, rows }: Batch): Root<Source> {
  const { entity } = selection;
  const source: Source = {
    sql: (bind) => (by.stored ? storedSql(entity, by.columns, rows, bind) : givenSql(by.columns, rows, bind)),
    readable: session.access.rule(entity, 'read'),
  };
  return { kind: 'source', selection, source };
}

export function notFound(entity: Entity): WritesetError {
  return new WritesetError('NOT_FOUND', `This ${entity.names.type} does not exist.`);
}
