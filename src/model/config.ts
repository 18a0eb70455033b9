import { ConfigError } from '../errors.ts';
import { didYouMean } from '../suggest.ts';
import { isValidName } from './naming.ts';

/** The option `entities.T` once it is checked, without its hooks. */
export interface EntityConfig {
  readonly name?: string | undefined;
  readonly plural?: string | undefined;
  readonly hidden?: readonly string[] | undefined;
  readonly readOnly?: readonly string[] | undefined;
  readonly version?: string | undefined;
  readonly relations?: Readonly<Record<string, RelationConfig | undefined>> | undefined;
}

type Fields = Readonly<Record<string, unknown>>;

export interface RelationConfig {
  readonly name?: string | undefined;
  readonly hidden?: boolean | undefined;
  readonly orphans?: 'delete' | 'refuse' | undefined;
  readonly onDelete?: 'cascade' | undefined;
  readonly where?: Fields | undefined;
  readonly orderBy?: Fields | readonly Fields[] | undefined;
}

export function expectOption(path: string, holds: boolean, what: string): void {
  if (!holds) throw new ConfigError(`Option "${path}" must be ${what}.`);
}

/** Names the nearest valid name, or else the first few. */
export function unknownName(path: string, noun: string, name: string, known: readonly string[]): ConfigError {
  const listed = known.slice(0, 20).join(', ') + (known.length > 20 ? ', …' : '');
  const hint = didYouMean(name, known) || (known.length > 0 ? ` There are: ${listed}.` : ' There are none.');
  return new ConfigError(`Unknown ${noun} "${name}"${path && ` in option "${path}"`}.${hint}`);
}

export const isRecord = (value: unknown): value is Fields =>
  typeof value === 'object' && value !== null && !Array.isArray(value);

/** The entries of an object whose keys must all be known, without those that are undefined. */
export function checkKeys(path: string, given: unknown, known: readonly string[], noun = 'option') {
  expectOption(path, isRecord(given), 'an object');
  const valid = new Set(known);
  const entries = Object.entries(given as Fields);
  for (const [name] of entries) if (!valid.has(name)) throw unknownName(path, noun, name, known);
  return entries.filter(([, value]) => value !== undefined);
}

type Check = (path: string, value: unknown) => void;

const expects =
  (holds: (value: unknown) => boolean, what: string): Check =>
  (path, value) =>
    expectOption(path, holds(value), what);

const oneOf =
  (...choices: string[]): Check =>
  (path, value) => {
    if (!choices.includes(value as string)) throw unknownName(path, 'value', String(value), choices);
  };

const isString = (value: unknown) => typeof value === 'string';
const aName = expects((value) => isString(value) && isValidName(value), 'a GraphQL name: letters, digits and "_"');
const aFunction = expects((value) => typeof value === 'function', 'a function');
const columnKeys = expects((value) => Array.isArray(value) && value.every(isString), 'a list of column keys');
const isValidator = (value: unknown) => '~standard' in Object(value);
const aValidator = expects(isValidator, 'a Standard Schema, such as one from Zod');

function checkGroup(path: string, given: unknown, checks: Record<string, Check>): void {
  for (const [name, value] of checkKeys(path, given, Object.keys(checks))) checks[name]?.(`${path}.${name}`, value);
}

const RELATION_CHECKS: Record<keyof RelationConfig, Check> = {
  name: aName,
  hidden: expects((value) => typeof value === 'boolean', 'a boolean'),
  orphans: oneOf('delete', 'refuse'),
  onDelete: oneOf('cascade'),
  where: expects(isRecord, 'a filter, such as { active: { eq: true } }'),
  orderBy: expects((value) => [value].flat().every(isRecord), 'a list such as [{ position: "ASC" }]'),
};

const ENTITY_CHECKS: Record<string, Check> = {
  name: aName,
  plural: aName,
  hidden: columnKeys,
  readOnly: columnKeys,
  version: expects(isString, 'a column key'),
  relations(path, value) {
    expectOption(path, isRecord(value), 'an object');
    for (const [name, relation] of Object.entries(value as Fields)) {
      if (relation !== undefined) checkGroup(`${path}.${name}`, relation, RELATION_CHECKS);
    }
  },
  validate(path, value) {
    if (!isRecord(value) || isValidator(value)) aValidator(path, value);
    else checkGroup(path, value, { create: aValidator, update: aValidator });
  },
  beforeWrite: aFunction,
  afterCommit: aFunction,
};

/** Checks the shape of the option `entities`. The names of columns and relations are checked where they are used. */
export function readConfigs(entities: unknown, tableKeys: readonly string[]): Map<string, EntityConfig> {
  const entries = checkKeys('entities', entities ?? {}, tableKeys, 'table');
  for (const [key, config] of entries) checkGroup(`entities.${key}`, config, ENTITY_CHECKS);
  return new Map(entries as [string, EntityConfig][]);
}
