const LEVEL = Symbol('level');
const POSITION = Symbol('position');

/** What the reads through relations gave for the rows of one step: by field node, one value for each row. */
export type Level = Map<object, readonly unknown[]>;

/** Column values by property key, as the API gives them. Only the columns that were asked for are there. */
export interface Row {
  [key: string]: unknown;
  readonly [LEVEL]: Level;
  readonly [POSITION]: number;
}

export function newRow(level: Level, position: number): Row {
  // A literal with computed keys takes several times as long.
  const row: { [LEVEL]?: Level; [POSITION]?: number } = {};
  row[LEVEL] = level;
  row[POSITION] = position;
  return row as Row;
}

/** False for a row that comes from the user's own code. */
export function isLoaded(row: object): row is Row {
  return (row as Partial<Row>)[LEVEL] !== undefined;
}

/** What was read ahead for a relation field of a row, or undefined if nothing was. */
export function preloaded(row: object, fieldNode: object | undefined): unknown {
  return fieldNode && isLoaded(row) ? row[LEVEL].get(fieldNode)?.[row[POSITION]] : undefined;
}

/** A copy for the user's code: it prints and compares as a plain object, and is still known as loaded. */
export function detached(row: Row): Record<string, unknown> {
  return Object.defineProperty(Object.fromEntries(Object.entries(row)), LEVEL, { value: new Map() });
}
