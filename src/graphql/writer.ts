import type { GraphQLSchema } from 'graphql';
import type { Model } from '../model/types.ts';
import type { OpenSession } from './context.ts';

export function createWriter(_schema: () => GraphQLSchema, _model: Model, _open: OpenSession): unknown {
  return () => {
    throw new Error('Waits for runWrites.');
  };
}
