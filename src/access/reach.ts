import type { Entity, Relation } from '../model/types.ts';
import type { Policy } from './types.ts';

/** Whether some caller may read some row. */
export function canRead(policy: Policy, entity: Entity): boolean {
  return policy.verdict(entity, 'read') !== 'never';
}

/** Whether a client can read, filter or order through a relation. A many-to-many reads its join table too. */
export function isReachable(policy: Policy, relation: Relation): boolean {
  if (relation.hidden || !canRead(policy, relation.target)) return false;
  return relation.kind !== 'through' || canRead(policy, relation.near.child);
}
