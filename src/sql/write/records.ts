import type { Column, Entity, ForeignKey } from '../../model/types.ts';
import { entryOf } from '../../write/collections.ts';
import type { Plan } from '../../write/plan/types.ts';
import type { ColumnSql } from '../filter.ts';
import { castText, selectValue } from '../values.ts';

interface Layout {
  /** By position. The first is undefined where no single column tells rows apart. */
  readonly columns: readonly (Column | undefined)[];
  /** Whether the row's key may change under way, so that it is followed by its address instead. */
  readonly drifts: boolean;
}

export function idOf(record: string): string {
  return `(${record} ->> 0)`;
}

export function cast(column: Column, text: string): string {
  return castText(column, text, column.castType);
}

/**
 * A record is what steps remember of a row: a jsonb list of texts, with the row's id first, then the columns that
 * the plan needs of it. The id stays what it was when the row was found.
 */
export class Records {
  readonly #layouts = new Map<Entity, Layout>();

  constructor(private readonly plan: Plan) {}

  of(entity: Entity, alias: string): string {
    const { columns, drifts } = this.#layout(entity);
    const cells = columns.map((column) => (column ? `${alias}.${column.sql}::text` : this.id(entity, alias)));
    return `jsonb_build_array(${[...cells, ...(drifts ? [`${alias}.tableoid`, `${alias}.ctid`] : [])].join(', ')})`;
  }

  /** The record of a row that is not inserted yet, as far as `value` knows it. */
  planned(entity: Entity, value: (column: Column) => string | undefined): string {
    const cells = this.#layout(entity).columns.map((column) => `(${(column && value(column)) ?? 'null'})::text`);
    return `jsonb_build_array(${cells.join(', ')})`;
  }

  id({ identity }: Entity, alias: string): string {
    const columns = identity?.columns.map((column) => column.sql) ?? ['tableoid', 'ctid'];
    const values = columns.map((column) => `${alias}.${column}`);
    return `${values.length > 1 ? `row(${values.join(', ')})` : values[0]}::text`;
  }

  text(entity: Entity, record: string, column: Column): string {
    const position = this.#layout(entity).columns.indexOf(column);
    if (position < 0) throw new Error(`The plan does not carry ${entity.key}.${column.key}.`);
    return `${record} ->> ${position}`;
  }

  values(entity: Entity, record: string): ColumnSql {
    return (column) => cast(column, this.text(entity, record, column));
  }

  drifts(entity: Entity): boolean {
    return this.#layout(entity).drifts;
  }

  /** Matches the row while nothing is written yet. */
  locateUnwritten(entity: Entity, alias: string, record: string): string {
    if (!entity.identity) return this.locate(entity, alias, record);
    const value = this.values(entity, record);
    return entity.identity.columns.map((column) => `${alias}.${column.sql} = ${value(column)}`).join(' and ');
  }

  locate(entity: Entity, alias: string, record: string): string {
    const { columns, drifts } = this.#layout(entity);
    if (!drifts) return this.locateUnwritten(entity, alias, record);
    const table = `(${record} ->> ${columns.length})::oid`;
    // `currtid2` follows a row through updates, a cascade's too. Inside a subquery it can still drive the scan.
    const address = `(select currtid2(${table}::regclass::text, (${record} ->> ${columns.length + 1})::tid))`;
    return `${alias}.tableoid = ${table} and ${alias}.ctid = ${address}`;
  }

  #layout(entity: Entity): Layout {
    return entryOf(this.#layouts, entity, () => {
      const identity = entity.identity?.columns ?? [];
      const rest = entity.columns.filter((column) => identity.includes(column) || this.plan.carried.has(column));
      const single = identity.length === 1 ? identity[0] : undefined;
      return {
        columns: [single, ...rest.filter((column) => column !== single)],
        drifts: identity.length === 0 || identity.some((column) => this.plan.unstable.has(column)),
      };
    });
  }
}

/** Whether a child's columns point at a parent's. They compare as the parent's do. */
export function pointsAt({ pairs }: ForeignKey, child: ColumnSql, parent: ColumnSql): string {
  const comparisons = pairs.map((pair) => {
    const { base } = pair.parent.type;
    const isLoose = (base === 'citext' || base === 'bpchar') && base !== pair.child.type.base;
    return `${isLoose ? cast(pair.parent, child(pair.child)) : child(pair.child)} = ${parent(pair.parent)}`;
  });
  return comparisons.join(' and ');
}

/** Some columns of a row as a list that `decode` can read. */
export function imageOf(columns: readonly Column[], value: ColumnSql): string {
  return `to_jsonb(array[${columns.map((column) => `to_jsonb(${selectValue(column, value(column))})`).join(', ')}]::jsonb[])`;
}
