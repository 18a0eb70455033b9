import { ConfigError } from '../errors.ts';
import type { EntityConfig } from './config.ts';
import { byText, camelCase, firstFree, pascalCase, plural, singular, upperFirst } from './naming.ts';
import type { EntityNames } from './types.ts';

const RESERVED_TYPES = `Query Mutation Subscription PageInfo ID Int Float String Boolean
  BigInt Decimal DateTime Date Time Interval UUID JSON Bytes`.split(/\s+/);

interface Wish {
  readonly key: string;
  readonly type: string;
  readonly pluralType: string;
  /** Lower ranks choose first. */
  readonly rank: number;
}

function pluralOf(type: string): string {
  const many = plural(type);
  return many === type ? `${type}List` : many;
}

function wishOf(key: string, config: EntityConfig | undefined): Wish {
  const fromKey = pascalCase(key);
  const type = config?.name ? upperFirst(config.name) : singular(fromKey);
  const keyIsPlural = !config?.name && type !== fromKey;
  const pluralType = config?.plural ? upperFirst(config.plural) : keyIsPlural ? fromKey : pluralOf(type);
  const rank = config?.name || config?.plural ? 0 : keyIsPlural ? 1 : 2;
  return { key, type, pluralType: pluralType === type ? `${type}List` : pluralType, rank };
}

const rootFields = ({ type, pluralType }: Pick<Wish, 'type' | 'pluralType'>) => {
  const many = camelCase(pluralType);
  return [camelCase(type), many, `${many}Connection`, `${many}Aggregate`] as const;
};

/** Every table that can have its own name gets it first. The others get `Row` appended, then a number. */
export function nameEntities(keys: readonly string[], configs: ReadonlyMap<string, EntityConfig>) {
  const typeNames = new Set(RESERVED_TYPES);
  // Both of an entity's names follow "create" in a mutation's name, so they share one space.
  const nouns = new Set<string>();
  const queries = new Set<string>();
  const names = new Map<string, EntityNames>();

  const queriesAreFree = (wish: Wish) => rootFields(wish).every((field) => !queries.has(field));
  const nounsAreFree = ({ type, pluralType }: Wish) =>
    !typeNames.has(type) && !nouns.has(type) && !nouns.has(pluralType);
  const isFree = (wish: Wish) => nounsAreFree(wish) && queriesAreFree(wish);
  const grant = ({ key, type, pluralType }: Wish, fields: ReturnType<typeof rootFields>) => {
    typeNames.add(type);
    nouns.add(type).add(pluralType);
    for (const field of fields) queries.add(field);
    names.set(key, { type, pluralType, one: fields[0], many: fields[1] });
  };

  const wishes = keys.map((key) => wishOf(key, configs.get(key)));
  wishes.sort((a, b) => a.rank - b.rank || byText(a.key, b.key));
  for (const wish of wishes) {
    if (isFree(wish)) grant(wish, rootFields(wish));
    else if (wish.rank === 0) {
      const wanted = `"${wish.type}" or "${wish.pluralType}"`;
      throw new ConfigError(
        `Option "entities.${wish.key}": the name ${wanted} is taken. Set another "name" or "plural".`,
      );
    }
  }
  for (const wish of wishes.filter(({ key }) => !names.has(key))) {
    const called = (type: string) => ({ ...wish, type, pluralType: type.replace(/Row(\d*)$/, 'Rows$1') });
    const fallback = called(firstFree([`${wish.type}Row`], (type) => isFree(called(type))));
    grant(fallback, rootFields(queriesAreFree(wish) ? wish : fallback));
  }
  return { names, typeNames };
}
