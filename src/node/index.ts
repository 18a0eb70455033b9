import type { ServerDatabase } from './database.ts';
import type { EmbeddedDatabase } from './embedded.ts';

export { connect } from './database.ts';
export { openEmbedded } from './embedded.ts';
export { loadEnv } from './env.ts';
export { Failure, runMain } from './failure.ts';
export { parsePort } from './port.ts';
export { type Asset, serveLocally, untilStopped } from './serve.ts';

export type Database = ServerDatabase | EmbeddedDatabase;
