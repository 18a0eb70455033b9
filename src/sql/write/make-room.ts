import type { Entity, Key } from '../../model/types.ts';
import { parkedKeys } from '../../write/plan/index.ts';
import type { InsertStep, UpdateStep } from '../../write/plan/types.ts';
import { literal } from '../statement.ts';
import type { Deletes } from './delete.ts';
import { partsOf } from './entries.ts';
import { all, mapOf } from './json.ts';
import { BATCH, REUSE_PLANS, type Routine } from './run-write.ts';
import type { Scope, Slot } from './script.ts';
import type { Stage } from './stage.ts';
import { candidatesFor, canPark, sparesChildren } from './temporary.ts';

/*
 * A unique constraint is checked row by row, so rows that shift or swap get in each other's way. Only the database
 * knows its constraints and checks, so these routines find out by trying. The plain write always goes first.
 */

const PARKING = [
  '"w:parked" boolean',
  '"w:stuck" boolean',
  '"w:serial" integer := 0',
  '"w:before" jsonb',
  '"w:plans" text',
];
const BEGIN = `"w:plans" := current_setting('plan_cache_mode'); ${REUSE_PLANS}`;
const END = `perform set_config('plan_cache_mode', "w:plans", true);`;

/** Moves rows one by one, back and forth, and gives temporary values to those that still cannot move. */
export function updateAroundEachOther(
  stage: Stage,
  { entity, crowded }: UpdateStep,
  changed: Slot,
  late: Deletes | undefined,
): Routine {
  return (scope, run) => {
    const rows = '"w:rows"';
    const taken = stage.stop(
      'taken',
      partsOf(`${rows}[1]`),
      entity.index,
      `"w:stuck" and cardinality(${rows}) + cardinality("w:late") > 1`,
      indexedColumns(entity, '"w:constraint"'),
      '"w:constraint"',
    );
    const body = `
      if ${BATCH} = '[]' then perform ${changed.store(`'{}'`)}; else begin ${run} exception when unique_violation then
        ${BEGIN}
        ${rows} := array(select jsonb_array_elements(${BATCH})); "w:late" := ${lateRows(scope, late, entity)};
        loop
          "w:rest" := '{}';
          for "w:i" in reverse cardinality(${rows})..1 loop
            ${BATCH} := jsonb_build_array(${rows}["w:i"]);
            begin ${run} "w:done" := array_append("w:done", ${changed.load});
            exception when unique_violation then
              "w:rest" := array_append("w:rest", ${rows}["w:i"]); get stacked diagnostics "w:constraint" = constraint_name;
            end;
          end loop;
          exit when cardinality("w:rest") = 0;
          "w:moved" := cardinality(${rows}) - cardinality("w:rest"); ${rows} := "w:rest"; "w:passes" := "w:passes" + 1;
          continue when "w:moved" > 0 and ("w:passes" = 1 or "w:moved" * 4 >= cardinality(${rows}));
          "w:parked" := false;
          for "w:near" in 0..("w:moved" = 0)::integer loop
            "w:stuck" := false;
            ${late ? park(stage, entity, crowded, '"w:late"', 'deleted') : ''}
            ${park(stage, entity, crowded, rows, 'updated')}
            exit when "w:parked";
          end loop;
          if "w:moved" = 0 and not "w:parked" then perform ${taken}; end if;
        end loop;
        perform ${changed.store(mapOf('f.key', 'f.value', 'unnest("w:done") x(e), jsonb_each(x.e) f'))};
        ${END}
      end; end if;`;
    const lists = [`${rows} jsonb[]`, '"w:rest" jsonb[]', '"w:late" jsonb[]', `"w:done" jsonb[] := '{}'`];
    return { variables: [...PARKING, ...lists, '"w:moved" integer', '"w:passes" integer := 0'], body };
  };
}

/** Gives temporary values to rows that will be changed or deleted later, if a new row needs their place now. */
export function insertAheadOfOthers(
  stage: Stage,
  { batches }: InsertStep,
  later: ReadonlyMap<Entity, Slot>,
  late: Deletes | undefined,
): Routine {
  return (scope, run) => {
    const waiting = batches
      .filter((batch) => batch.awaited.length > 0)
      .map(({ entity, awaited }) => ({
        entity,
        awaited,
        updates: later.get(entity),
        rows: `"w:rows${entity.index}"`,
        doomed: `"w:late${entity.index}"`,
      }));
    const each = (code: (of: (typeof waiting)[number]) => string) => waiting.map(code).join(' ');
    const body = `
      if ${BATCH} = '[]' then ${run} else begin ${run} exception when unique_violation then
        ${BEGIN}
        ${each(({ entity, doomed }) => `${doomed} := ${lateRows(scope, late, entity)};`)}
        ${each(({ rows, updates }) => `${rows} := ${updates ? `array(select jsonb_array_elements(${scope.read(updates)}))` : `'{}'`};`)}
        loop
          "w:parked" := false;
          for "w:near" in 0..1 loop
            ${each(({ entity, awaited, doomed }) => (late ? park(stage, entity, awaited, doomed, 'deleted') : ''))}
            ${each(({ entity, awaited, rows, updates }) => (updates ? park(stage, entity, awaited, rows, 'updated') : ''))}
            exit when "w:parked";
          end loop;
          begin ${run} exit; exception when unique_violation then if not "w:parked" then raise; end if; end;
        end loop;
        ${each(({ rows, updates }) => (updates ? `perform ${updates.store(`to_jsonb(${rows})`)};` : ''))}
        ${END}
      end; end if;`;
    return {
      variables: [...PARKING, ...waiting.flatMap(({ rows, doomed }) => [`${rows} jsonb[]`, `${doomed} jsonb[]`])],
      body,
    };
  };
}

/** The positions of a unique index's columns, since its name in the database may not be the one in the schema. */
function indexedColumns({ columns, sql }: Entity, name: string): string {
  const names = `array[${columns.map((column) => literal(column.name)).join(', ')}]`;
  return (
    `(select coalesce(string_agg((array_position(${names}, a.attname::text) - 1)::text, ','), '') ` +
    'from pg_index i join pg_class c on c.oid = i.indexrelid ' +
    'join pg_attribute a on a.attrelid = i.indrelid and a.attnum = any(i.indkey) ' +
    `where i.indrelid = ${literal(sql)}::regclass and c.relname = ${name})`
  );
}

function lateRows(scope: Scope, late: Deletes | undefined, entity: Entity): string {
  if (!late) return `'{}'`;
  return `array(select x.e from jsonb_array_elements(${scope.read(late.list)}) x(e) where x.e -> 'y' = '${entity.index}')`;
}

/**
 * Gives each entry in `rows` a temporary value in every key that it is going to leave, and notes the real one in it.
 * Near values are few, so they go to one row at a time.
 */
function park(stage: Stage, entity: Entity, keys: readonly Key[], rows: string, fate: 'updated' | 'deleted'): string {
  const entry = `${rows}["w:i"]`;
  const match = stage.records.locate(entity, 't', `${entry} -> 'r'`);
  const positions = parkedKeys(stage.plan.steps).get(entity) ?? [];
  const blocks = keys.map((key) => {
    const position = positions.indexOf(key);
    const columns = key.columns.filter((column) => canPark(entity, key, column));
    const attempts = (kind: 'safe' | 'near') =>
      columns.flatMap((column) =>
        candidatesFor(entity, key, column, '"w:serial"')[kind].map((value) => ({ column, value })),
      );
    const safe = attempts('safe');
    const ordered = [...safe, ...attempts('near')];
    const isDue = `coalesce((${entry} -> 'u' -> ${position})::boolean, true) and not ${entry} ? 'l${position}'`;
    if (ordered.length === 0) return `if ${isDue} then "w:stuck" := true; end if;`;
    const cases = ordered.map(({ column, value }, index) => {
      const own = `t.${column.sql}`;
      const temporary = `(${value})::${column.castType}`;
      const where = all([
        match,
        `${own}::text is distinct from ${temporary}::text`,
        ...(fate === 'deleted' ? sparesChildren(entity, column) : []),
      ]);
      return (
        `when ${index + 1} then select jsonb_build_object('b${column.index}', ${own}::text) into "w:before" from ${entity.sql} t where ${match}; ` +
        `update ${entity.sql} t set ${column.sql} = ${temporary} where ${where};`
      );
    });
    return `if ${isDue} then
      "w:serial" := "w:serial" + 1;
      for "w:try" in 1..(case "w:near" when 0 then ${safe.length} else ${ordered.length} end) loop begin
        case "w:try" ${cases.join(' ')} end case;
        continue when not found;
        ${entry} := "w:before" || ${entry} || '{"l${position}": 1}'; "w:parked" := true; exit;
      exception when data_exception or integrity_constraint_violation or raise_exception or syntax_error_or_access_rule_violation then null; end; end loop;
      "w:stuck" := "w:stuck" or not ${entry} ? 'l${position}';
    end if;`;
  });
  return `for "w:i" in 1..cardinality(${rows}) loop exit when "w:near" = 1 and "w:parked"; ${blocks.join(' ')} end loop;`;
}
