import type { Policy } from '../../access/types.ts';
import { type InputPath, WritesetError } from '../../errors.ts';
import { sameColumns } from '../../model/entities.ts';
import type { Column, Entity, ForeignKey } from '../../model/types.ts';
import { quoteFields } from '../../write/errors.ts';
import { childColumns, toChildren } from '../../write/foreign-keys.ts';
import type { Edit, Part } from '../../write/types.ts';
import { commonPlace, editsAmong, placeOfColumns, placeOfRow } from './places.ts';
import type { Violation } from './violation.ts';

export interface Blame {
  /** Whether the parts are those of one row, rather than all that it could be. */
  readonly isCertain: boolean;
  readonly entity: Entity | undefined;
}

export function constraintError(
  policy: Policy,
  violation: Violation,
  parts: readonly Part[],
  blame: Blame,
): WritesetError {
  const { kind, columns, foreignKey, constraint } = violation;
  const edit = blame.isCertain ? editsAmong(parts)[0] : undefined;
  const entity = violation.entity ?? blame.entity ?? edit?.target.entity;
  const type = entity && policy.exposes(entity) ? entity.names.type : 'row';
  const inputPath = blame.isCertain ? placeOfColumns(parts, columns) : commonPlace(parts);
  switch (kind) {
    case 'unique':
      return uniqueError(entity && policy.exposes(entity) ? entity : undefined, columns, inputPath, undefined);
    case 'foreign key': {
      const pointsAmiss =
        edit && (!foreignKey || (edit.target.entity === foreignKey.child && !changesParentKey(edit, foreignKey)));
      if (!pointsAmiss && foreignKey)
        return blocked(policy, foreignKey, Boolean(edit), blame.isCertain ? placeOfRow(parts) : inputPath);
      const message = foreignKey
        ? missingParent(foreignKey)
        : edit
          ? 'A row that is referred to does not exist.'
          : 'Other rows still refer to this one.';
      return new WritesetError('FOREIGN_KEY_VIOLATION', message, { inputPath });
    }
    case 'not null':
      return new WritesetError(
        'INVALID_INPUT',
        `Every ${type} needs ${quoteFields(columns) || 'a value that was not supplied'}.`,
        { inputPath },
      );
    case 'check': {
      const named = constraint && entity && isNameable(entity, constraint) ? ` "${constraint}"` : '';
      const details = named ? { inputPath, constraint } : { inputPath };
      return new WritesetError(
        'CHECK_VIOLATION',
        `This ${type} fails the database's check${named}. Change its values.`,
        details,
      );
    }
    case 'trigger':
      return new WritesetError('CHECK_VIOLATION', `A trigger in the database refused this ${type}.`, { inputPath });
    case 'value':
      return valueError(edit, violation.message, type, inputPath);
  }
}

/** Only PostgreSQL can read an `inet` or a `point`. It names no column, but it quotes the text that it refuses. */
function valueError(edit: Edit | undefined, complaint: string, type: string, inputPath: InputPath): WritesetError {
  const column = edit?.target.entity.columns.find(
    ({ index, hidden, type }) => type.kind === 'other' && !hidden && complaint.includes(`"${edit.values[index]}"`),
  );
  const message = column
    ? `"${column.field}" must be a value of PostgreSQL's type ${column.type.base}, in its text form.`
    : `A value does not fit the type of its field in this ${type}.`;
  return new WritesetError('INVALID_INPUT', message, {
    inputPath: edit && column ? placeOfColumns([edit], [column]) : inputPath,
  });
}

/** In a table that refers to itself, either end of the key can be the cause. */
function changesParentKey(edit: Edit, foreignKey: ForeignKey): boolean {
  const gives = (columns: readonly Column[]) => columns.some(({ index }) => edit.values[index] !== undefined);
  const parentColumns = foreignKey.pairs.map((pair) => pair.parent);
  const own = childColumns(foreignKey).filter((column) => !parentColumns.includes(column));
  return edit.applies === 'stored' && foreignKey.child === foreignKey.parent && gives(parentColumns) && !gives(own);
}

/** A constraint's name often spells out its columns. */
function isNameable(entity: Entity, constraint: string): boolean {
  return !entity.columns.some((column) => column.hidden && constraint.includes(column.name));
}

export function missingParent(foreignKey: ForeignKey): string {
  const fields = quoteFields(childColumns(foreignKey));
  return fields
    ? `The row that ${fields} ${fields.includes(' and ') ? 'refer' : 'refers'} to does not exist.`
    : 'A row that is referred to does not exist.';
}

export function blocked(
  policy: Policy,
  foreignKey: ForeignKey,
  isKeyChange: boolean,
  inputPath: InputPath,
): WritesetError {
  const { parent, child } = foreignKey;
  const relation = toChildren(foreignKey);
  const name = relation && !relation.hidden && policy.exposes(child) ? relation.name : undefined;
  const subject = policy.exposes(parent) ? parent.names.type : 'row';
  const action = isKeyChange ? `The key of this ${subject} cannot change` : `This ${subject} cannot be deleted`;
  const message = name
    ? `${action} while it has "${name}". Delete or move those first.`
    : `${action} while other rows refer to it.`;
  return new WritesetError('FOREIGN_KEY_VIOLATION', message, name ? { inputPath, relation: name } : { inputPath });
}

/** `stuckOn` is the constraint under which rows could not trade places. */
export function uniqueError(
  entity: Entity | undefined,
  columns: readonly Column[],
  inputPath: InputPath,
  stuckOn: string | undefined,
): WritesetError {
  const isShown = entity && columns.length > 0 && columns.every((column) => !column.hidden);
  const isPlain = isShown && entity.keys.some((key) => sameColumns(key.columns, columns));
  const taken = `Another ${entity?.names.type ?? 'row'} already has ${isShown ? `${isPlain ? 'this' : 'such a'} ${quoteFields(columns)}` : 'these values'}.`;
  if (stuckOn === undefined)
    return new WritesetError('UNIQUE_VIOLATION', `${taken} Choose another value, or update that row.`, { inputPath });
  const name = entity && isNameable(entity, stuckOn) ? stuckOn : undefined;
  const way =
    `If rows are to trade places, the constraint${name ? ` "${name}"` : ''} leaves no order for that, and no temporary value passes ` +
    'their other constraints. Make it DEFERRABLE, or leave one value free.';
  return new WritesetError(
    'UNIQUE_VIOLATION',
    `${taken} ${way}`,
    name ? { inputPath, constraint: name } : { inputPath },
  );
}
