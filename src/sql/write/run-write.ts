import { inOrder, type Scope, type Slot } from './script.ts';
import type { Stage } from './stage.ts';

/** One data-modifying statement for a list of entries. */
export type Write = (
  scope: Scope,
  entries: string,
) => { readonly ctes: readonly string[]; readonly effects: readonly string[] };

/** PL/pgSQL around a write. `run` is the write for the entries in `BATCH`, which starts as all of them. */
export type Routine = (scope: Scope, run: string) => { readonly variables: readonly string[]; readonly body: string };

export const BATCH = '"w:batch"';

/** Custom plans would copy every slot that the write reads, each time it runs. */
export const REUSE_PLANS = `perform set_config('plan_cache_mode', 'force_generic_plan', true);`;

/** Gives the statement's position. `entity` is SQL for the entity's index, which may read the entry `BATCH -> 0`. */
export function runWrite(
  stage: Stage,
  entries: Slot,
  write: Write,
  routine: Routine | undefined,
  entity: string,
): number {
  const { script, diagnosis } = stage;
  if (!routine && !diagnosis) {
    const { ctes, effects } = write(script, script.read(entries));
    const { position } = script;
    script.write(ctes, effects);
    return position;
  }
  return script.procedure((scope) => {
    const { ctes, effects } = write(scope, BATCH);
    const run = `${inOrder(ctes, effects)} into "w:answer";`;
    const list = scope.read(entries);
    const { variables, body } = routine?.(scope, run) ?? { variables: [], body: run };
    const own = [`${BATCH} jsonb := ${list}`, '"w:answer" text', '"w:constraint" text', ...variables];
    if (!diagnosis) return { variables: own, body };
    return {
      variables: [...own, '"w:all" jsonb[]', '"w:start" integer := 1', '"w:size" integer'],
      body: `begin ${body} exception when others then ${bisect(stage, scope, list, run, entity)} end;`,
    };
  });
}

/** Writes ever smaller slices of the entries, until one alone fails as the real write did. */
function bisect({ diagnosis, stop }: Stage, scope: Scope, list: string, run: string, entity: string): string {
  const isSame = `sqlstate = ${scope.bind(diagnosis?.sqlState ?? '')} and "w:constraint" = ${scope.bind(diagnosis?.constraint ?? '')}`;
  const parts = `coalesce(${BATCH} -> 0 ->> 'p', ${BATCH} -> 0 ->> 'e')`;
  return `${REUSE_PLANS}
    "w:all" := array(select jsonb_array_elements(${list})); "w:size" := cardinality("w:all");
    while "w:start" <= cardinality("w:all") loop
      ${BATCH} := to_jsonb("w:all"["w:start" : "w:start" + "w:size" - 1]);
      begin
        ${run} "w:start" := "w:start" + "w:size"; "w:size" := "w:size" * 2;
      exception when others then
        get stacked diagnostics "w:constraint" = constraint_name;
        if "w:size" > 1 then "w:size" := ("w:size" + 1) / 2;
        elsif ${isSame} then perform ${stop('culprit', parts, entity)};
        else "w:start" := "w:start" + 1; end if;
      end;
    end loop;
    raise;`;
}
