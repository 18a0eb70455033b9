import {
  GraphQLFloat,
  GraphQLList,
  GraphQLNonNull,
  GraphQLScalarType,
  type GraphQLSchema,
  type GraphQLType,
  getNamedType,
  isInputObjectType,
  isInterfaceType,
  isObjectType,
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
  const widen = (holder: { type: GraphQLType }) => {
    if (getNamedType(holder.type) === GraphQLFloat) holder.type = widened(holder.type);
  };
  for (const type of Object.values(types)) {
    if (isInputObjectType(type)) Object.values(type.getFields()).forEach(widen);
    if (!isObjectType(type) && !isInterfaceType(type)) continue;
    for (const field of Object.values(type.getFields())) [field, ...field.args].forEach(widen);
  }
  for (const directive of schema.getDirectives()) directive.args.forEach(widen);
  return schema;
}
