/** A new process that loads a Worker's bundle, asks it one query, and reports how long both took. */
import { setTimeout } from 'node:timers/promises';
import { pathToFileURL } from 'node:url';

const [bundle = '', query, neonEndpoint = '', env = ''] = process.argv.slice(2);
const post = (body: object) => ({
  method: 'POST',
  headers: { 'content-type': 'application/json' },
  body: JSON.stringify(body),
});

const nodeFetch = fetch;
globalThis.fetch = (_, init) => nodeFetch(neonEndpoint, init);
// Node loads these on first use. In a Worker they are built in.
await (await fetch(neonEndpoint, post({ query: 'select', params: [] }))).json();
await crypto.subtle.digest('SHA-256', new Uint8Array());
// They go on compiling in the background for a moment.
await setTimeout(150);

const started = performance.now();
const { default: worker } = await import(pathToFileURL(bundle).href);
const response = await worker.fetch(new Request('http://localhost/graphql', post({ query })), JSON.parse(env));
const answer = await response.json();
process.send?.({ ms: performance.now() - started, answer }, () => process.exit());
