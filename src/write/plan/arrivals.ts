import type { Column, ForeignKey } from '../../model/types.ts';
import { comparable } from '../../values/comparable.ts';
import { childColumns } from '../foreign-keys.ts';
import { soughtText } from '../planned.ts';
import type { Edit, Target } from '../types.ts';
import type { TableEdits, Usage } from './types.ts';
import { touches } from './usage.ts';

/** Whether some of these rows may be meant to end up under a changed key, as opposed to only leaving it. */
export function arrives(usage: Usage, foreignKey: ForeignKey, source: TableEdits): boolean {
  if (!touches(usage, foreignKey)) return false;
  if (foreignKey.onUpdate === 'cascade' || source.entity !== foreignKey.parent) return true;
  const pairs = foreignKey.pairs.filter((pair) => source.changing.has(pair.parent));
  const isRekeyed = ({ edits }: Target) => edits.some((edit) => pairs.some((pair) => rekeys(edit, pair.parent)));

  const [only] = pairs;
  const newKeys = only && pairs.length === 1 ? givenValues(source, only.parent) : undefined;
  return usage.edits.some((edit) => {
    const parent = edit.links.find((link) => link.foreignKey === foreignKey)?.parent;
    if (parent) return !edit.frame.when?.missing.includes(parent) && isRekeyed(parent);
    const columns = childColumns(foreignKey);
    if (!columns.some((column) => gives(edit, column)) || columns.some(({ index }) => edit.values[index] === null)) {
      return false;
    }
    const text = only && edit.values[only.child.index];
    return !only || !newKeys || text == null || newKeys.has(comparable(only.parent, text));
  });
}

function gives({ values, increments, links }: Edit, column: Column): boolean {
  if (values[column.index] !== undefined || increments?.[column.index] !== undefined) return true;
  return links.some((link) => childColumns(link.foreignKey).includes(column));
}

function rekeys(edit: Edit, column: Column): boolean {
  if (edit.applies === 'new' || edit.target.finds.length === 0) return false;
  const text = edit.values[column.index];
  return text === undefined ? gives(edit, column) : text !== soughtText(edit.target, column);
}

/** The values that stored rows get in a column. Undefined if some are known only to the database. */
function givenValues({ stored }: TableEdits, column: Column): Set<string> | undefined {
  const texts = stored.edits.filter((edit) => rekeys(edit, column)).map((edit) => edit.values[column.index]);
  if (texts.includes(undefined)) return undefined;
  return new Set(texts.flatMap((text) => (text == null ? [] : comparable(column, text))));
}
