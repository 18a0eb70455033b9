import type { Access } from '../access/types.ts';
import { invalid } from '../filter/operators.ts';
import type { Entity } from '../model/types.ts';
import { decode, encodeOperand } from '../values/index.ts';
import { ascending, isNullable, isTotal } from './order.ts';
import type { Cursor, CursorFormat, OrderTerm, ValueTerm } from './types.ts';

export function cursorFormat(entity: Entity, order: readonly OrderTerm[], access: Access): CursorFormat {
  const terms = order.filter((term) => term.kind === 'value');
  const signature = hash(JSON.stringify([entity.key, terms.map(describe)]));
  const secrets = terms.filter((term) => term.secret);
  const visibleKey = entity.keys.find((key) => isTotal(key) && key.columns.every((column) => !column.hidden));
  if (!entity.identity || (secrets.length > 0 && (!visibleKey || secrets.some(isNullable)))) {
    return { kind: 'position', signature };
  }
  const anchor = secrets.length > 0 && visibleKey ? visibleKey.columns : [];
  const carries = [...terms.filter((term) => !term.secret), ...anchor.map(ascending)];
  return { kind: 'keyset', signature, terms, carries, anchor, readable: access.rule(entity, 'read') };
}

/** `cells` are the values as the database sent them, which JSON keeps exactly. */
export function writeCursor(format: CursorFormat, cells: readonly unknown[]): string {
  // Escaped to ASCII, which is all that btoa takes.
  const json = JSON.stringify([format.signature, ...cells]).replace(
    /[\u0080-\uffff]/g,
    (unit) => `\\u${unit.charCodeAt(0).toString(16).padStart(4, '0')}`,
  );
  return btoa(json).replaceAll('+', '-').replaceAll('/', '_').replaceAll('=', '');
}

export function readCursor(format: CursorFormat, text: unknown, argument: string): Cursor | undefined {
  if (text == null) return undefined;
  const cursor = tryReading(format, String(text));
  if (cursor) return cursor;
  throw invalid(`"${argument}" is no cursor of this list in this order. Take one from its edges or pageInfo.`, [
    argument,
  ]);
}

function tryReading(format: CursorFormat, text: string): Cursor | undefined {
  try {
    const [signature, ...cells]: unknown[] = JSON.parse(atob(text.replaceAll('-', '+').replaceAll('_', '/')));
    if (signature !== format.signature) return undefined;
    if (format.kind === 'position') {
      return cells.length === 1 && Number.isSafeInteger(cells[0]) ? [String(cells[0])] : undefined;
    }
    const isComplete = format.carries.every((term, index) => cells[index] !== null || isNullable(term));
    if (cells.length !== format.carries.length || !isComplete) return undefined;
    return format.carries.map(({ column }, index) =>
      cells[index] === null ? null : encodeOperand(column, decode(column, cells[index]), []),
    );
  } catch {
    return undefined;
  }
}

function describe(term: ValueTerm): unknown {
  const names = term.secret ? [] : [...term.path.map((step) => step.relation.name), term.column.field];
  return [names, term.descending, term.nullsFirst];
}

/** FNV-1a. It tells a cursor of another list from this one's, and is no protection: cursors need none. */
function hash(text: string): string {
  let sum = 0x811c9dc5;
  for (let index = 0; index < text.length; index++) sum = Math.imul(sum ^ text.charCodeAt(index), 0x01000193);
  return (sum >>> 0).toString(36);
}
