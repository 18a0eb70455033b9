import type { Column, ForeignKey, SuppliedValue } from '../../model/types.ts';
import { mayBeNew, newRowOf, plannedText } from '../../write/planned.ts';
import type { Edit, Part } from '../../write/types.ts';

/**
 * An entry is a part of the write set as it travels: a JSON object with short keys, since there is one a row.
 *
 *   e  the part's number          t  its target's            g  the twin that stands for the target
 *   f  must have been found       m  must all be missing     o  the row above whose version rises
 *   w  which rows it is for       x  said explicitly         v  level in a tree of new rows
 *   z  a link of a many-to-many, or a row that the database deletes by itself
 *
 * By column index: c value, n increment, d default, h a hook's value in an update, b value before a temporary one,
 * i what a stored row would inherit from a new parent.
 * By foreign key index: k the parent's target (null detaches), j its twin, q points at a new row.
 *
 * The database adds: r the row's record, y its entity, i its image for hooks, s the root's record, u which unique
 * keys change, and p and a, the parts and owners of entries that were merged.
 */
export type Entry = Record<string, unknown>;

export const ONLY_STORED = 1;
export const ONLY_NEW = 2;
export const NEVER_CREATES = 3;

const MODES = { stored: ONLY_STORED, new: ONLY_NEW, either: NEVER_CREATES, both: undefined } as const;

export function partEntry({ n, frame: { when, owner } }: Part): Entry {
  const entry: Entry = { e: n };
  if (when?.found) entry.f = when.found.n;
  if (when?.missing.length) entry.m = when.missing.map((target) => target.n);
  if (owner) entry.o = owner.n;
  return entry;
}

/** The part numbers of an entry, merged or not. */
export function partsOf(e: string): string {
  return `coalesce(${e} ->> 'p', ${e} ->> 'e')`;
}

export function ownersOf(from: string): string {
  const owners = `jsonb_array_elements(coalesce(s.e -> 'a', jsonb_build_array(s.e -> 'o'))) o(n)`;
  return `(select coalesce(jsonb_agg(distinct o.n), '[]') from ${from}, ${owners})`;
}

export function has(e: string, prefix: string, { index }: Column | ForeignKey): string {
  return `${e} ? '${prefix}${index}'`;
}

export function get(e: string, prefix: string, { index }: Column | ForeignKey): string {
  return `${e} ->> '${prefix}${index}'`;
}

type Piece = SuppliedValue & { kind: 'sql' };

/** The distinct pieces of SQL that `$defaultFn` gave for each column. An entry holds which one, and its values. */
export class Pieces {
  readonly #byColumn = new Map<Column, Map<string, Piece>>();

  encode(column: Column, value: SuppliedValue): unknown {
    if (value.kind === 'text') return value.text;
    const values: (string | null)[] = [];
    const text = value.render((each) => `$${values.push(each)}`);
    const pieces = this.#byColumn.get(column) ?? new Map<string, Piece>();
    this.#byColumn.set(column, pieces);
    if (!pieces.has(text)) pieces.set(text, value);
    return [[...pieces.keys()].indexOf(text), ...values];
  }

  /** `when … then …` for each piece. */
  branches(column: Column, e: string): string[] {
    const cell = `${e} -> 'd${column.index}'`;
    return [...(this.#byColumn.get(column)?.values() ?? [])].map((piece, index) => {
      let position = 0;
      const value = piece.render(() => `(${cell} ->> ${++position})`);
      return `when jsonb_typeof(${cell}) = 'array' and ${cell} -> 0 = '${index}' then (${value})::${column.castType}`;
    });
  }
}

const keyCache = new Map<string, string[]>();

/** `c0`, `c1`… made once, because objects with the same key strings share their shape. */
function keys(prefix: string, count: number): readonly string[] {
  const known = keyCache.get(prefix) ?? [];
  keyCache.set(prefix, known);
  while (known.length < count) known.push(prefix + known.length);
  return known;
}

/** Only entries whose row is still `open` carry what serves to choose between a stored row and a new one. */
export function editEntries(edits: readonly Edit[], pieces: Pieces, rows: 'open' | 'stored' | 'new'): Entry[] {
  const { columns = [], foreignKeys = [] } = edits[0]?.target.entity ?? {};
  const valueKeys = keys('c', columns.length);
  const linkKeys = keys('k', foreignKeys.length);
  return edits.map((edit) => {
    const { target, values, increments, filled } = edit;
    const entry = partEntry(edit);
    entry.t = target.n;
    if (edit.explicit) entry.x = 1;
    if (rows === 'open') {
      if (edit.applies !== 'both') entry.w = MODES[edit.applies];
      if (target.twin) entry.g = target.twin.n;
      else if (target.role === 'join') entry.z = 1;
    }
    for (const column of columns) {
      const { index } = column;
      if (values[index] !== undefined) entry[valueKeys[index] as string] = values[index];
      if (increments?.[index] !== undefined) entry[`n${index}`] = increments[index];
      const supplied = filled?.[index];
      if (supplied)
        entry[`${edit.applies === 'stored' || edit.applies === 'either' ? 'h' : 'd'}${index}`] = pieces.encode(
          column,
          supplied,
        );
    }
    for (const { foreignKey, parent } of edit.links) {
      entry[linkKeys[foreignKey.index] as string] = parent.n;
      if (parent.twin) entry[`j${foreignKey.index}`] = parent.twin.n;
      if (foreignKey.pairs.length === 1 || target.finds.length === 0 || !mayBeNew(parent)) continue;
      for (const pair of foreignKey.pairs) entry[`i${pair.child.index}`] = plannedText(newRowOf(parent), pair.parent);
    }
    for (const { foreignKey, parent } of edit.pointers) {
      // Only a row that is sure to hold the key afterwards excuses it from being looked for beforehand.
      if (parent.edits.some((each) => each.applies !== 'stored' && each.applies !== 'either' && !each.frame.when)) {
        entry[`q${foreignKey.index}`] = 1;
      }
    }
    return entry;
  });
}
