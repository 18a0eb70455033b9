import * as pg from 'drizzle-orm/pg-core';
import fc from 'fast-check';
import { matrix, raw } from './columns.ts';
import type { Sample, Samples } from './samples.ts';
import * as any from './samples.ts';

interface Type {
  readonly column: any;
  readonly graphql: string;
  readonly samples: Samples;
  /** Always tried, whatever the seed. */
  readonly edges: readonly Sample[];
}

const type = (column, graphql: string, samples: Samples, ...edges: (Sample | string | number)[]): Type => ({
  ...{ column, graphql, samples },
  edges: edges.map((edge) => (typeof edge === 'object' ? edge : [edge, String(edge)])),
});

const LABELS: Sample[] = [
  ['plain', 'plain'],
  ['in_progress2', 'in progress'],
  ['in_progress', 'in_progress'],
  ['_2xl', '2xl'],
  ['_null', 'null'],
  ['NULL', 'NULL'],
  ['_true', 'true'],
  ['_', ''],
  ['a_b_c_', 'a"b,c}'],
  ['geschlossen_u5b8c', 'geschlössen 完'],
  ['constructor', 'constructor'],
  ['_proto__', '__proto__'],
];
const label = pg.pgEnum('label', LABELS.map(([, stored]) => stored) as [string]);
const labels = fc.constantFrom(...LABELS);

const NON_FINITE = ['NaN', 'Infinity', '-Infinity'];
const FAR_INSTANTS: (Sample | string)[] = [
  'infinity',
  '-infinity',
  ['-000043-03-15T12:00:00.000Z', '0044-03-15 12:00:00+00 BC'],
  ['0000-02-29T00:00:00.000001Z', '0001-02-29 00:00:00.000001+00 BC'],
  ['+294276-12-31T23:59:59.999999Z', '294276-12-31 23:59:59.999999+00'],
  // The hours that the process's zone skips and repeats.
  ['2026-03-08T02:30:00.000Z', '2026-03-08 02:30:00+00'],
  ['2026-11-01T01:30:00.100Z', '2026-11-01 01:30:00.1+00'],
];
const unpadded = any.alike(any.strings(5).map((text) => text.replace(/ +$/, '')));
const cents = any.decimals(8, fc.constant(2));
const addresses = any.alike(fc.ipV4());
const uuids = any.alike(fc.uuid());

export const TYPES: Record<string, Type> = {
  smallint: type(pg.smallint(), 'Int', any.integers(16), -32_768, 32_767),
  integer: type(pg.integer(), 'Int', any.integers(32), -2_147_483_648, 2_147_483_647),
  bigint: type(pg.bigint({ mode: 'bigint' }), 'BigInt', any.bigints, '9007199254740993', '-9223372036854775808'),
  bigintAsNumber: type(pg.bigint({ mode: 'number' }), 'BigInt', any.bigints, '9223372036854775807'),
  real: type(pg.real(), 'Float', any.reals, 0.1, 3.4028235e38, 1e-45, 1.0000001, 6e10, ...NON_FINITE),
  double: type(
    pg.doublePrecision(),
    'Float',
    any.doubles,
    0.1 + 0.2,
    Number.MAX_VALUE,
    Number.MIN_VALUE,
    ...NON_FINITE,
  ),
  numeric: type(pg.numeric(), 'Decimal', any.decimals(30, fc.nat(30)), '10.500', ...NON_FINITE),
  numericWithScale: type(
    pg.numeric({ precision: 10, scale: 2, mode: 'number' }),
    'Decimal',
    cents,
    '99999999.99',
    'NaN',
  ),
  boolean: type(pg.boolean(), 'Boolean', any.alike(fc.boolean())),
  text: type(pg.text(), 'String', any.texts, '', ' padded ', '\ufeff', 'e\u0301', '\u2028'),
  varchar: type(pg.varchar({ length: 5 }), 'String', any.alike(any.strings(5)), '😀😀😀😀😀', 'a    '),
  char: type(pg.char({ length: 5 }), 'String', unpadded, '', ' a'),
  citext: type(raw('citext'), 'String', any.texts, 'MiXed'),
  timestamptz: type(pg.timestamp({ withTimezone: true }), 'DateTime', any.instants(), ...FAR_INSTANTS),
  timestamp: type(pg.timestamp({ mode: 'string' }), 'DateTime', any.instants(), ...FAR_INSTANTS),
  timestampInMillis: type(pg.timestamp({ precision: 3, withTimezone: true }), 'DateTime', any.instants(3)),
  date: type(pg.date({ mode: 'date' }), 'Date', any.dates, 'infinity', '2024-02-29', [
    '-000043-03-15',
    '0044-03-15 BC',
  ]),
  time: type(pg.time(), 'Time', any.times, '00:00:00', '24:00:00', '10:00:10'),
  timetz: type(pg.time({ withTimezone: true }), 'Time', any.zonedTimes),
  interval: type(pg.interval(), 'Interval', any.intervals, 'PT0S', 'P1D', 'PT24H', 'P-1M1DT-0.000001S', 'P-1DT-1H'),
  uuid: type(pg.uuid(), 'UUID', uuids, '00000000-0000-0000-0000-000000000000'),
  json: type(pg.json(), 'JSON', any.documents, ['10.5', '"10.5"']),
  jsonb: type(
    pg.jsonb(),
    'JSON',
    any.documents,
    ['10.5', '"10.5"'],
    ['null', '"null"'],
    ['{}', '"{}"'],
    [false, 'false'],
  ),
  bytea: type(raw('bytea'), 'Bytes', any.bytes, ['', '\\x'], ['/wD+', '\\xff00fe'], ['XHg0MQ==', '\\x5c783431']),
  enum: type(label(), 'Label', labels, ...LABELS),
  inet: type(pg.inet(), 'String', addresses, '10.0.0.1/8', '2001:db8::1'),
  cidr: type(pg.cidr(), 'String', any.alike(fc.ipV4().map((address) => `${address}/32`)), '10.0.0.0/8'),
  macaddr: type(pg.macaddr(), 'String', any.macAddresses),
  point: type(pg.point(), 'String', any.points, '(0.30000000000000004,1)'),
  bit: type(pg.bit({ dimensions: 4 }), 'String', any.bits(4, 4)),
  varbit: type(raw('bit varying(6)'), 'String', any.bits(0, 6)),
  range: type(raw('int4range'), 'String', any.alike(fc.nat(99).map((end) => `[-1,${end})`)), 'empty'),
  integerArray: type(pg.integer().array(), '[Int]', any.arrays(any.integers(32))),
  bigintArray: type(pg.bigint({ mode: 'bigint' }).array(), '[BigInt]', any.arrays(any.bigints)),
  doubleArray: type(pg.doublePrecision().array(), '[Float]', any.arrays(any.doubles), [NON_FINITE, `{${NON_FINITE}}`]),
  numericArray: type(pg.numeric({ precision: 10, scale: 2 }).array(), '[Decimal]', any.arrays(cents)),
  textArray: type(pg.text().array(), '[String]', any.arrays(any.texts), [['NULL', null, ''], '{"NULL",NULL,""}']),
  charArray: type(pg.char({ length: 5 }).array(), '[String]', any.arrays(unpadded)),
  timestamptzArray: type(pg.timestamp({ withTimezone: true }).array(), '[DateTime]', any.arrays(any.instants())),
  dateArray: type(pg.date().array(), '[Date]', any.arrays(any.dates)),
  intervalArray: type(pg.interval().array(), '[Interval]', any.arrays(any.intervals)),
  uuidArray: type(pg.uuid().array(), '[UUID]', any.arrays(uuids)),
  jsonArray: type(pg.json().array(), '[JSON]', any.arrays(any.documents)),
  jsonbArray: type(pg.jsonb().array(), '[JSON]', any.arrays(any.documents), [[[1, 2], [3]], '{"[1,2]","[3]"}']),
  byteaArray: type(raw('bytea').array(), '[Bytes]', any.arrays(any.bytes)),
  enumArray: type(label().array(), '[Label]', any.arrays(labels)),
  inetArray: type(pg.inet().array(), '[String]', any.arrays(addresses)),
  pointArray: type(pg.point().array(), '[String]', any.arrays(any.points)),
  integerMatrix: type(matrix(pg.integer()), '[[Int]]', any.matrices(any.integers(32))),
  textMatrix: type(matrix(pg.text()), '[[String]]', any.matrices(any.texts)),
  timestampMatrix: type(matrix(pg.timestamp()), '[[DateTime]]', any.matrices(any.instants())),
};

export const boxes = pg.pgTable('boxes', { id: pg.integer().primaryKey() });
export const samples = pg.pgTable('samples', {
  id: pg.integer().primaryKey(),
  boxId: pg.integer().references(() => boxes.id),
  ...Object.fromEntries(Object.entries(TYPES).map(([name, { column }]) => [name, column])),
});
export const schema = { tables: { label, boxes, samples }, before: 'create extension citext' };
