import type { Column, Entity } from '../model/types.ts';

/** Whether anyone may give the column a value, the developer's own code included. */
export function isSettable(entity: Entity, column: Column): boolean {
  return !column.computed && column.sequence !== 'always' && column !== entity.version;
}

/** Whether a client may. The input types hold no other columns, except as parts of a key. */
export function isWritable(entity: Entity, column: Column): boolean {
  return isSettable(entity, column) && !column.hidden && !column.readOnly;
}

export function hasDefault(column: Column): boolean {
  return column.sequence !== undefined || column.defaultSql !== undefined || column.defaultFn !== undefined;
}

/** Whether a client must give the column a value in a new row. */
export function isRequired(entity: Entity, column: Column): boolean {
  return column.notNull && !hasDefault(column) && isWritable(entity, column);
}

/** Whether the database makes up the column's values, so that a client can only know one by having read it. */
export function isGenerated(column: Column): boolean {
  if (column.sequence) return true;
  return column.defaultIsExpression && ['uuid', 'text', 'int', 'bigint'].includes(column.type.kind);
}

export function isNumeric({ type }: Column): boolean {
  return type.dimensions === 0 && !type.custom && ['int', 'bigint', 'float', 'decimal'].includes(type.kind);
}
