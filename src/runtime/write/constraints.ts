import type { Policy } from '../../access/types.ts';
import type { DatabaseError } from '../../drivers/types.ts';
import { type InputPath, WritesetError } from '../../errors.ts';
import type { Column, Entity, ForeignKey, Key, Model } from '../../model/types.ts';
import { quoteFields } from '../../write/errors.ts';
import { childColumns, sameColumns, toChildren } from '../../write/foreign-keys.ts';
import type { Plan } from '../../write/plan/types.ts';
import { mayCreate } from '../../write/planned.ts';
import type { Edit, Part } from '../../write/types.ts';
import { commonPlace, editsAmong, placeOfColumns, placeOfRow } from './places.ts';

/** What PostgreSQL refused, in the model's terms, as far as its fields tell. */
export interface Violation {
  readonly kind: 'unique' | 'foreign key' | 'not null' | 'check' | 'trigger' | 'value';
  readonly entity: Entity | undefined;
  readonly constraint: string | undefined;
  readonly columns: readonly Column[];
  readonly foreignKey: ForeignKey | undefined;
  /** PostgreSQL's own, which is not for clients. */
  readonly message: string;
}

const KINDS: Readonly<Record<string, Violation['kind']>> = {
  '23505': 'unique',
  '23503': 'foreign key',
  '23001': 'foreign key',
  '23502': 'not null',
  '23514': 'check',
  '23P01': 'check',
  P0001: 'trigger',
};

/** PostgreSQL cuts longer names. */
const MAX_NAME = 63;

export function keyNamed(entity: Entity, name: string | undefined): Key | undefined {
  return [...entity.keys, ...entity.otherUniques].find((key) => key.name.slice(0, MAX_NAME) === name);
}

export function violationOf(model: Model, { sqlState, fields, message }: DatabaseError): Violation | undefined {
  const kind =
    KINDS[sqlState] ?? (sqlState.startsWith('22') ? 'value' : sqlState.startsWith('23') ? 'check' : undefined);
  if (!kind) return undefined;
  const { constraint, table, schema, detail = '' } = fields;
  const namesakes = model.entities.filter((each) => each.tableName === table);
  const entity = namesakes.find((each) => each.schemaName === schema) ?? namesakes.find((each) => !each.schemaName);
  // The constraint may have another name in the database than in the schema. In every language, its detail lists the columns.
  const listed =
    /\((.*?)\)=\(/
      .exec(detail)?.[1]
      ?.split(', ')
      .map((name) => name.replace(/^"|"$/g, '').replaceAll('""', '"')) ?? [];
  const areListed = (columns: readonly Column[]) =>
    columns.length === listed.length && columns.every((column) => listed.includes(column.name));

  const foreignKeys = kind === 'foreign key' ? (entity?.foreignKeys ?? []) : [];
  const byParent = foreignKeys.filter(({ pairs }) => areListed(pairs.map((pair) => pair.parent)));
  const foreignKey =
    foreignKeys.find((each) => each.name.slice(0, MAX_NAME) === constraint) ??
    foreignKeys.find((each) => areListed(childColumns(each))) ??
    byParent.find((each) => childColumns(each).every((column) => constraint?.includes(column.name))) ??
    (byParent.length === 1 ? byParent[0] : undefined);
  const named = (names: readonly (string | undefined)[]) =>
    entity?.columns.filter((column) => names.includes(column.name)) ?? [];
  const columns =
    kind === 'unique'
      ? ((entity && keyNamed(entity, constraint)?.columns) ?? named(listed))
      : foreignKey
        ? childColumns(foreignKey)
        : named([fields.column]);
  return { kind, entity, constraint, columns, foreignKey, message };
}

/** Whether another transaction may have created, or deleted, a row since this one looked whether to create it. */
export function mayBeLostRace(plans: readonly Plan[], { sqlState, fields }: DatabaseError): boolean {
  const all = plans.flatMap(({ tables }) => [...tables.values()]);
  if (sqlState === '23503') {
    // A row that is only linked to is not locked.
    return all.some(
      ({ entity, fresh }) =>
        entity.referencedBy.some(({ child }) => child.tableName === fields.table) &&
        fresh.edits.some(({ target }) => target.ifMissing === 'create' && target.finds.length > 0 && !target.lock),
    );
  }
  if (sqlState !== '23505') return false;
  const named = all.filter(({ entity }) => entity.tableName === fields.table);
  // A partition has a name of its own.
  return (named.length > 0 ? named : all).some(({ fresh }) =>
    fresh.edits.some(({ target }) => target.ifMissing === 'create' && target.finds.length > 0),
  );
}

/** The parts of the input that could have caused a violation. */
export function suspectsOf({ writeSet, deletion }: Plan, { entity, kind, columns, foreignKey }: Violation): Part[] {
  const gives = (edit: Edit, among: readonly Column[]) =>
    among.some(
      ({ index }) => edit.values[index] !== undefined || edit.increments?.[index] !== undefined || edit.filled?.[index],
    ) || edit.links.some((link) => childColumns(link.foreignKey).some((column) => among.includes(column)));
  const writes = (edit: Edit) =>
    (!entity || edit.target.entity === entity) && (columns.length === 0 || gives(edit, columns) || mayCreate(edit));
  const rekeys = (edit: Edit) =>
    edit.target.entity === foreignKey?.parent &&
    edit.applies !== 'new' &&
    gives(
      edit,
      foreignKey.pairs.map((pair) => pair.parent),
    );
  const mayDelete = deletion.entities.size > 0 && (kind === 'foreign key' || kind === 'trigger');
  const edits = writeSet.edits.filter((edit) => writes(edit) || rekeys(edit));
  return [...edits, ...(mayDelete ? [...writeSet.removals, ...writeSet.drops] : [])];
}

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

function blocked(policy: Policy, foreignKey: ForeignKey, isKeyChange: boolean, inputPath: InputPath): WritesetError {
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
