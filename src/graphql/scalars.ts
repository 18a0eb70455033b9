import { GraphQLScalarType, Kind, type ValueNode } from 'graphql';
import { WritesetError } from '../errors.ts';
import { parseBytes, toBase64 } from '../values/bytes.ts';
import { parseDate, parseDateTime, parseTime } from '../values/datetime.ts';
import { parseInterval } from '../values/interval.ts';
import { parseDecimal, parseInteger, plainDecimal } from '../values/numbers.ts';
import { Refusal, refuse } from '../values/refusal.ts';
import { parseUuid } from '../values/text.ts';
import type { ValueKind, ValueType } from '../values/types.ts';
import type { Builder, InputRef, OutputRef } from './kit.ts';

function coded<T>(name: string, parse: () => T): T {
  try {
    return parse();
  } catch (error) {
    throw error instanceof Refusal ? new WritesetError('INVALID_INPUT', `${name} ${error.message}`) : error;
  }
}

/** A scalar whose values are strings on both sides of the API, in the one spelling that `parse` gives. */
function textScalar(name: string, description: string, parse: (value: unknown) => string, takesNumbers = false) {
  const parseValue = (value: unknown) => coded(name, () => parse(value));
  return new GraphQLScalarType({
    name,
    description,
    // Stored values come decoded. Only a custom resolver gives anything else, such as a Date.
    serialize: (value) => (typeof value === 'string' ? value : parse(value)),
    parseValue,
    parseLiteral(node) {
      if (node.kind === Kind.STRING) return parseValue(node.value);
      // A literal's own digits are used, so that none is lost in a double.
      const isNumber = node.kind === Kind.INT || node.kind === Kind.FLOAT;
      return parseValue(isNumber && takesNumbers ? node.value : undefined);
    },
    extensions: { codegenScalarType: 'string' },
  });
}

function jsonLiteral(node: ValueNode, variables: Readonly<Record<string, unknown>> | null | undefined): unknown {
  switch (node.kind) {
    case Kind.NULL:
      return null;
    case Kind.VARIABLE:
      return variables ? variables[node.name.value] : null;
    case Kind.LIST:
      return node.values.map((value) => jsonLiteral(value, variables) ?? null);
    case Kind.OBJECT:
      return Object.fromEntries(node.fields.map(({ name, value }) => [name.value, jsonLiteral(value, variables)]));
    case Kind.INT:
    case Kind.FLOAT: {
      const number = Number(node.value);
      const exact = node.kind === Kind.INT ? plainDecimal(String(number)) === node.value || number === 0 : true;
      return exact && Number.isFinite(number) ? number : refuse(`cannot keep ${node.value} exactly. Use a string.`);
    }
    default:
      return node.value;
  }
}

export const scalars = {
  BigInt: textScalar('BigInt', 'A 64-bit integer, as a string. An exact number is accepted too.', parseInteger, true),
  Decimal: textScalar(
    'Decimal',
    'An exact decimal, as a string such as "12.50". An exact number is accepted too.',
    parseDecimal,
    true,
  ),
  DateTime: textScalar(
    'DateTime',
    'An instant in UTC, to the microsecond: "2026-01-31T09:30:00.000Z". Input may have any offset; none means UTC.',
    parseDateTime,
  ),
  Date: textScalar('Date', 'A calendar day: "2026-01-31".', parseDate),
  Time: textScalar('Time', 'A time of day: "09:30:00", with an offset where the column keeps one.', parseTime),
  Interval: textScalar(
    'Interval',
    'An ISO 8601 duration: "P1DT2H30M". Input may also be "1 day 02:30:00" or "90 minutes".',
    parseInterval,
  ),
  UUID: textScalar('UUID', 'A UUID: "123e4567-e89b-12d3-a456-426614174000".', parseUuid),
  Bytes: textScalar('Bytes', 'Binary data in base64.', (value) => toBase64(parseBytes(value))),
  JSON: new GraphQLScalarType({
    name: 'JSON',
    description: 'Any JSON value.',
    parseValue: (value) => value,
    parseLiteral: (node, variables) => coded('JSON', () => jsonLiteral(node, variables)),
  }),
};

const TYPE_NAMES = {
  int: 'Int',
  float: 'Float',
  boolean: 'Boolean',
  text: 'String',
  other: 'String',
  enum: 'String',
  bigint: 'BigInt',
  decimal: 'Decimal',
  datetime: 'DateTime',
  date: 'Date',
  time: 'Time',
  interval: 'Interval',
  uuid: 'UUID',
  json: 'JSON',
  bytes: 'Bytes',
} as const satisfies Record<ValueKind, string>;

export type LeafRef = InputRef & OutputRef;

export interface ValueTypes {
  /** The type of one element, added to the builder when it is first asked for. */
  leaf(type: ValueType): LeafRef;
  name(type: ValueType): string;
}

/** `rename` gives one of our types another name where the user's own builder has taken its usual one. */
export function valueTypes(builder: Builder, rename = (name: string) => name): ValueTypes {
  const refs = new Map<string, unknown>();
  const name = (type: ValueType) => type.enum?.name ?? TYPE_NAMES[(type.custom?.shown ?? type).kind];

  function add(type: ValueType, usual: string): unknown {
    if (type.enum) {
      const values = type.enum.values.map(({ name, label }) => {
        return [name, { value: label, description: name === label ? undefined : `Stored as "${label}".` }] as const;
      });
      return builder.enumType(rename(usual), { values: Object.fromEntries(values) });
    }
    const scalar = (scalars as Record<string, GraphQLScalarType | undefined>)[usual];
    return scalar ? builder.addScalarType(rename(usual) as never, scalar) : usual;
  }

  return {
    name,
    leaf(type) {
      const usual = name(type);
      if (!refs.has(usual)) refs.set(usual, add(type, usual));
      return refs.get(usual) as LeafRef;
    },
  };
}
