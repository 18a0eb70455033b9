import type { ValueKind, ValueType } from './types.ts';

/** Each entry lists a type's spellings, with its `base` first. */
const SPELLINGS: Partial<Record<ValueKind, readonly string[]>> = {
  int: ['smallint,int2,smallserial,serial2', 'integer,int,int4,serial,serial4'],
  bigint: ['bigint,int8,bigserial,serial8'],
  float: ['real,float4', 'double precision,float8,float'],
  decimal: ['numeric,decimal'],
  boolean: ['boolean,bool'],
  text: ['text', 'varchar,character varying', 'bpchar,char,character', 'citext'],
  datetime: ['timestamp,timestamp without time zone', 'timestamptz,timestamp with time zone'],
  date: ['date'],
  time: ['time,time without time zone', 'timetz,time with time zone'],
  interval: ['interval'],
  uuid: ['uuid'],
  json: ['json', 'jsonb'],
  bytes: ['bytea'],
  other: ['varbit,bit varying'],
};

const KNOWN = new Map<string, { kind: ValueKind; base: string }>();
for (const [kind, types] of Object.entries(SPELLINGS)) {
  for (const names of types.map((type) => type.split(','))) {
    for (const name of names) KNOWN.set(name, { kind: kind as ValueKind, base: names[0] ?? name });
  }
}

const UNORDERED = new Set(['json', 'jsonpath', 'xml', 'point', 'line', 'lseg', 'box', 'path', 'polygon', 'circle']);

export interface SqlType {
  readonly type: ValueType;
  /** For one element. See `Column.castType`. */
  readonly cast: string;
  readonly serial: boolean;
}

/** Reads a type as DDL spells it: `varchar(20)`, `timestamp (3) with time zone`, `extensions.citext[]`. */
export function readSqlType(declared: string): SqlType {
  const element = declared.replace(/\s*\[\d*\]/g, '').trim();
  const dimensions = declared.match(/\[\d*\]/g)?.length ?? 0;
  const [first, second] = /\((.*)\)/.exec(element)?.[1]?.split(',').map(Number) ?? [];
  const bare = element.replace(/\s*\(.*\)|\s+collate\s.*/gi, '');
  const name = bare.toLowerCase().replace(/^.*\.|"/g, '');
  const unit = /^interval .*?(\w+)$/.exec(name)?.[1];
  const { kind, base } = KNOWN.get(unit ? 'interval' : name) ?? { kind: 'other', base: name };
  const sized = base === 'varchar' || base === 'bpchar' || base === 'bit' || base === 'varbit';
  const precise = kind === 'decimal' || kind === 'datetime' || kind === 'time' || kind === 'interval';
  const serial = kind !== 'other' && name.includes('serial');
  const type: ValueType = {
    kind,
    base,
    dimensions,
    ordered: !UNORDERED.has(base),
    maxLength: sized ? (first ?? (/^(?:char|character|bit)$/.test(name) ? 1 : undefined)) : undefined,
    precision: precise ? first : undefined,
    scale: kind === 'decimal' && first !== undefined ? (second ?? 0) : undefined,
    smallestUnit: unit,
  };
  const cast = base === 'bit' ? 'varbit' : sized || serial ? base : kind === 'text' ? bare : element;
  return { type, cast, serial };
}
