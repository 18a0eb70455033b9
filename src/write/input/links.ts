import type { ForeignKey, ThroughRelation } from '../../model/types.ts';
import type { Draft, Place } from '../draft.ts';
import { toChildren } from '../foreign-keys.ts';
import type { Edit, Link, Target } from '../types.ts';
import { canMatch, inheritedParts, type Under } from './keys.ts';

/**
 * Whichever side the input starts from, a link is a fact about the row that holds the key. `own` is an edit of
 * `target` that counts whenever the link does.
 */
export function link(draft: Draft, under: Under, target: Target, place: Place, own?: Edit): void {
  const { relation, edit } = under;
  switch (relation.kind) {
    case 'parent':
      addLink(draft, edit, relation.foreignKey, target, place);
      return;
    case 'children':
      target.lock = true;
      addLink(draft, own ?? draft.edit(target, place, 'either'), relation.foreignKey, edit.target, place);
      return;
    case 'through':
      addJoinRow(draft, relation, edit.target, target, place);
  }
}

function addLink(draft: Draft, edit: Edit, foreignKey: ForeignKey, parent: Target, place: Place): void {
  // An edit names one parent for each key. Whether a second one is the same row, only the database can tell.
  const isTaken = edit.links.some((each) => each.foreignKey === foreignKey);
  const holder = isTaken ? draft.edit(edit.target, place, edit.applies === 'stored' ? 'stored' : 'either') : edit;
  holder.links = holder.links.concat({ foreignKey, parent, path: place.path });

  const relation = foreignKey.unique ? toChildren(foreignKey) : undefined;
  if (relation) draft.drop(place, { relation, source: parent, only: undefined, by: 'release' });
}

function addJoinRow(draft: Draft, { near, far }: ThroughRelation, source: Target, target: Target, place: Place): void {
  const find = { key: [...inheritedParts(near, source), ...inheritedParts(far, target)] };
  const join = draft.target(near.child, place, canMatch(find) ? [find] : [], 'create', 'join');
  const pair = near.child.keys.find(({ columns }) =>
    columns.every((column) => find.key.some((part) => part.column === column)),
  );
  join.sought = pair?.columns.map((column) => ({ column }));
  const links: Link[] = [
    { foreignKey: near, parent: source, path: place.path },
    { foreignKey: far, parent: target, path: place.path },
  ];
  draft.edit(join, place, join.finds.length > 0 ? 'both' : 'new').links = links;
}
