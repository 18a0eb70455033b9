import { canRead } from '../access/reach.ts';
import type { Policy } from '../access/types.ts';
import type { Column, Entity } from '../model/types.ts';

/** What a column's type does not tell. It names nothing that the client cannot see. */
export function describeColumn(entity: Entity, column: Column, policy: Policy): string | undefined {
  const facts: string[] = [];
  for (const key of entity.keys) {
    if (!key.columns.includes(column) || key.columns.some((each) => each.hidden)) continue;
    const others = key.columns.filter((each) => each !== column).map((each) => `\`${each.field}\``);
    const role = key === entity.primaryKey ? 'The primary key' : 'Unique';
    facts.push(others.length > 0 ? `${role}, together with ${others.join(' and ')}.` : `${role}.`);
  }
  for (const { parent, pairs } of entity.foreignKeys) {
    const target = pairs.find((pair) => pair.child === column)?.parent;
    if (target?.hidden === false && canRead(policy, parent)) {
      facts.push(`Refers to \`${parent.names.type}.${target.field}\`.`);
    }
  }
  const { kind, maxLength, choices } = column.type;
  if (kind === 'text' && maxLength !== undefined) facts.push(`At most ${maxLength} characters.`);
  if (choices?.length) facts.push(`One of ${choices.map((choice) => JSON.stringify(choice)).join(', ')}.`);
  if (column === entity.version)
    facts.push('Rises by one with each change. Send it back to have a stale write refused.');
  else if (column.computed || column.readOnly) facts.push('Read-only.');
  return facts.length > 0 ? facts.join(' ') : undefined;
}
