import { isComplete, pick } from '../../reference/match.ts';
import type { Column, Database, Relation, Table, Value, Values } from '../../reference/schema.ts';
import type { Dice } from './dice.ts';

export type Input = Record<string, any>;

/** Where a piece of input will stand. */
export interface Spot {
  /** How many more levels of relations may follow. */
  depth: number;
  relation?: Relation;
  /** In a branch of an upsert or a connectOrCreate that is not expected to be taken. */
  unused?: boolean;
}

export const below = (spot: Spot, relation: Relation): Spot => ({ ...spot, depth: spot.depth - 1, relation });

/** The columns that the row above supplies. */
export const supplied = ({ relation }: Spot) => (relation?.kind === 'children' ? relation.foreignKey.columns : []);

/** The columns that are the row's own business: no foreign key, and nothing that is kept for it. */
export const plainColumns = (table: Table) =>
  table.columns.filter(
    ({ name, generated }) =>
      !generated &&
      name !== 'tenant' &&
      name !== table.version &&
      !table.foreignKeys.some(({ columns }) => columns.includes(name)),
  );

/** The columns without which GraphQL refuses a `create`. */
export const requiredColumns = (table: Table) =>
  plainColumns(table).filter((column) => column.notNull && column.default === null);

export const inKey = (table: Table, column: Column) => table.keys.flat().includes(column.name);

/** One root field's input in the making. It knows the stored rows, so that most of what it says can be done. */
export class Draft {
  /** The data of the rows that the input creates so far. */
  readonly created: { table: Table; data: Input }[] = [];
  private readonly openKeys: { table: Table; key: Input }[] = [];
  private serial = 10;

  constructor(
    readonly dice: Dice,
    readonly database: Database,
  ) {}

  anyRow(table: Table): Values {
    return this.dice.pick(this.database[table.name]);
  }

  /** Up to two of these. Many-to-many relations are few, and would otherwise be rare. */
  someRelations(relations: Relation[], min: number): Relation[] {
    // The kinds that the schema has few of weigh more.
    const weights = { manyToMany: 12, child: 6, children: 3, parent: 2 };
    const weighted = relations.flatMap((relation) => Array(weights[relation.kind]).fill(relation));
    return [...new Set(this.dice.some(weighted, min, 2))];
  }

  freshValue({ name, type }: Column): Value {
    if (type === 'boolean') return this.dice.chance(name === 'featured' ? 0.2 : 0.5);
    this.serial += 1;
    return type === 'int' ? this.serial : `${name}${this.serial}`;
  }

  /** Mostly one that no row has; at times another row's, NULL, or one that a check refuses. */
  value(table: Table, column: Column): Value {
    if (!column.notNull && this.dice.chance(0.15)) return null;
    if (column.type === 'int' && this.dice.chance(0.12)) return -1;
    const taken = column.name !== 'note' && this.dice.chance(0.15) ? this.anyRow(table)[column.name] : null;
    return taken ?? this.freshValue(column);
  }

  /** One of the row's keys, at times without the given columns, at times with a value to spare. */
  keyOf(table: Table, row: Values, omit: string[] = []): Input {
    const keys = table.keys.filter((key) => isComplete(row, key));
    const columns = this.dice.chance(0.05) ? keys.flat() : this.dice.pick(keys);
    const short = columns.filter((column) => !omit.includes(column));
    return pick(row, short.length > 0 && this.dice.chance(0.7) ? short : columns);
  }

  /** A key that matches nothing. */
  missingKey(table: Table): Input {
    const columns = table.columns.filter(({ name }) => table.keys[0].includes(name));
    return Object.fromEntries(columns.map((column) => [column.name, this.freshValue(column)]));
  }

  /** The key of a stored row, as a rule. */
  anyKey(table: Table): Input {
    return this.dice.chance(0.05) ? this.missingKey(table) : this.keyOf(table, this.anyRow(table));
  }

  /** To be filled in by `finish`, if possible with a row that the input creates, before this spot or after it. */
  keyOfNewRow(table: Table): Input {
    const key = {};
    this.openKeys.push({ table, key });
    return key;
  }

  finish() {
    for (const { table, key } of this.openKeys) {
      const data = this.dice.pick(this.created.filter((row) => row.table === table))?.data;
      const unique = data && table.keys.find((columns) => isComplete(data, columns));
      if (!data) Object.assign(key, this.anyKey(table));
      else if (unique && this.dice.chance(0.6)) Object.assign(key, pick(data, unique));
      else key._ref = data._ref ??= `ref${this.serial++}`;
    }
  }

  filter(table: Table): Input {
    const column = this.dice.pick(table.columns.filter(({ name }) => name !== 'tenant' && name !== 'note'));
    const value = () => this.anyRow(table)[column.name] ?? this.freshValue(column);
    const relation = this.dice.pick(table.relations);
    const shape = this.dice.weighted({ eq: 3, in: column.type === 'boolean' ? 0 : 3, isNull: 1, or: 1, relation: 2 });
    if (shape === 'or') return { OR: [this.filter(table), this.filter(table)] };
    if (shape === 'isNull') return { note: { isNull: this.dice.chance(0.5) } };
    if (shape !== 'relation') return { [column.name]: shape === 'eq' ? { eq: value() } : { in: [value(), value()] } };
    const inner = this.filter(relation.target);
    return { [relation.name]: relation.many ? { [this.dice.pick(['some', 'none'])]: inner } : inner };
  }

  /** New values for a column that is unique among these rows: each takes the next one's, the last the first's or none. */
  rearranged(table: Table, rows: Values[]): Input[] {
    const column = this.dice.pick(plainColumns(table).filter((it) => inKey(table, it) || it.name === 'featured'));
    if (!column) return rows.map(() => ({}));
    const last = this.dice.chance(0.7) ? rows[0]?.[column.name] : this.freshValue(column);
    return rows.map((_, i) => ({ [column.name]: i + 1 < rows.length ? rows[i + 1][column.name] : last }));
  }
}
