import { related } from '../../filter/parse.ts';
import type { Find, KeyPart, Target } from '../../write/types.ts';
import { columnsOf, conditionSql, reach } from '../filter.ts';
import { castText, operandType } from '../values.ts';
import { type Entry, partEntry } from './entries.ts';
import { all, items, mapOf, seekers } from './json.ts';
import { idOf } from './records.ts';
import type { Slot } from './script.ts';
import type { Stage } from './stage.ts';

/** Finds of one shape, which are one query. */
interface Group {
  readonly sample: Target;
  readonly rank: number;
  readonly find: Find;
  /** The filter's SQL, without its operands. */
  readonly filter: string | undefined;
  readonly targets: Target[];
  readonly finds: Find[];
  readonly entries: Entry[];
}

/** Looks for every target's row, locks those that will be written, and stops if one is missing or stale. */
export function findRows(stage: Stage): void {
  const { script, plan } = stage;
  for (const level of plan.levels) {
    const groups = groupFinds(level);
    const lists = groups.map((group) => script.data(group.entries));
    const locking = groups.some(({ sample }) => sample.lock);
    if (locking && plan.rules.rowSecurity) {
      // A locking read sees only rows that pass the update policy, so it must not decide what is found.
      groups.forEach((group, index) => {
        if (group.sample.lock) script.guard('1', `(${matches(stage, group, lists[index] as Slot, true)}) s`);
      });
      script.end();
    }
    groups.forEach((group, index) => {
      const rows = `(${matches(stage, group, lists[index] as Slot, group.sample.lock && !plan.rules.rowSecurity)}) s`;
      const from = group.sample.role === 'many' ? `(select s.n, jsonb_agg(s.r) r from ${rows} group by 1) s` : rows;
      const slot = script.value(mapOf('s.n', 's.r', from));
      stage.found.note(group.targets, { slot, rank: group.rank });
      if (group.sample.lock) script.guard('1', slot.name);
    });
    groups.forEach((group, index) => void checkFound(stage, group, lists[index] as Slot));
    if (locking && !plan.rules.rowSecurity) script.end();
  }

  const { refusals } = plan.writeSet;
  if (refusals.length === 0) return;
  const list = items(script.read(script.data(refusals.map(partEntry))), 's');
  script.guard(stage.stop('refused', `s.e ->> 'e'`), `${list} where ${stage.found.counts(script, refusals, 's.e')}`);
}

function mustExist({ ifMissing, twin }: Target): boolean {
  return ifMissing === 'fail' && !twin;
}

function groupFinds(level: readonly Target[]): Group[] {
  const groups: Group[] = [];
  for (const target of level) {
    target.finds.forEach((find, rank) => {
      const entry = partEntry(target);
      if (target.version !== undefined) entry.v = target.version;
      if (find.within) entry.s = find.within.parent.n;
      find.key.forEach((part, index) => {
        entry[keyName(index)] = part.from ? part.from.n : part.text;
      });
      const operands: (string | null)[] = [];
      const filter = find.filter && conditionSql(find.filter, 't', (text) => `$${operands.push(text)}`);
      if (filter) entry.c = operands;

      let group = groups.find((each) => each.rank === rank && each.filter === filter && isAlike(each, target, find));
      if (!group) {
        group = { sample: target, rank, find, filter, targets: [], finds: [], entries: [] };
        groups.push(group);
      }
      group.targets.push(target);
      group.finds.push(find);
      group.entries.push(entry);
    });
  }
  return groups.sort((a, b) => a.sample.entity.index - b.sample.entity.index);
}

/** An entry's key for a part of the row's key. Digits would make the object slow to build. */
function keyName(index: number): string {
  return index === 0 ? 'k' : `k${index}`;
}

const kindOf = (part: KeyPart | undefined) => (part?.from ? part.source : part?.text === null);

function isAlike({ sample, find: model }: Group, target: Target, { key, within, except }: Find): boolean {
  return (
    sample.entity === target.entity &&
    sample.lock === target.lock &&
    sample.role === target.role &&
    mustExist(sample) === mustExist(target) &&
    model.except === except &&
    model.within?.relation === within?.relation &&
    model.key.length === key.length &&
    model.key.every((part, index) => part.column === key[index]?.column && kindOf(part) === kindOf(key[index]))
  );
}

function matches(stage: Stage, group: Group, list: Slot, lock: boolean): string {
  const { script, records, found, plan } = stage;
  const { sample, find, finds, targets } = group;
  const { entity } = sample;
  const conditions = find.key.map((part, index) => {
    const column = `t.${part.column.sql}`;
    const cell = `s.e ->> '${keyName(index)}'`;
    if (!part.from)
      return part.text === null
        ? `${column} is null`
        : `${column} = ${castText(part.column, cell, operandType(part.column))}`;
    const parent = found.lookUp(
      script,
      finds.flatMap((each) => each.key[index]?.from ?? []),
      cell,
    );
    return `${column} = (${records.text(part.from.entity, parent, part.source)})::${operandType(part.column)}`;
  });

  let from = `${entity.sql} t`;
  if (find.within) {
    const { relation } = find.within;
    const parent = found.lookUp(
      script,
      finds.flatMap((each) => each.within?.parent ?? []),
      `s.e ->> 's'`,
    );
    const reached = reach(
      related(relation, plan.rules.access),
      records.values(relation.source, parent),
      't',
      script.bind,
    );
    from = reached.from;
    conditions.push(reached.match, ...reached.filters);
  } else {
    conditions.push(stage.rule(entity, 'read', 't') ?? 'true');
  }
  if (find.filter) {
    // Operands of their own let the planner use its statistics, but there is no room for those of many filters.
    let position = 0;
    const fromEntry = () => `(s.e -> 'c' ->> ${position++})`;
    conditions.push(conditionSql(find.filter, 't', finds.length === 1 ? script.bind : fromEntry));
  }
  if (find.except) conditions.push(`not ${idsOf(stage, find.except)} ? ${records.id(entity, 't')}`);
  conditions.push(found.counts(script, targets, 's.e'));

  const isOrdered = sample.role === 'many' || (lock && targets.length > 1);
  const order =
    isOrdered && entity.identity ? ` order by ${entity.identity.columns.map(columnsOf('t')).join(', ')}` : '';
  const source = seekers(script.read(list), 's', targets.length);
  const tail = `${order}${lock && !entity.isView ? ' for no key update of t' : ''}`;
  return `select s.e ->> 'e' n, ${records.of(entity, 't')} r from ${source}, ${from} where ${all(conditions)}${tail}`;
}

function idsOf({ script, found }: Stage, targets: readonly Target[]): string {
  const numbers = items(script.read(script.data(targets.map((target) => String(target.n)))), 'x');
  const lookUp = (role: (target: Target) => boolean) => found.lookUp(script, targets.filter(role), 'x.e ->> 0');
  const many = `coalesce(${lookUp((target) => target.role === 'many')}, jsonb_build_array(${lookUp((target) => target.role !== 'many')}))`;
  return script.read(
    script.value(mapOf(idOf('y.e'), 'true', `${numbers}, ${items(many, 'y')} where ${idOf('y.e')} is not null`)),
  );
}

function checkFound({ script, found, records, stop }: Stage, { sample, rank, targets }: Group, list: Slot): void {
  if (rank > 0) return;
  const { entity } = sample;
  const record = () => found.lookUp(script, targets, `s.e ->> 'e'`);
  const source = items(script.read(list), 's');
  if (mustExist(sample)) {
    const counts = found.counts(script, targets, 's.e');
    script.guard(stop('missing', `s.e ->> 'e'`), `${source} where ${record()} is null and ${counts}`);
  }
  if (entity.version && targets.some((target) => target.version !== undefined)) {
    const read = `(s.e ->> 'v')::${operandType(entity.version)}`;
    const differs = `${records.values(entity, record())(entity.version)} is distinct from ${read}`;
    script.guard(stop('stale', `s.e ->> 'e'`), `${source} where s.e ? 'v' and ${record()} is not null and ${differs}`);
  }
}
