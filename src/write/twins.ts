import type { Column, Entity } from '../model/types.ts';
import { comparable } from '../values/comparable.ts';
import { groupBy } from './collections.ts';
import { parentColumnFor } from './foreign-keys.ts';
import { mayCreate, newRowOf, plannedPart, soughtText } from './planned.ts';
import type { Edit, SoughtPart, Target } from './types.ts';

/** A key can be inherited in a circle. */
const MAX_INHERITANCE = 64;

/**
 * Finds the targets that are one row if they are new: those that seek the same key, and a row that is created with
 * it. Two plain creates stay two rows. Joining parents can make their children's keys equal, hence the rounds.
 */
export function joinTwins(targets: readonly Target[]): void {
  const relevant = targets.filter((target) => target.sought || target.ifMissing === 'create');
  const groups = [...groupBy(relevant, (target) => target.entity).values()].filter(
    (group) =>
      group.length > 1 && group.some(isCreating) && group.some((target) => target.sought) && !group.every(isJoin),
  );
  for (let joined = groups.length > 0; joined; ) {
    joined = groups.map(joinWithin).includes(true);
    for (const target of relevant) if (target.twin) target.twin = leaderOf(target);
  }
}

const isJoin = (target: Target) => target.role === 'join';
const isCreating = (target: Target) => target.ifMissing === 'create';
const isPlain = (target: Target) => isCreating(target) && !target.sought;

function joinWithin(targets: readonly Target[]): boolean {
  const seekers = new Map<string, Target[]>();
  const keys = new Map<string, readonly SoughtPart[]>();
  const shapes = targets.map((target) => {
    if (!target.sought) return undefined;
    const shape = target.sought.map((part) => part.column.index).join();
    if (!keys.has(shape))
      keys.set(
        shape,
        target.sought.map(({ column }) => ({ column })),
      );
    const token = keyToken(target, target.sought);
    if (token !== undefined) append(seekers, `${shape}:${token}`, target);
    return shape;
  });

  const holders = new Map<string, Target[]>();
  targets.forEach((target, index) => {
    if (!isCreating(target)) return;
    for (const [shape, key] of keys) {
      if (shape === shapes[index] && target.sought?.every((part) => part.text === undefined)) continue;
      const token = `${shape}:${keyToken(target, key)}`;
      if (seekers.has(token)) append(holders, token, target);
    }
  });

  let joined = false;
  for (const [token, seeking] of seekers) {
    const holding = holders.get(token);
    if (!holding && seeking.length === 1) continue;
    const members = holding ? [...holding, ...seeking] : seeking;
    // The database pairs links with each other, by the rows that it finds for their ends.
    if (members.every(isJoin)) continue;
    const first = members.find(isPlain) ?? members.find(isCreating);
    if (first) for (const member of members) joined = join(first, member) || joined;
  }
  return joined;
}

function append(lists: Map<string, Target[]>, token: string, target: Target): void {
  const list = lists.get(token);
  if (list) list.push(target);
  else lists.set(token, [target]);
}

function leaderOf(target: Target): Target {
  let leader = target;
  while (leader.twin && leader.twin !== leader) leader = leader.twin;
  return leader;
}

function join(one: Target, other: Target): boolean {
  const [a, b] = [leaderOf(one), leaderOf(other)];
  if (a === b || (isPlain(a) && isPlain(b))) return false;
  a.twin = b.twin = isPlain(b) ? b : a;
  return true;
}

/** Equal for equal keys. Undefined if a part is NULL, or is not known before the insert. */
function keyToken(target: Target, key: readonly SoughtPart[]): string | undefined {
  let token = '';
  for (const { column, text } of key) {
    const part = text === undefined ? plannedToken(target, column, 0) : textToken(column, text);
    if (part === undefined || (part === 'null' && !hasNullsNotDistinct(target.entity, column))) return undefined;
    token += `${part}\0`;
  }
  return token;
}

function hasNullsNotDistinct(entity: Entity, column: Column): boolean {
  return entity.keys.some((key) => key.nullsNotDistinct && key.columns.includes(column));
}

function textToken(column: Column, text: string | null): string {
  return text === null ? 'null' : `=${comparable(column, text)}`;
}

function plannedToken(target: Target, column: Column, depth: number): string | undefined {
  const part = plannedPart(target, column);
  if (!part?.from) return part && textToken(column, part.text);
  return depth < MAX_INHERITANCE ? parentToken(part.from, part.source, depth + 1) : undefined;
}

/** A parent's value, or else a name for the parent itself. */
function parentToken(target: Target, column: Column, depth: number): string {
  const parent = newRowOf(target);
  const renamed = parent.edits.find((edit) => edit.applies === 'stored' && edit.values[column.index] !== undefined);
  const name = () => `@${parent.entity.index}.${column.index}.${nameOf(parent, depth)}`;
  // An upsert that renames has one value if it finds its row, and another if it does not.
  if (renamed && isCreating(parent) && renamed.values[column.index] !== soughtText(parent, column)) return name();
  const moved = isCreating(parent) ? undefined : plannedPart(parent, column, 'stored');
  if (moved?.from && moved.from.finds.length === 0 && depth < MAX_INHERITANCE)
    return parentToken(moved.from, moved.source, depth + 1);
  const text = renamed?.values[column.index] ?? soughtText(target, column) ?? soughtText(parent, column);
  if (text !== undefined) return textToken(column, text);
  const supplied = target.finds[0]?.key.find((part) => part.column === column);
  if (supplied?.from && !moved && depth < MAX_INHERITANCE)
    return parentToken(supplied.from, supplied.source, depth + 1);
  const planned = isCreating(parent) ? plannedToken(parent, column, depth) : undefined;
  return planned ?? name();
}

/** The same for targets that are looked for in the same way. */
function nameOf(target: Target, depth: number): string {
  const { sought, finds, role, n } = target;
  const [find] = finds;
  if (sought?.every((part) => 'text' in part)) {
    return `${sought.map((part) => part.column.index)}:${keyToken(target, sought)}`;
  }
  if (!find || isCreating(target) || role !== 'row' || depth >= MAX_INHERITANCE) return String(n);
  const { key, within } = find;
  if (within && key.length === 0) {
    const { parent, relation } = within;
    return `${parent.entity.index}(${nameOf(newRowOf(parent), depth + 1)}).${relation.name}`;
  }
  const parts = key.map((part) =>
    part.from ? parentToken(part.from, part.source, depth + 1) : textToken(part.column, part.text),
  );
  return `${key.map((part) => part.column.index)}:${parts.join('\0')}\0`;
}

/** Notes where a foreign key that is given as columns means a new row, which then has to be inserted first. */
export function findPointers(targets: readonly Target[], edits: readonly Edit[]): void {
  const creating = groupBy(targets.filter(isCreating), (target) => target.entity);
  for (const [entity, group] of groupBy(edits, (edit) => edit.target.entity)) {
    for (const foreignKey of entity.foreignKeys) {
      const parents = creating.get(foreignKey.parent);
      if (!parents) continue;
      const pointing = group.filter(
        (edit) =>
          foreignKey.pairs.some((pair) => edit.values[pair.child.index] != null) &&
          !edit.links.some((link) => link.foreignKey === foreignKey),
      );
      if (pointing.length === 0) continue;
      const key = foreignKey.pairs.map((pair) => ({ column: pair.parent }));
      const byToken = new Map(parents.map((parent) => [keyToken(parent, key), parent]));
      byToken.delete(undefined);
      for (const edit of pointing) {
        const token = foreignKey.pairs.map((pair) => `${editToken(edit, pair.child)}\0`).join('');
        const parent = byToken.get(token);
        if (parent) edit.pointers = [...edit.pointers, { foreignKey, parent, path: edit.path }];
      }
    }
  }
}

function editToken(edit: Edit, column: Column): string | undefined {
  const text = edit.values[column.index];
  if (text !== undefined) return textToken(column, text);
  for (const { foreignKey, parent } of edit.links) {
    const source = parentColumnFor(foreignKey, column);
    if (source) return parentToken(parent, source, 0);
  }
  const stored = soughtText(edit.target, column);
  if (stored !== undefined) return textToken(column, stored);
  return mayCreate(edit) ? plannedToken(edit.target, column, 0) : undefined;
}
