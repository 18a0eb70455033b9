import type { Entity } from '../../model/types.ts';
import { groupBy } from '../../write/collections.ts';
import type { Target } from '../../write/types.ts';
import { columnsOf } from '../filter.ts';
import { partsOf } from './entries.ts';
import { all, items, mapOf, seekingPairs } from './json.ts';
import { idOf, imageOf } from './records.ts';
import type { Stage } from './stage.ts';
import { automaticValues, noteChanged } from './update.ts';

/** Raises the version of each row through which something was written, unless it has risen already. */
export function raiseVersions(stage: Stage): void {
  const { script, records, found, plan } = stage;
  if (stage.owners.length === 0) return;
  const owners = new Set<Target>();
  for (const { frame } of plan.writeSet.parts) if (frame.owner) owners.add(frame.owner);
  const chains = Object.fromEntries([...owners].map((owner) => [owner.n, chainOf(owner)]));
  const lists = stage.owners.map((list) => list(script)).join(' || ');
  const numbers = script.rows(
    `select distinct x.e ->> 0 n from ${items(lists, 's')}, ${items(`${script.read(script.data(chains))} -> (s.e ->> 0)`, 'x')}`,
  );

  const ctes: string[] = [];
  const outputs = [...groupBy(owners, (owner) => owner.entity)].map(([entity, own]) => {
    const record = found.lookUp(script, own, 's.n');
    const isUnchanged = all(stage.changed(entity).map((slot) => `not ${script.read(slot)} ? ${idOf('s.r')}`));
    const image = stage.isAudited(entity) ? `, 'i', ${imageBefore(stage, entity)}` : '';
    const due =
      `select distinct on (${idOf('s.r')}) s.r, jsonb_build_object('e', s.n::integer${image}) e ` +
      `from (select s.n, ${record} r from ${numbers} s offset 0) s where jsonb_typeof(s.r) = 'array' and ${isUnchanged}`;
    const assignments = [...automaticValues(stage, script, entity, idOf('s.r'))].map(
      ([column, value]) => `${column.sql} = ${value}`,
    );
    const { name } = script.reserve();
    ctes.push(
      `${name} as (update ${entity.sql} t set ${assignments.join(', ')} from (${due}) s ` +
        `where ${records.locate(entity, 't', 's.r')} returning ${idOf('s.r')} id, s.e || jsonb_build_object('r', ${records.of(entity, 't')}, 'z', 1) e)`,
    );
    return { entity, name, rows: script.reserve() };
  });
  const { position } = script;
  script.write(
    ctes,
    outputs.map(({ name, rows }) => rows.store(mapOf('s.id', 's.e', `${name} s`))),
  );
  for (const { entity, rows } of outputs) noteChanged(stage, entity, rows, position, []);
}

function chainOf(owner: Target): number[] {
  const chain: number[] = [];
  for (let row: Target | undefined = owner; row; row = row.frame.owner) chain.push(row.n);
  return chain;
}

function imageBefore({ records }: Stage, entity: Entity): string {
  return `(select ${imageOf(entity.columns, columnsOf('o'))} from ${entity.sql} o where ${records.locate(entity, 'o', 's.r')})`;
}

/** The create and update rules must hold for the rows as the field leaves them. A version alone needs no rule. */
export function checkRulesAfter(stage: Stage): void {
  const { script, records } = stage;
  for (const { entity, action, rows } of stage.outcomes) {
    const allowed = action !== 'delete' && stage.rule(entity, action, 't');
    if (!allowed) continue;
    const [parts, record] = action === 'create' ? ['s.key', 's.value'] : [partsOf('s.value'), `s.value -> 'r'`];
    const where = all([
      records.locate(entity, 't', record),
      action === 'update' && `not s.value ? 'z'`,
      `not ${allowed}`,
    ]);
    script.guard(
      stage.forbid(parts, entity, action),
      `${seekingPairs(script.read(rows), 's')}, ${entity.sql} t where ${where}`,
    );
  }
}
