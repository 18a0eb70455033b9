import { pointsAt, related } from './match.ts';
import type { Database, ForeignKey, Relation, Schema, Table, Value, Values } from './schema.ts';

export type Path = (string | number)[];

/** A spot in the input, with the rows that it stands under. */
export interface Place {
  path: Path;
  owners: Row[];
}

export const at = (place: Place, ...steps: Path): Place => ({ ...place, path: [...place.path, ...steps] });
export const inside = (place: Place, row: Row): Place => ({ ...place, owners: [...place.owners, row] });

/** A row is taken from its parent. */
export interface Drop {
  foreignKey: ForeignKey;
  /** `self`: said on the side that holds the key. `set` and `replace`: unless the row is listed. */
  by: 'self' | 'disconnect' | 'set' | 'replace';
  owners: Row[];
}

/** One row, stored or new, with all that the input says about it. */
export class Row {
  given: { column: string; value: Value; increment?: boolean }[] = [];
  links: { foreignKey: ForeignKey; parent: Row }[] = [];
  drops: Drop[] = [];
  /** The keys under which a new row was looked for in vain. */
  soughtAs: Values[] = [];
  /** The rows that the input names under this one. */
  beneath = new Set<Row>();
  labels = new Set<string>();
  /** `plain` by a create; `unlessFound` by an upsert, a connectOrCreate or a save. */
  created?: 'plain' | 'unlessFound';
  /** What a save calls a new row that lacks a value. One that is given by its key alone was meant to exist. */
  ifIncomplete = new Set<string>();
  updated = false;
  namedByPrimaryKey = false;
  /** The sets of columns by which the input names a stored row. */
  namedBy = new Set<string>();
  /** Whether several parts of the input ask for this new row. */
  isTwin = false;

  deleted?: 'byVerb' | 'byRule' | 'byDatabase';
  detachedFrom = new Set<ForeignKey>();
  /** Whether the input, rather than a foreign key's action, changes the row. */
  changed = false;
  after: Values = {};

  constructor(
    readonly table: Table,
    /** The same in every reading: a stored row's position, or the path at which a new one stands. */
    readonly id: string,
    readonly before?: Values,
  ) {}
}

/**
 * One pass over a root field's input. What a key finds can depend on any other part of the input, so the input is
 * read again and again, each time with the reading before as hindsight, until two readings agree.
 */
export class Reading {
  readonly rows = new Map<string, Row>();
  readonly errors: { code: string; path?: Path }[] = [];
  /** What happened, for measuring how much the random cases cover. */
  readonly events = new Set<string>();
  private readonly stored = new Map<Values, Row>();

  constructor(
    schema: Schema,
    readonly database: Database,
    readonly generateId: (row: Row) => number,
    readonly previous?: Reading,
  ) {
    for (const table of Object.values(schema)) {
      database[table.name].forEach((values, index) => {
        const row = new Row(table, `${table.name}#${index}`, values);
        this.rows.set(row.id, row);
        this.stored.set(values, row);
      });
    }
  }

  fail(code: string, place?: Place): undefined {
    this.errors.push({ code, path: place?.path });
  }

  newRow(table: Table, id: string): Row {
    if (!this.rows.has(id)) this.rows.set(id, new Row(table, id));
    return this.rows.get(id) as Row;
  }

  /** Stands in for a row that was not found, so that the errors under it are seen too. */
  missingRow(table: Table, place: Place): Row {
    this.fail('NOT_FOUND', place);
    return new Row(table, `missing ${place.path}`);
  }

  hindsight(row: Row): Row | undefined {
    return this.previous?.rows.get(row.id);
  }

  all(): Row[] {
    return [...this.rows.values()].filter((row) => row.before || row.created);
  }

  storedRows(table: Table): Row[] {
    return this.wrap(this.database[table.name]);
  }

  related(row: Row, relation: Relation): Row[] {
    return row.before ? this.wrap(related(this.database, relation, row.before)) : [];
  }

  /** Whatever a relation's `where` says. */
  formerChildren({ before }: Row, foreignKey: ForeignKey): Row[] {
    return this.wrap(this.database[foreignKey.child.name].filter((it) => before && pointsAt(foreignKey, it, before)));
  }

  formerParent({ before }: Row, foreignKey: ForeignKey): Row | undefined {
    const parent = before && this.database[foreignKey.parent.name].find((it) => pointsAt(foreignKey, before, it));
    return parent && this.stored.get(parent);
  }

  private wrap(rows: Values[]): Row[] {
    return rows.map((values) => this.stored.get(values) as Row);
  }
}

export function mention(row: Row, { owners }: { owners: Row[] }): Row {
  for (const owner of owners) owner.beneath.add(row);
  return row;
}
