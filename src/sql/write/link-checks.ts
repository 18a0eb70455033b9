import type { ForeignKey } from '../../model/types.ts';
import { childColumns } from '../../write/foreign-keys.ts';
import type { TableEdits } from '../../write/plan/types.ts';
import { columnsOf } from '../filter.ts';
import type { Courses, Side } from './courses.ts';
import { has, partsOf } from './entries.ts';
import { parentToken } from './gather.ts';
import { all, unionOf } from './json.ts';
import { pointsAt } from './records.ts';
import type { Stage } from './stage.ts';

export function checkLinks(stage: Stage, courses: Courses, table: TableEdits): void {
  const sides = courses.sides(table.entity);
  for (const side of sides) {
    for (const foreignKey of table.guarded[side.isStored ? 'stored' : 'fresh'])
      checkReadable(stage, courses, side, foreignKey);
  }
  for (const foreignKey of table.contested) checkOneEach(stage, sides, foreignKey);
}

/** Before the write, because the new link itself could be what makes the parent readable. */
function checkReadable(stage: Stage, courses: Courses, side: Side, foreignKey: ForeignKey): void {
  const { child, parent } = foreignKey;
  const value = courses.pointing(side, foreignKey);
  const readable = all([pointsAt(foreignKey, value, columnsOf('t')), stage.rule(parent, 'read', 't')]);
  const isNewLink = all([
    courses.points(side, foreignKey),
    `not ${has('s.e', 'q', foreignKey)}`,
    ...childColumns(foreignKey).map((column) => `${value(column)} is not null`),
    side.isStored && courses.pointsElsewhere(side, foreignKey),
  ]);
  stage.script.guard(
    stage.stop('noParent', partsOf('s.e'), child.index, foreignKey.index),
    `${side.rows} s where ${isNewLink} and not exists (select from ${parent.sql} t where ${readable})`,
  );
}

function checkOneEach(stage: Stage, sides: readonly Side[], foreignKey: ForeignKey): void {
  const claims = sides.map(
    ({ rows, usage }) =>
      `select ${partsOf('s.e')} parts, ${parentToken(stage, usage, foreignKey, 's.e')} parent from ${rows} s where ${has('s.e', 'k', foreignKey)}`,
  );
  if (claims.length === 0) return;
  stage.script.guard(
    stage.stop('sharedParent', 'c.one', 'c.other', foreignKey.child.index, foreignKey.index),
    `(select min(s.parts) one, max(s.parts) other from (${unionOf(claims)}) s group by s.parent having count(*) > 1) c`,
  );
}
