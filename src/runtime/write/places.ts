import type { InputPath } from '../../errors.ts';
import type { Column, ForeignKey } from '../../model/types.ts';
import { childColumns } from '../../write/foreign-keys.ts';
import { spell } from '../../write/path.ts';
import type { Edit, Part } from '../../write/types.ts';

export function editsAmong(parts: readonly Part[]): Edit[] {
  return parts.flatMap((part) => (part.kind === 'edit' ? part : part.kind === 'target' ? part.edits : []));
}

/** Every place in these parts that gives one of the columns a value: the values first, then the links. */
export function placesOf(parts: readonly Part[], columns: readonly Column[]): InputPath[] {
  const edits = editsAmong(parts);
  const visible = columns.filter((column) => !column.hidden);
  const values = edits.flatMap(({ path, values, increments }) =>
    visible.flatMap(({ index, field }) => [
      ...(values[index] !== undefined ? [spell(path, field)] : []),
      ...(increments?.[index] !== undefined ? [spell(path, '_inc', field)] : []),
    ]),
  );
  const links = edits
    .flatMap((edit) => edit.links)
    .filter(({ foreignKey }) => childColumns(foreignKey).some((each) => columns.includes(each)));
  return [...values, ...links.map((link) => spell(link.path))];
}

/** Where a foreign key is linked, or else given as a column, or else the row. */
export function placeOfKey(parts: readonly Part[], foreignKey: ForeignKey): InputPath {
  const link = editsAmong(parts)
    .flatMap((edit) => edit.links)
    .find((each) => each.foreignKey === foreignKey);
  return link ? spell(link.path) : placeOfColumns(parts, childColumns(foreignKey));
}

/** The value's own place if only one of the columns is given there, and otherwise the row's. */
export function placeOfColumns(parts: readonly Part[], columns: readonly Column[]): InputPath {
  const gives = ({ values, increments }: Edit) =>
    columns.filter(
      ({ index, hidden }) => !hidden && (values[index] !== undefined || increments?.[index] !== undefined),
    );
  const edit = editsAmong(parts).find((each) => gives(each).length > 0);
  if (!edit) return placeOfRow(parts);
  const given = gives(edit);
  return (given.length === 1 && placesOf([edit], given)[0]) || spell(edit.path);
}

export function placeOfRow(parts: readonly Part[]): InputPath {
  return spell((parts.find((part) => part.kind === 'edit' && part.input) ?? parts[0])?.path);
}

/** The deepest place that holds them all. */
export function commonPlace(parts: readonly Part[]): InputPath {
  let common: InputPath | undefined;
  for (const part of parts) {
    const path = spell(part.path);
    const end = common?.findIndex((step, index) => step !== path[index]) ?? -1;
    common = end < 0 ? (common ?? path) : path.slice(0, end);
  }
  return common ?? [];
}
