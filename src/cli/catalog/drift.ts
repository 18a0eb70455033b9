import type { Column, Entity, Model } from '../../model/types.ts';
import type { LiveColumn, LiveForeignKey, LiveIndex, LiveTable } from './types.ts';

export interface Finding {
  /** `missing` and `drift` make requests fail or behave otherwise than the schema says. A `warning` does not. */
  readonly kind: 'missing' | 'drift' | 'warning';
  readonly message: string;
}

/** How the database spells each `castType` of the model. One that it does not know is absent. */
export type TypeNames = ReadonlyMap<string, string>;

const drift = (message: string): Finding => ({ kind: 'drift', message });
const warning = (message: string): Finding => ({ kind: 'warning', message });
const names = (columns: readonly { name: string }[]) => columns.map(({ name }) => name);
const list = (items: readonly (string | null)[]) => `(${items.join(', ')})`;
const sameSet = (a: readonly unknown[], b: readonly unknown[]) =>
  a.length === b.length && a.every((x) => b.includes(x));

/** Compares by columns and never by a constraint's name, which migrations are free to choose. */
export function findDrift(model: Model, catalog: readonly LiveTable[], types: TypeNames): Finding[] {
  const liveOf = ({ schemaName, tableName }: Entity) =>
    catalog.find(({ name, schema, visible }) => name === tableName && (schemaName ? schema === schemaName : visible));

  return model.entities.flatMap((entity): Finding[] => {
    const live = liveOf(entity);
    const label = entity.schemaName ? `${entity.schemaName}.${entity.tableName}` : entity.tableName;
    if (!live) return [{ kind: 'missing', message: `${entity.isView ? 'view' : 'table'} ${label} does not exist` }];
    const findings = compareColumns(entity, live, label, types);
    if (entity.isView || live.isView) return findings;
    return [
      ...findings,
      ...compareKeys(entity, live, label),
      ...compareForeignKeys(entity, live, label, liveOf),
      ...unindexedKeys(entity, live, label),
    ];
  });
}

function compareColumns(entity: Entity, table: LiveTable, label: string, types: TypeNames): Finding[] {
  const declared = entity.columns.flatMap((column): Finding[] => {
    const live = table.columns.find(({ name }) => name === column.name);
    const subject = `column ${label}.${column.name}`;
    if (!live) return [{ kind: 'missing', message: `${subject} does not exist` }];
    const differences = [...compareType(column, live, types), ...(table.isView ? [] : compareRules(column, live))];
    return differences.map((difference) => drift(`${subject} ${difference}`));
  });
  const undeclared = table.columns
    .filter(({ name }) => !names(entity.columns).includes(name))
    .map(({ name, notNull, expression, identity }) =>
      notNull && !expression && !identity
        ? drift(`column ${label}.${name} needs a value but is not in the schema, so no row can be created`)
        : warning(`column ${label}.${name} is not in the schema`),
    );
  return [...declared, ...undeclared];
}

function compareType({ castType, type }: Column, live: LiveColumn, types: TypeNames): string[] {
  const bare = types.get(castType);
  if (bare !== live.bareType && bare !== live.declaredType) {
    return [`is ${live.type} in the database and ${castType} in the schema`];
  }
  if (type.enum) {
    const labels = type.enum.values.map(({ label }) => label);
    const liveLabels = live.enum?.labels ?? [];
    return sameSet(labels, liveLabels)
      ? []
      : [`takes ${list(liveLabels)} in the database and ${list(labels)} in the schema`];
  }
  if (bare !== live.bareType || (type.kind === 'other' && type.maxLength === undefined)) return [];

  // Time types keep six digits of a second unless told otherwise.
  const implied = ['datetime', 'time', 'interval'].includes(type.kind) ? '6' : '';
  const scale = type.kind === 'decimal' && type.precision !== undefined ? `,${type.scale ?? 0}` : '';
  const size = `${type.maxLength ?? type.precision ?? ''}${scale}`;
  if ((size || implied) === (/\(([-\d,]+)\)/.exec(live.type)?.[1] ?? implied)) return [];
  return [`is ${live.type} in the database and ${type.base}${size && `(${size})`} in the schema`];
}

function compareRules(column: Column, live: LiveColumn): string[] {
  const only = (declared: boolean, actual: boolean, what: string) =>
    declared === actual ? [] : [`${what} in the ${declared ? 'schema' : 'database'} only`];
  const hasDefault = column.sequence !== undefined || !/^(null(::.*)?)?$/i.test(column.defaultSql ?? '');
  const hasLiveDefault = !live.generated && (live.identity !== null || !/^(null::.*)?$/i.test(live.expression ?? ''));
  return [
    ...only(column.notNull, live.notNull, 'is NOT NULL'),
    ...only(column.computed, live.generated, 'is generated'),
    ...only(hasDefault, hasLiveDefault, 'has a default'),
    ...only(column.sequence === 'always', live.identity === 'always', 'is GENERATED ALWAYS AS IDENTITY'),
  ];
}

function compareKeys(entity: Entity, table: LiveTable, label: string): Finding[] {
  const isPlain = ({ predicate, columns }: LiveIndex) => predicate === null && !columns.includes(null);
  const live = table.indexes.filter((index) => index.unique && isPlain(index));
  const declared = entity.keys.map((key) => names(key.columns));
  return [
    ...declared
      .filter((columns) => !live.some((index) => sameSet(index.columns, columns)))
      .map((columns) => drift(`${label} ${list(columns)} is unique in the schema only`)),
    ...live
      .filter((index) => !declared.some((columns) => sameSet(index.columns, columns)))
      .map((index) => drift(`${label} ${list(index.columns)} is unique in the database only`)),
  ];
}

function compareForeignKeys(
  entity: Entity,
  table: LiveTable,
  label: string,
  liveOf: (entity: Entity) => LiveTable | undefined,
): Finding[] {
  const unmatched = new Set<LiveForeignKey>(table.foreignKeys);
  const findings = entity.foreignKeys.flatMap((key) => {
    const subject = `foreign key ${label} ${list(key.pairs.map(({ child }) => child.name))}`;
    const live = table.foreignKeys.find(
      ({ target, columns, targetColumns }) =>
        target === liveOf(key.parent)?.sql &&
        columns.length === key.pairs.length &&
        key.pairs.every(({ child, parent }) => targetColumns[columns.indexOf(child.name)] === parent.name),
    );
    if (!key.enforced) return [];
    if (!live) return [drift(`${subject} to ${key.parent.tableName} is in the schema only`)];
    unmatched.delete(live);
    return (['onDelete', 'onUpdate'] as const)
      .filter((event) => live[event] !== key[event])
      .map((event) =>
        drift(`${subject} has ${event} "${live[event]}" in the database and "${key[event]}" in the schema`),
      );
  });
  const extra = [...unmatched].map(({ columns, target }) =>
    warning(`foreign key ${label} ${list(columns)} to ${target} is in the database only`),
  );
  return [...findings, ...extra];
}

function unindexedKeys(entity: Entity, table: LiveTable, label: string): Finding[] {
  const keys = [
    ...table.foreignKeys.map(({ columns }) => columns),
    ...entity.foreignKeys.map(({ pairs }) => pairs.map(({ child }) => child.name)),
  ];
  const quote = (name: string) => table.columns.find((column) => column.name === name)?.sql;
  return keys
    .filter((key, position) => keys.findIndex((other) => sameSet(key, other)) === position)
    .filter((key) => key.every(quote) && !table.indexes.some((index) => finds(index, key)))
    .map((key) =>
      warning(
        `foreign key ${label} ${list(key)} has no index: create index on ${table.sql} (${key.map(quote).join(', ')});`,
      ),
    );
}

/** An index finds a parent's children if it starts with the key, or is unique within it. */
function finds({ columns, unique, predicate }: LiveIndex, key: readonly string[]): boolean {
  const skipsOnlyNulls = key.some((name) => predicate?.replaceAll('"', '') === `(${name} IS NOT NULL)`);
  if (predicate !== null && !skipsOnlyNulls) return false;
  return sameSet(columns.slice(0, key.length), key) || (unique && columns.every((name) => name && key.includes(name)));
}
