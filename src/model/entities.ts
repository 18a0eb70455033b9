import { type EntityConfig, expectOption, unknownName } from './config.ts';
import { isView, placeOf, type TableFacts } from './drizzle/index.ts';
import { claim, isValidName, validName } from './naming.ts';
import type { Column, Draft, Entity, EntityNames, ForeignKey, Key, Relation } from './types.ts';

/** Inputs and filters have these fields beside the columns and relations. */
export const RESERVED_FIELDS = ['_ref', '_inc', 'AND', 'OR', 'NOT'];

/** An entity whose links are still being added. */
export interface OpenEntity extends Entity {
  readonly foreignKeys: Draft<ForeignKey>[];
  readonly referencedBy: ForeignKey[];
  readonly relations: Relation[];
}

export const contains = (all: readonly Column[], some: readonly Column[]) => some.every((it) => all.includes(it));
export const sameColumns = (a: readonly Column[], b: readonly Column[]) => a.length === b.length && contains(a, b);
export const areUnique = (entity: Entity, columns: readonly Column[]) =>
  entity.keys.some((key) => contains(columns, key.columns));

export function buildEntity(
  source: { key: string; index: number; table: object; facts: TableFacts; names: EntityNames },
  config: EntityConfig = {},
): OpenEntity {
  const { key, index, table, facts, names } = source;
  const { columns, primaryKey, otherUniques, checks } = facts;
  nameColumns(columns);

  const keys: Key[] = [];
  for (const candidate of primaryKey ? [primaryKey, ...facts.uniques] : facts.uniques) {
    const repeats = ({ columns, nullsNotDistinct }: Key) =>
      sameColumns(columns, candidate.columns) && (nullsNotDistinct || !candidate.nullsNotDistinct);
    if (!keys.some(repeats)) keys.push(candidate);
  }

  const columnFor = (option: string, columnKey: string) => {
    const column = columns.find((candidate) => candidate.key === columnKey);
    if (column) return column;
    const known = columns.map((candidate) => candidate.key);
    throw unknownName(`entities.${key}.${option}`, 'column', columnKey, known);
  };
  for (const option of ['hidden', 'readOnly'] as const) {
    for (const columnKey of config[option] ?? []) columnFor(option, columnKey)[option] = true;
  }
  const version = config.version === undefined ? undefined : columnFor('version', config.version);
  if (version) {
    const { kind, dimensions, custom } = version.type;
    const counts = (kind === 'int' || kind === 'bigint') && dimensions === 0 && !custom;
    const isFree = !version.computed && version.sequence !== 'always' && !primaryKey?.columns.includes(version);
    expectOption(`entities.${key}.version`, counts && isFree, 'a writable integer column outside the primary key');
  }

  return {
    key,
    index,
    names,
    ...placeOf(table),
    isView: isView(table),
    columns,
    primaryKey,
    keys,
    otherUniques,
    checks,
    identity: keys.find((candidate) => candidate.columns.every((column) => column.notNull)),
    foreignKeys: [],
    referencedBy: [],
    relations: [],
    version,
  };
}

function nameColumns(columns: readonly Draft<Column>[]): void {
  const keepsKey = ({ key }: Column) => isValidName(key) && !RESERVED_FIELDS.includes(key);
  const taken = new Set([...RESERVED_FIELDS, ...columns.filter(keepsKey).map((column) => column.key)]);
  columns.forEach((column, index) => {
    column.index = index;
    column.field = keepsKey(column) ? column.key : claim(taken, validName(column.key));
  });
}
