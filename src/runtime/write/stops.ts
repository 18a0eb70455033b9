import { type ErrorCode, type InputPath, WritesetError } from '../../errors.ts';
import type { Column, Entity, ForeignKey, Model } from '../../model/types.ts';
import type { Stopped } from '../../sql/write/aborts.ts';
import { located } from '../../write/apply-hooks.ts';
import { notFound, quoteFields } from '../../write/errors.ts';
import { childColumns, keyOf } from '../../write/foreign-keys.ts';
import { spell } from '../../write/path.ts';
import type { Plan } from '../../write/plan/types.ts';
import { mayCreate } from '../../write/planned.ts';
import type { Drop, Part, Refusal, Target, WriteSet } from '../../write/types.ts';
import { blocked, missingParent, uniqueError } from './constraints.ts';
import { editsAmong, placeOfColumns, placeOfKey, placeOfRow, placesOf } from './places.ts';
import { keyNamed } from './violation.ts';

export function partsIn({ parts }: WriteSet, list: string | undefined): Part[] {
  const numbers = (list ?? '').split(',').filter(Boolean).map(Number);
  return numbers.sort((a, b) => a - b).flatMap((n) => parts[n] ?? []);
}

/** The error for a write that stopped itself. Undefined where that is no fault of the input. */
export function stopError(model: Model, { writeSet, rules }: Plan, { reason, details }: Stopped): unknown {
  const partsAt = (index: number) => partsIn(writeSet, details[index]);
  const entityAt = (index: number) => model.entities[Number(details[index])] as Entity;
  const keyAt = (index: number) => entityAt(index).foreignKeys[Number(details[index + 1])] as ForeignKey;
  const parts = partsAt(0);

  switch (reason) {
    case 'missing':
      return missing(parts[0] as Target);
    case 'stale': {
      const { entity, path } = parts[0] as Target;
      const message = `This ${entity.names.type} has changed since it was read. Read it again, and repeat your change.`;
      return failure('STALE_VERSION', message, spell(path, entity.version?.field ?? ''));
    }
    case 'refused':
      return (parts[0] as Refusal).error;
    case 'vetoed': {
      const refusal = writeSet.consequences[Number(details[1])]?.refusal;
      return refusal && located(refusal.error, spell(parts[0]?.path), refusal.inputPath);
    }
    case 'twoValues': {
      const entity = entityAt(2);
      const column = entity.columns[Number(details[3])] as Column;
      const [one = placeOfRow(parts), ...others] = placesOf([...new Set([...parts, ...partsAt(1)])], [column]);
      const subject = column.hidden ? 'one key' : `"${column.field}"`;
      return contradiction(
        `One ${entity.names.type} is given two values for ${subject}. Give one.`,
        one,
        others.at(-1) ?? one,
      );
    }
    case 'twoParents': {
      const foreignKey = keyAt(2);
      const message = `One ${foreignKey.child.names.type} is linked to two ${foreignKey.parent.names.pluralType}, but can have only one.`;
      const [a, b] = [...parts, ...partsAt(1)].sort((x, y) => x.n - y.n).map((part) => placeOfKey([part], foreignKey));
      return contradiction(message, a ?? [], b ?? []);
    }
    case 'sharedParent': {
      const foreignKey = keyAt(2);
      const message = `Two ${foreignKey.child.names.pluralType} are linked to one ${foreignKey.parent.names.type}, which can have only one.`;
      return contradiction(message, placeOfKey(parts, foreignKey), placeOfKey(partsAt(1), foreignKey));
    }
    case 'keptAndDropped': {
      const { relation, path } = partsAt(1)[0] as Drop;
      const foreignKey = keyOf(relation);
      const message = `One ${relation.target.names.type} is both linked to "${relation.name}" and taken out of it. Do one of the two.`;
      return contradiction(message, placeOfKey(parts, foreignKey), spell(path));
    }
    case 'writtenAndDeleted': {
      const message = `One ${entityAt(2).names.type} is both written and deleted. Do one of the two.`;
      return contradiction(message, placeOfRow(parts), placeOfRow(partsAt(1)));
    }
    case 'linkedAndDeleted': {
      const message = `One ${keyAt(2).parent.names.type} is both linked to and deleted. Do one of the two.`;
      return contradiction(message, placeOfKey(parts, keyAt(2)), placeOfRow(partsAt(1)));
    }
    case 'required':
      return required(parts[0] as Drop);
    case 'noParent':
      return failure('NOT_FOUND', missingParent(keyAt(1)), placeOfColumns(parts, childColumns(keyAt(1))));
    case 'parentDeleted':
      return failure('FOREIGN_KEY_VIOLATION', missingParent(keyAt(1)), placeOfColumns(parts, childColumns(keyAt(1))));
    case 'leftBehind': {
      const key = keyAt(1).pairs.map((pair) => pair.parent);
      return blocked(rules.policy, keyAt(1), true, placeOfColumns(parts, key));
    }
    case 'nullKey': {
      const { parent, pairs } = keyAt(1);
      const key = quoteFields(pairs.map((pair) => pair.parent)) || 'key';
      return failure(
        'INVALID_INPUT',
        `This ${parent.names.type} has no ${key}, so nothing can be linked to it.`,
        placeOfKey(parts, keyAt(1)),
      );
    }
    case 'forbidden':
      return failure(
        'FORBIDDEN',
        rules.policy.exposes(entityAt(1))
          ? `You may not ${details[2]} this ${entityAt(1).names.type}${details[2] === 'delete' ? '' : ' in this way'}.`
          : `This would ${details[2]} other rows, which you may not do.`,
        placeOfRow(details[2] === 'create' ? [...editsAmong(parts).filter(mayCreate), ...parts] : parts),
      );
    case 'taken': {
      const entity = entityAt(1);
      const constraint = details.slice(4).join('/');
      const indexed = details[3]?.split(',') ?? [];
      const columns =
        keyNamed(entity, constraint)?.columns ?? entity.columns.filter(({ index }) => indexed.includes(`${index}`));
      return uniqueError(entity, columns, placeOfColumns(parts, columns), details[2] === 't' ? constraint : undefined);
    }
    case 'culprit':
    case 'unpaired':
    case 'diagnosed':
      return undefined;
  }
}

function failure(code: ErrorCode, message: string, inputPath: InputPath): WritesetError {
  return new WritesetError(code, message, { inputPath });
}

function contradiction(message: string, inputPath: InputPath, otherInputPath: InputPath): WritesetError {
  return new WritesetError('CONFLICTING_INPUT', message, { inputPath, otherInputPath });
}

function missing(target: Target): unknown {
  if (target.ifMissing !== 'create' || target.frame.when) return target.complaint?.(target) ?? notFound(target);
  const message = `The database did not store this ${target.entity.names.type}, so nothing can be linked to it. A trigger may have skipped it.`;
  return failure('CHECK_VIOLATION', message, spell(target.path));
}

function required({ relation, path, by }: Drop): WritesetError {
  const { name, source, target, kind, orphans } = relation;
  const [holder, held] = kind === 'parent' ? [source, target] : [target, source];
  const problem =
    orphans === 'refuse'
      ? `No ${target.names.type} may be dropped from "${name}".`
      : `Every ${holder.names.type} needs its ${held.names.type}.`;
  const way =
    kind === 'parent'
      ? `Connect another one, or delete the ${source.names.type}.`
      : `Remove ${by === 'release' ? 'the present one' : 'it'} with "delete", or connect it to another ${source.names.type}.`;
  return failure('REQUIRED_RELATION', `${problem} ${way}`, spell(path));
}
