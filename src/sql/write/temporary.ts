import { sameColumns } from '../../model/entities.ts';
import type { Column, Entity, Key } from '../../model/types.ts';
import { columnsOf } from '../filter.ts';
import { all } from './json.ts';
import { pointsAt } from './records.ts';

/** Values to try for a column of the row `t` while it waits for its real one. */
export interface Candidates {
  /** Far from anything that a row of the input could want, so that any number of rows can take them at once. */
  readonly safe: readonly string[];
  /** Close to the values in use, for columns whose checks allow nothing else. */
  readonly near: readonly string[];
}

/** A temporary value must not cut the links of children whose key is not changing anyway. */
export function canPark(entity: Entity, key: Key, column: Column): boolean {
  if (column.computed || column.sequence === 'always' || column === entity.version) return false;
  return !entity.referencedBy.some(({ pairs, onUpdate }) => {
    const columns = pairs.map((pair) => pair.parent);
    return onUpdate.startsWith('set') && columns.includes(column) && !sameColumns(columns, key.columns);
  });
}

/** For the row `t`, which is about to be deleted: none of its children may meet `ON UPDATE` in place of `ON DELETE`. */
export function sparesChildren({ referencedBy }: Entity, column: Column): string[] {
  return referencedBy
    .filter(({ onUpdate, onDelete }) => onUpdate.startsWith('set') && onUpdate !== onDelete)
    .filter(({ pairs }) => pairs.some((pair) => pair.parent === column))
    .map(
      (each) => `not exists (select from ${each.child.sql} c where ${pointsAt(each, columnsOf('c'), columnsOf('t'))})`,
    );
}

/** `serial` is SQL for a number that differs from row to row. */
export function candidatesFor(entity: Entity, key: Key, column: Column, serial: string): Candidates {
  const nothing = column.notNull || key.nullsNotDistinct ? [] : ['null'];
  const peers = (alias: string) =>
    all(
      key.columns
        .filter((each) => each !== column && each.type.ordered)
        .map((each) => `${alias}.${each.sql} = t.${each.sql}`),
    );
  const isFree = (value: string) =>
    `not exists (select from ${entity.sql} u where ${peers('u')} and u.${column.sql} = ${value})`;

  const foreignKey = entity.foreignKeys.find(
    ({ pairs, enforced }) => enforced && pairs.some((pair) => pair.child === column),
  );
  if (foreignKey) {
    const match = foreignKey.pairs
      .filter((pair) => pair.child !== column)
      .map((pair) => `p.${pair.parent.sql} = t.${pair.child.sql}`);
    const value = `p.${foreignKey.pairs.find((pair) => pair.child === column)?.parent.sql}`;
    const spare = `coalesce((select ${value} from ${foreignKey.parent.sql} p where ${all([...match, isFree(value)])} limit 1), t.${column.sql})`;
    return { safe: nothing, near: [spare] };
  }

  const neighbours = (step: string) => [
    `(select max(o.${column.sql}) + ${step} from ${entity.sql} o where ${peers('o')})`,
    `(select min(o.${column.sql}) - ${step} from ${entity.sql} o where ${peers('o')})`,
    `(select min(o.${column.sql}) + ${step} from ${entity.sql} o where ${peers('o')} and ${isFree(`o.${column.sql} + ${step}`)})`,
  ];
  const { safe, near } = byType(column, serial, neighbours, isFree);
  return { safe: [...nothing, ...safe], near };
}

const RANDOM_TEXT = 'md5(random()::text)';
const LARGEST: Readonly<Record<string, string>> = {
  smallint: '32767',
  integer: '2147483647',
  bigint: '9223372036854775807',
  real: '16000000',
};

function byType(
  column: Column,
  serial: string,
  neighbours: (step: string) => string[],
  isFree: (value: string) => string,
): Candidates {
  const type = column.type.custom?.stored ?? column.type;
  const own = `t.${column.sql}`;
  if (type.dimensions > 0 || column.type.dimensions > 0) return { safe: [], near: [`${own} || ${own}`] };
  switch (type.kind) {
    case 'int':
    case 'bigint':
    case 'float':
    case 'decimal': {
      const digits = type.precision === undefined ? 15 : type.precision - (type.scale ?? 0);
      const largest = LARGEST[type.base] ?? `1e${digits}`;
      return { safe: [`${largest} - ${serial}`, `${serial} - ${largest}`], near: neighbours('1') };
    }
    case 'text': {
      const cut = (value: string) => (type.maxLength ? `left(${value}, ${type.maxLength})` : value);
      const letters = `translate(${RANDOM_TEXT}, '0123456789', 'ghijklmnop')`;
      const likeOwn = [letters, `upper(${letters})`, `translate(${RANDOM_TEXT}, 'abcdef', '123456')`].map(
        (alphabet) => `left(${alphabet}, length(${own}))`,
      );
      return {
        safe: [cut(RANDOM_TEXT), cut(`left(${letters}, 8) || ${own}`)],
        near: [cut(`${own} || left(${letters}, 4)`), ...likeOwn],
      };
    }
    case 'uuid':
      return { safe: [RANDOM_TEXT], near: [] };
    case 'bytes':
      return { safe: [`decode(${RANDOM_TEXT}, 'hex')`], near: [] };
    case 'date':
      return { safe: [`date '9000-01-01' + ${serial}`, `date '1000-01-01' + ${serial}`], near: neighbours('1') };
    case 'datetime':
    case 'time':
    case 'interval':
      return { safe: [`${own} + ${serial} * interval '1 microsecond'`], near: neighbours(`interval '1 minute'`) };
    case 'boolean':
      return { safe: [], near: [`not ${own}`] };
    case 'enum':
      return {
        safe: [],
        near: [`coalesce((select x from unnest(enum_range(${own})) x where ${isFree('x')} limit 1), ${own})`],
      };
    case 'json':
      return { safe: [`to_jsonb(${RANDOM_TEXT})`], near: [] };
    case 'other':
      return { safe: [RANDOM_TEXT], near: neighbours('1') };
  }
}
