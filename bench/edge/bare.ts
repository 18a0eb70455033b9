import SchemaBuilder from '@pothos/core';
import { createYoga } from 'graphql-yoga';

/** The least that Yoga and Pothos can serve: one field, and no database. */
const builder = new SchemaBuilder({});
builder.queryType({ fields: (t) => ({ greeting: t.string({ resolve: () => 'Hello' }) }) });

export default { fetch: createYoga({ schema: builder.toSchema() }).fetch };
