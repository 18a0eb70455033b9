import type { Entity } from '../../model/types.ts';
import type { Draft, Place } from '../draft.ts';
import { TOP } from '../frames.ts';
import { at } from '../path.ts';
import type { Input, Operation, Target } from '../types.ts';
import { keyedTarget } from './keys.ts';
import { createRow, matchingRows, updateRow, upsertRow } from './rows.ts';
import { saveRow } from './save.ts';

const WHERE: Place = { path: at(undefined, 'where'), frame: TOP };
const DATA: Place = { path: at(undefined, 'data'), frame: TOP };

/** Notes all that a root field's arguments say, and gives the rows that it returns. */
export function readRootField(draft: Draft, entity: Entity, operation: Operation, args: Input): Target[] {
  const where = args.where as Input;
  const data = args.data as Input;
  const named = (ifMissing: Target['ifMissing']) => {
    draft.countRow(WHERE);
    const target = keyedTarget(draft, entity, where, WHERE, { scoped: false, ifMissing });
    if (ifMissing === 'fail') target.sought = undefined;
    return target;
  };
  const matching = () => matchingRows(draft, entity, where, WHERE, args.all === true);
  const write = (row: Input, place: Place) => {
    draft.countRow(place);
    return operation.startsWith('save')
      ? saveRow(draft, entity, row, place)
      : createRow(draft, entity, row, place).target;
  };

  switch (operation) {
    case 'create':
    case 'save':
      return [write(data, DATA)];
    case 'createMany':
    case 'saveMany':
      return (args.data as Input[]).map((row, index) => write(row, { path: at(DATA.path, index), frame: TOP }));
    case 'update':
    case 'updateMany': {
      const target = operation === 'update' ? named('fail') : matching();
      updateRow(draft, target, data, DATA, operation === 'update' ? where : undefined);
      return [target];
    }
    case 'delete':
    case 'deleteMany': {
      const target = operation === 'delete' ? named('fail') : matching();
      draft.remove(target, operation === 'delete' ? where : undefined);
      return [target];
    }
    case 'upsert': {
      const target = named('create');
      upsertRow(draft, target, args, { path: undefined, frame: TOP });
      return [target];
    }
  }
}
