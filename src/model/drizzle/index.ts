import { isTable, isView, placeOf } from './internals.ts';

export { Casing } from './casing.ts';
export type { Reader } from './column-type.ts';
export { translateFilter } from './filter.ts';
export { isView, placeOf } from './internals.ts';
export { type DeclaredRelation, readRelations } from './relations.ts';
export { constraintName, readTable, type TableFacts } from './tables.ts';
export { readView } from './views.ts';

/** A schema module's tables and views by export key. One that is exported twice goes by its first key in order. */
export function tablesOf(exports: object): [string, object][] {
  const all = Object.entries(exports).filter(([, value]) => isTable(value) || isView(value));
  const chosen = new Map<string, string>();
  for (const [key, table] of all) {
    const { sql } = placeOf(table);
    const other = chosen.get(sql);
    if (other === undefined || key < other) chosen.set(sql, key);
  }
  const keys = new Set(chosen.values());
  return all.filter(([key]) => keys.has(key));
}
