import { rowForMissingKey, suppliedBy, type Under } from './find.ts';
import { at, type Drop, mention, type Place, type Reading, type Row } from './reading.ts';
import type { ForeignKey } from './schema.ts';
import { whereTo } from './values.ts';

function joinRow(reading: Reading, { row, relation }: Under, far: ForeignKey, target: Row) {
  return reading.formerChildren(row, relation.foreignKey).find((it) => reading.formerParent(it, far) === target);
}

/** Whichever side the input starts from, a link is a fact about the row that holds the key. */
export function link(reading: Reading, under: Under, target: Row, place: Place) {
  const { kind, foreignKey, far } = under.relation;
  if (far) {
    const key = { ...suppliedBy(reading, foreignKey, under.row).after, ...suppliedBy(reading, far, target).after };
    const join = joinRow(reading, under, far, target) ?? rowForMissingKey(reading, far.child, key, at(place, 'link'));
    mention(join, place).links.push({ foreignKey, parent: under.row }, { foreignKey: far, parent: target });
  } else if (kind === 'parent') {
    under.row.links.push({ foreignKey, parent: target });
  } else {
    mention(target, place).links.push({ foreignKey, parent: under.row });
  }
}

export function unlink(reading: Reading, under: Under, target: Row, by: Drop['by'], { owners }: Place) {
  const { kind, foreignKey, far } = under.relation;
  if (far) {
    const join = joinRow(reading, under, far, target);
    if (!join) return;
    const earlier = reading.hindsight(join);
    const [near, other] = [foreignKey, far].map((key) => earlier && whereTo(reading.previous as Reading, earlier, key));
    if (near === 'leaves' || other === 'leaves') mention(join, { owners });
    else if (by === 'disconnect' || near !== 'stays') mention(join, { owners }).deleted ??= 'byRule';
  } else if (kind === 'parent') {
    const isListed = reading.hindsight(under.row)?.links.some((it) => it.foreignKey === foreignKey);
    if (by === 'disconnect' || !isListed) under.row.drops.push({ foreignKey, by: 'self', owners });
  } else {
    target.drops.push({ foreignKey, by, owners });
  }
}

/** Drops all that a relation shows now, except what the input links to it. */
export function unlinkOthers(reading: Reading, under: Under, by: Drop['by'], place: Place) {
  for (const target of reading.related(under.row, under.relation)) unlink(reading, under, target, by, place);
}
