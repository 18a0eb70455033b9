import { WritesetError } from '../../errors.ts';
import type { Draft, Place } from '../draft.ts';
import { invalid } from '../errors.ts';
import { at, type Path, spell } from '../path.ts';
import type { Drop, Input, Target } from '../types.ts';
import { currentTarget, keyedTarget, type Under } from './keys.ts';
import { link } from './links.ts';
import { createIfMissing, createRow, matchingRows, updateRow, upsertRow } from './rows.ts';
import { saveRow } from './save.ts';
import { given } from './values.ts';

type Apply = (draft: Draft, under: Under, input: Input, place: Place) => void;

const inside = ({ path, frame }: Place, step: string): Place => ({ path: at(path, step), frame });

const linking = {
  create(draft, under, data, place) {
    const edit = createRow(draft, under.relation.target, data, place);
    link(draft, under, edit.target, place, edit);
  },
  connect,
  connectOrCreate(draft, under, input, place) {
    const where = input.where as Input;
    const naming = { under, scoped: false, ifMissing: 'create' } as const;
    const target = keyedTarget(draft, under.relation.target, where, inside(place, 'where'), naming);
    createIfMissing(draft, target, input.create as Input, inside(place, 'create'), where);
    link(draft, under, target, place);
  },
} satisfies Record<string, Apply>;

const toMany = {
  ...linking,
  set: connect,
  replace(draft, under, data, place) {
    saveRow(draft, under.relation.target, data, place, under);
  },
  update(draft, under, input, place) {
    const where = input.where as Input;
    updateRow(
      draft,
      own(draft, under, where, inside(place, 'where')),
      input.data as Input,
      inside(place, 'data'),
      where,
    );
  },
  upsert(draft, under, input, place) {
    const target = own(draft, under, input.where as Input, inside(place, 'where'), 'create');
    upsertRow(draft, target, input, place);
    link(draft, under, target, place);
  },
  delete(draft, under, where, place) {
    remove(draft, under, own(draft, under, where, place), where);
  },
  disconnect(draft, under, where, place) {
    drop(draft, under, place, 'disconnect', own(draft, under, where, place));
  },
  updateMany(draft, under, input, place) {
    const rows = matchingRows(draft, under.relation.target, input.where as Input, inside(place, 'where'), true, under);
    updateRow(draft, rows, input.data as Input, inside(place, 'data'));
  },
  deleteMany(draft, under, where, place) {
    remove(draft, under, matchingRows(draft, under.relation.target, where, place, true, under));
  },
} satisfies Record<string, Apply>;

const toOne = {
  ...linking,
  update(draft, under, data, place) {
    updateRow(draft, currentTarget(draft, under, place, 'fail'), data, place);
  },
  upsert(draft, under, input, place) {
    const target = currentTarget(draft, under, place, 'create');
    upsertRow(draft, target, input, place);
    link(draft, under, target, place);
  },
  delete(draft, under, _true, place) {
    remove(draft, under, currentTarget(draft, under, place, 'fail'));
  },
  disconnect(draft, under, _true, place) {
    drop(draft, under, place, 'disconnect');
  },
} satisfies Record<string, Apply>;

export type Verb = keyof typeof toMany;

/** In a fixed order, so that the order of the input's keys cannot matter. */
export function applyVerbs(draft: Draft, under: Under, verbs: Input, path: Path): void {
  const { frame, relation } = under;
  const table: Readonly<Record<string, Apply>> = relation.many ? toMany : toOne;
  for (const verb in table) {
    const input = given(verbs, verb);
    if (input == null || input === false) continue;
    const here = at(path, verb);
    if (verb === 'set' || verb === 'replace') drop(draft, under, { path: here, frame }, verb);
    const apply = (item: unknown, place: Place) => {
      draft.countRow(place);
      table[verb]?.(draft, under, item as Input, place);
    };
    if (!Array.isArray(input)) apply(input, { path: here, frame });
    else for (const [index, item] of input.entries()) apply(item, { path: at(here, index), frame });
  }
}

export function drop(draft: Draft, { relation, edit }: Under, place: Place, by: Drop['by'], only?: Target): void {
  draft.drop(place, { relation, source: edit.target, only, by });
}

function own(draft: Draft, under: Under, where: Input, place: Place, ifMissing: Target['ifMissing'] = 'fail') {
  const target = keyedTarget(draft, under.relation.target, where, place, { under, scoped: true, ifMissing });
  if (ifMissing === 'fail') target.sought = undefined;
  return target;
}

/** A link that the deleted row does not hold itself has to go too. */
function remove(draft: Draft, under: Under, target: Target, where?: Input): void {
  draft.remove(target, where);
  if (under.relation.kind !== 'children') drop(draft, under, target, 'disconnect', target);
}

function connect(draft: Draft, under: Under, where: Input, place: Place): void {
  const { target: entity, kind } = under.relation;
  if (given(where, '_ref') != null) {
    draft.deferred.push(() => link(draft, under, labelled(draft, under, where, place.path), place));
    return;
  }
  const find = () => keyedTarget(draft, entity, where, place, { under, scoped: false, ifMissing: 'fail' });
  const target = kind === 'children' ? find() : draft.shared(place.frame, sayingOf(entity.index, where), find);
  link(draft, under, target, place);
}

export function sayingOf(subject: string | number, input: Input): string {
  return `${subject}${JSON.stringify(input, (_, value) => (isInexactInJson(value) ? [typeof value, String(value)] : value))}`;
}

function isInexactInJson(value: unknown): boolean {
  return typeof value === 'bigint' || (typeof value === 'number' && !Number.isFinite(value));
}

function labelled(draft: Draft, { relation }: Under, where: Input, path: Path): Target {
  if (Object.values(where).filter((value) => value !== undefined).length > 1) {
    throw invalid('Give either a "_ref" or a key, not both.', path);
  }
  const target = draft.labels.get(where._ref as string)?.[0]?.target;
  if (target?.entity === relation.target) return target;
  const message = `No ${relation.target.names.type} has this "_ref". Give it to a new one in the same root field.`;
  throw new WritesetError('NOT_FOUND', message, { inputPath: spell(path, '_ref') });
}
