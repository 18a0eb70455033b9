import type { StandardSchemaV1 } from '@standard-schema/spec';
import { GraphQLError } from 'graphql';
import { ConfigError, type InputPath, WritesetError } from '../errors.ts';
import type { Column, Entity } from '../model/types.ts';
import type { Draft, Place } from './draft.ts';
import { invalid } from './errors.ts';
import { parentColumnFor } from './foreign-keys.ts';
import { ifFound, ifMissing } from './frames.ts';
import type { EntityHooks, Hooks, Values } from './hooks.ts';
import { given, textOf } from './input/values.ts';
import { type Path, spell } from './path.ts';
import type { Edit, Input, KeyPart } from './types.ts';

/**
 * Runs `validate` and `beforeWrite` on every row that the input names. A row that may turn out to be stored or new
 * goes through them as both, and a refusal counts only for what it turns out to be.
 */
export async function applyHooks(draft: Draft, hooks: Hooks, context: object): Promise<void> {
  if (hooks.size === 0) return;
  const attempt = async (place: Place, run: () => Promise<unknown>) => {
    try {
      await run();
    } catch (error) {
      draft.refuse(place, located(error, spell(place.path)));
    }
  };

  for (const edit of [...draft.edits]) {
    const own = hooks.get(edit.target.entity);
    if (!own?.validate && !own?.beforeWrite) continue;
    const { target, path, frame, applies } = edit;
    const asNew = applies === 'both' ? splitOffNew(draft, edit) : applies === 'new' ? edit : undefined;
    if (asNew) {
      const place = { path, frame: applies === 'both' ? ifMissing(frame, target) : frame };
      await attempt(place, () => runHooks(own, 'create', asNew, context));
    }
    if (applies === 'new' || target.role === 'join' || target.finds.length === 0) continue;
    const isCertain = target.ifMissing === 'fail' && applies === 'stored';
    if (applies === 'either' && target.edits.some((other) => other.input)) continue;
    await attempt({ path, frame: isCertain ? frame : ifFound(frame, target) }, () =>
      runHooks(own, 'update', edit, context),
    );
    if (applies === 'both' && asNew) findByHookedKey(edit, asNew);
  }

  for (const removal of draft.removals) {
    const { entity } = removal.target;
    const beforeWrite = hooks.get(entity)?.beforeWrite;
    if (!beforeWrite) continue;
    const key = removal.where && byKey(entity, removal.where);
    await attempt(removal, async () =>
      beforeWrite({ action: 'delete', values: {}, key, inputPath: spell(removal.path), context }),
    );
  }
}

function splitOffNew(draft: Draft, edit: Edit): Edit {
  edit.applies = 'stored';
  const copy = draft.edit(edit.target, edit, 'new', edit.input, edit.where);
  return Object.assign(copy, { values: edit.values.slice(), links: edit.links });
}

/** A saved row is named by its own values, so a key that the hooks tidy the same way for both actions is sought tidy. */
function findByHookedKey({ target, values }: Edit, asNew: Edit): void {
  const tidied = (part: KeyPart): KeyPart => {
    const text = values[part.column.index];
    return !part.from && text != null && text === asNew.values[part.column.index] ? { ...part, text } : part;
  };
  target.finds = target.finds.map((find) => ({ ...find, key: find.key.map(tidied) }));
}

async function runHooks(hooks: EntityHooks, action: 'create' | 'update', edit: Edit, context: object): Promise<void> {
  const { entity, finds } = edit.target;
  const stated = edit.input ? byKey(entity, edit.input) : {};
  const values: Values = {};
  for (const { key, index } of entity.columns) if (edit.values[index] !== undefined) values[key] = stated[key];

  const named = finds[0]?.key.filter(({ column }) => column.key in stated) ?? [];
  const savedKey =
    named.length > 0 ? Object.fromEntries(named.map(({ column }) => [column.key, stated[column.key]])) : undefined;
  const key = edit.where ? byKey(entity, edit.where) : edit.explicit ? undefined : savedKey;
  const isOnlyLinked = action === 'update' && !edit.explicit && Object.keys(values).every((name) => key && name in key);

  const { validate, beforeWrite } = hooks;
  const schema = validate && ('~standard' in validate ? validate : validate[action]);
  if (schema && edit.input) {
    const checked = await validated(schema, entity, values, spell(edit.path)).catch((error: unknown) => {
      // A key alone need not be a valid row.
      if (isOnlyLinked) return {};
      throw error;
    });
    // A schema's defaults are for new rows. In an update they would overwrite what was left out.
    const kept = Object.entries(checked).filter(([name]) =>
      action === 'create' ? hasColumn(entity, name) : name in values,
    );
    layOver(edit, values, Object.fromEntries(kept), () => false);
  }
  const returned = await beforeWrite?.({ action, values: { ...values }, key, inputPath: spell(edit.path), context });
  if (returned) layOver(edit, values, returned, (column) => isWrittenUnseen(edit, column));
}

/** A hook sees neither links nor increments, and a client must not get round its values by those. */
function isWrittenUnseen({ target, links, increments }: Edit, column: Column): boolean {
  const linked = [...links, ...target.edits.flatMap((each) => (each.applies === 'either' ? each.links : []))];
  return increments?.[column.index] !== undefined || linked.some((link) => parentColumnFor(link.foreignKey, column));
}

async function validated(schema: StandardSchemaV1, entity: Entity, values: Values, path: InputPath): Promise<Values> {
  const result = await schema['~standard'].validate({ ...values });
  if (!result.issues) return typeof result.value === 'object' && result.value ? (result.value as Values) : {};
  const issues = result.issues.map(({ message, path: steps = [] }) => {
    const [first, ...rest] = steps.map((step) => (typeof step === 'object' ? step.key : step));
    const column = entity.columns.find((each) => each.key === first && !each.hidden);
    const below = column ? [column.field, ...rest.map((step) => (typeof step === 'number' ? step : String(step)))] : [];
    return { message, inputPath: [...path, ...below] };
  });
  const [{ message, inputPath } = { message: 'The row is not valid.', inputPath: path }] = issues;
  throw new WritesetError('INVALID_INPUT', message, { inputPath, issues });
}

function layOver(edit: Edit, values: Values, more: Values, insists: (column: Column) => boolean): void {
  const { entity } = edit.target;
  for (const [key, value] of Object.entries(more)) {
    if (value === undefined || value === values[key]) continue;
    const { column, apiValue, text } = hookValue(entity, key, value, edit.path);
    if (edit.values[column.index] !== undefined || insists(column)) {
      edit.values[column.index] = text;
      if (edit.increments) edit.increments[column.index] = undefined;
    } else {
      edit.filled ??= [];
      edit.filled[column.index] = { kind: 'text', text };
    }
    values[key] = apiValue;
  }
}

export function hookValue(entity: Entity, key: string, value: unknown, path: Path) {
  const column = entity.columns.find((each) => each.key === key);
  if (!column) throw new ConfigError(`entities.${entity.key}.beforeWrite returned "${key}", which is no column.`);
  const apiValue = column.fromDrizzle(value);
  try {
    return { column, apiValue, text: textOf(column, apiValue, path) };
  } catch (error) {
    if (!column.hidden || !(error instanceof WritesetError)) throw error;
    throw invalid(`A value that the server fills in for this ${entity.names.type} does not fit its column.`, path);
  }
}

function hasColumn(entity: Entity, key: string): boolean {
  return entity.columns.some((column) => column.key === key);
}

function byKey(entity: Entity, input: Input): Values {
  const entries = entity.columns.map((column) => [column.key, given(input, column.field)] as const);
  return Object.fromEntries(entries.filter(([, value]) => value !== undefined));
}

/** Gives a hook's refusal the row's path. A path of its own starts at the row, unless it extends the one it was `told`. */
export function located(error: unknown, row: InputPath, told: InputPath = row): unknown {
  if (!(error instanceof GraphQLError)) return error;
  const { code, ...details } = error.extensions;
  const own = (details.inputPath ?? []) as InputPath;
  const inputPath = [...row, ...own.slice(told.every((step, index) => own[index] === step) ? told.length : 0)];
  if (error instanceof WritesetError) return new WritesetError(error.code, error.message, { ...details, inputPath });
  return new GraphQLError(error.message, { extensions: { ...details, code: code ?? 'INVALID_INPUT', inputPath } });
}
