import type { DatabaseError } from '../../drivers/types.ts';
import { constraintName } from '../../model/drizzle/tables.ts';
import type { Column, Entity, ForeignKey, Key, Model } from '../../model/types.ts';
import { childColumns } from '../../write/foreign-keys.ts';
import type { Plan } from '../../write/plan/types.ts';
import { mayCreate } from '../../write/planned.ts';
import type { Edit, Part } from '../../write/types.ts';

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

export function keyNamed(entity: Entity, name: string | undefined): Key | undefined {
  return [...entity.keys, ...entity.otherUniques].find((key) => key.name === name);
}

export function violationOf(model: Model, { sqlState, fields, message }: DatabaseError): Violation | undefined {
  const kind =
    KINDS[sqlState] ?? (sqlState.startsWith('22') ? 'value' : sqlState.startsWith('23') ? 'check' : undefined);
  if (!kind) return undefined;
  const { constraint, table, schema, detail = '' } = fields;
  const namesakes = model.entities.filter((each) => each.tableName === table);
  const entity = namesakes.find((each) => each.schemaName === schema) ?? namesakes.find((each) => !each.schemaName);
  const violation = { kind, entity, constraint, message, columns: [], foreignKey: undefined };
  if (!entity) return violation;
  const named = (names: readonly (string | undefined)[]) =>
    entity.columns.filter((column) => names.includes(column.name));
  switch (kind) {
    case 'unique':
      return { ...violation, columns: keyNamed(entity, constraint)?.columns ?? named(listedIn(detail)) };
    case 'foreign key': {
      const foreignKey = foreignKeyOf(entity, constraint, listedIn(detail));
      return { ...violation, foreignKey, columns: foreignKey ? childColumns(foreignKey) : [] };
    }
    case 'check':
      return { ...violation, columns: entity.checks.find((check) => check.name === constraint)?.columns ?? [] };
    default:
      return { ...violation, columns: named([fields.column]) };
  }
}

/** A constraint may have another name in the database than in the schema. Its detail lists columns in any language. */
function listedIn(detail: string): string[] {
  const names = /\((.*?)\)=\(/.exec(detail)?.[1]?.split(', ') ?? [];
  return names.map((name) => name.replace(/^"|"$/g, '').replaceAll('""', '"'));
}

/** The columns that are listed are the child's for a missing parent, and the parent's for a blocked one. */
function foreignKeyOf({ foreignKeys }: Entity, constraint: string | undefined, listed: readonly string[]) {
  const areListed = (columns: readonly Column[]) =>
    columns.length === listed.length && columns.every((column) => listed.includes(column.name));
  const byParent = foreignKeys.filter(({ pairs }) => areListed(pairs.map((pair) => pair.parent)));
  return (
    foreignKeys.find((each) => constraintName(each.name) === constraint) ??
    foreignKeys.find((each) => areListed(childColumns(each))) ??
    byParent.find((each) => childColumns(each).every((column) => constraint?.includes(column.name))) ??
    (byParent.length === 1 ? byParent[0] : undefined)
  );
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
