import {
  GraphQLFloat,
  GraphQLList,
  GraphQLNonNull,
  GraphQLScalarType,
  type GraphQLSchema,
  type GraphQLType,
  Kind,
} from 'graphql';
import { nonFinite } from '../values/numbers.ts';

function special(value: unknown): number | undefined {
  const text = typeof value === 'string' ? nonFinite(value) : undefined;
  return text === undefined ? undefined : Number(text);
}

const wideFloat = new GraphQLScalarType({
  name: 'Float',
  description: 'A double-precision number. The values that JSON lacks are "NaN", "Infinity" and "-Infinity".',
  serialize: (value) =>
    typeof value === 'number' && !Number.isFinite(value) ? String(value) : GraphQLFloat.serialize(value),
  parseValue: (value) => special(value) ?? GraphQLFloat.parseValue(value),
  parseLiteral: (node) =>
    special(node.kind === Kind.STRING && node.value) ?? GraphQLFloat.parseValue(GraphQLFloat.parseLiteral(node)),
});

function widened(type: GraphQLType): GraphQLType {
  if (type instanceof GraphQLNonNull) return new GraphQLNonNull(widened(type.ofType) as GraphQLScalarType);
  return type instanceof GraphQLList ? new GraphQLList(widened(type.ofType)) : wideFloat;
}

/**
 * PostgreSQL's floats can be NaN or infinite, and GraphQL's own `Float` fails on those, taking the row with it.
 * Pothos always builds that one, so it is exchanged in the finished schema. No other schema is affected.
 */
export function widenFloat(schema: GraphQLSchema): GraphQLSchema {
  const types = schema.getTypeMap();
  if (types.Float !== GraphQLFloat) return schema;
  types.Float = wideFloat;
  // graphql's own predicates are slow to say no, which shows in the start-up time of a large schema.
  const widen = (holder: { type: GraphQLType; args?: readonly { type: GraphQLType }[] }) => {
    let named = holder.type;
    while ('ofType' in named) named = named.ofType;
    if (named === GraphQLFloat) holder.type = widened(holder.type);
    holder.args?.forEach(widen);
  };
  for (const type of Object.values(types)) {
    if ('getFields' in type) Object.values(type.getFields()).forEach(widen);
  }
  for (const directive of schema.getDirectives()) directive.args.forEach(widen);
  return schema;
}
