import { defaultFieldResolver, type GraphQLSchema, getNamedType, isIntrospectionType, isObjectType } from 'graphql';
import { WritesetError } from '../../errors.ts';
import { attachedSession, beginOwnMutation } from '../context.ts';
import type { Kit } from '../kit.ts';
import { meaningOf } from '../meaning.ts';
import { dryRunDirective } from '../mutations/index.ts';
import { type Resolver, withColumns } from '../resolvers.ts';
import { withStoredRows } from './rows.ts';

/** Wraps the resolvers of the fields that the user added, through `extend` or on a builder of their own. */
export function completeOwnFields(schema: GraphQLSchema, { model, policy, sessionOf }: Kit): void {
  const entities = new Map(model.entities.filter(policy.exposes).map((entity) => [entity.names.type, entity]));
  for (const type of Object.values(schema.getTypeMap())) {
    if (!isObjectType(type) || isIntrospectionType(type)) continue;
    const owner = entities.get(type.name);
    for (const field of Object.values(type.getFields())) {
      const meaning = meaningOf(field);
      if (meaning && meaning.kind !== 'computed') continue;
      const target = entities.get(getNamedType(field.type).name);
      let resolve = (field.resolve ?? defaultFieldResolver) as Resolver;
      if (owner) resolve = withColumns(sessionOf, owner, meaning?.columns ?? owner.columns, resolve);
      if (target) resolve = withStoredRows(sessionOf, target, resolve);
      if (type === schema.getMutationType()) resolve = asMutation(resolve);
      if (type === schema.getSubscriptionType()) resolve = asEvent(resolve);
      if (resolve !== defaultFieldResolver) field.resolve = resolve;
    }
  }
}

function asMutation(resolve: Resolver): Resolver {
  return (root, args, context, info) => {
    if (info.operation.directives?.some(({ name }) => name.value === dryRunDirective.name)) {
      throw new WritesetError('INVALID_INPUT', `"${info.fieldName}" cannot be undone, so it has no dry run.`);
    }
    beginOwnMutation(context);
    return resolve(root, args, context, info);
  };
}

/** A subscription keeps its session, but each event is a response of its own. */
function asEvent(resolve: Resolver): Resolver {
  return (event, args, context, info) => {
    const session = attachedSession(context);
    if (session) session.counts.rowsRead = 0;
    return resolve(event, args, context, info);
  };
}
