import type { Entity } from '../../model/types.ts';
import { components } from '../../write/plan/graph.ts';
import { mapOf, seekingPairs, unionOf } from './json.ts';
import { idOf } from './records.ts';
import type { Script, Slot } from './script.ts';

/** Maps from rows' ids to entries, each with its record in `r`. */
export type RowMaps = ReadonlyMap<Entity, Slot>;

export interface Edge {
  readonly from: Entity;
  readonly to: Entity;
  /** A query for the `e` and `r` of the rows that `d.e` and `d.r` lead to. `known` has the tables that are complete. */
  follow(known: RowMaps): string;
}

export function rowsOf(map: string): string {
  return `select x.value - 'r' e, x.value -> 'r' r from ${seekingPairs(map, 'x')}`;
}

/** All rows that can be reached from some seeds, table by table, with recursion only where tables form a cycle. */
export function closure(
  script: Script,
  entities: Iterable<Entity>,
  edges: readonly Edge[],
  seedsOf: (entity: Entity, known: RowMaps) => readonly string[],
): RowMaps {
  const known = new Map<Entity, Slot>();
  for (const group of components(entities, (entity) =>
    edges.filter((edge) => edge.from === entity).map((edge) => edge.to),
  )) {
    const starts = group.flatMap((entity) => {
      const entering = edges.flatMap((edge) => {
        const from = edge.to === entity && known.get(edge.from);
        return from ? `select s.e, s.r from (${rowsOf(script.read(from))}) d, lateral (${edge.follow(known)}) s` : [];
      });
      return [...seedsOf(entity, known), ...entering].map(
        (query) => `select ${entity.index} y, s.e, s.r from (${query}) s`,
      );
    });
    if (starts.length === 0) continue;

    const steps = edges
      .filter((edge) => group.includes(edge.from) && group.includes(edge.to))
      .map(
        (edge) => `select ${edge.to.index} y, s.e, s.r from (${edge.follow(known)}) s where d.y = ${edge.from.index}`,
      );
    const rows = script.rows(
      steps.length === 0
        ? unionOf(starts)
        : `with recursive "w:reached"(y, e, r) as (select * from (${unionOf(starts)}) s union ` +
            `select s.* from "w:reached" d, lateral (${unionOf(steps)}) s) select * from "w:reached"`,
    );
    for (const entity of group) {
      // The last entry for a row wins: what the input names, over what follows from it, over the database's doing.
      const order = `s.e ? 'z' desc, s.e ? 'x'`;
      const entry = `s.e || jsonb_build_object('r', s.r)`;
      known.set(entity, script.value(mapOf(idOf('s.r'), entry, `${rows} s where s.y = ${entity.index}`, order)));
    }
  }
  return known;
}
