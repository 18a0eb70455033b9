import { collide, differ } from './match.ts';
import type { Reading, Row } from './reading.ts';

/** Notes the hard things that an outcome asks of a planner. Nothing here affects the prediction. */
export function noteEvents(reading: Reading) {
  const rows = reading.all();
  const note = (event: string, happened: unknown) => happened && reading.events.add(event);
  for (const row of rows.filter((it) => !it.deleted && (it.changed || it.created))) {
    note('cycle of new rows', row.created && newAncestors(row).has(row));
    note('twins', row.isTwin && row.soughtAs.length > 0);
    note('key change', row.before && differ(row.before, row.after, row.table.keys[0]));
    for (const { foreignKey, parent } of row.links) {
      const former = reading.formerParent(row, foreignKey);
      note('move', former && former !== parent);
    }
    for (const giver of givers(row, rows)) {
      note(giver.deleted ? 'key reused after a delete' : 'shift', true);
      note('swap', !giver.deleted && givers(giver, rows).includes(row));
    }
  }
}

/** The other rows whose unique values this one takes. */
function givers(row: Row, rows: Row[]): Row[] {
  const hadKey = ({ before }: Row) => before && collide(row.table, before, row.after);
  return rows.filter((other) => other !== row && other.table === row.table && hadKey(other));
}

function newAncestors(row: Row, found = new Set<Row>()): Set<Row> {
  for (const { parent } of row.links) if (parent.created && !found.has(parent)) newAncestors(parent, found.add(parent));
  return found;
}
