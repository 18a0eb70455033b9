import { postgraphile } from 'postgraphile';
import { makePgService } from 'postgraphile/adaptors/pg';
import { grafserv } from 'postgraphile/grafserv/node';
import { PostGraphileAmberPreset } from 'postgraphile/presets/amber';
import { POOL, type Serve } from './common.ts';

/** On its own server and executor, with plain lists, which are lighter than its default connections. */
const serve: Serve = async (connectionString) => {
  const instance = postgraphile({
    extends: [PostGraphileAmberPreset],
    disablePlugins: ['NodePlugin'],
    pgServices: [makePgService({ connectionString, poolConfig: POOL, pubsub: false })],
    schema: { defaultBehavior: '-connection +list' },
    grafserv: { graphiql: false },
  });
  await instance.getSchema();
  return instance.createServ(grafserv).createHandler();
};

export default serve;
