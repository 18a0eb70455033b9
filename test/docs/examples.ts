import { readFileSync } from 'node:fs';

export interface Example {
  /** The heading above it. */
  readonly section: string;
  readonly line: number;
  readonly query: string;
  /** The last `ts` block before it in its section. */
  readonly setup: string | undefined;
  variables?: object;
  response?: { errors?: unknown };
}

/** A page's `graphql` blocks, each with the `json variables` and `json response` blocks that follow it. */
export function examplesOf(page: string): Example[] {
  const text = readFileSync(new URL(`../../${page}`, import.meta.url), 'utf8');
  const examples: Example[] = [];
  let section = '';
  let setup: string | undefined;
  for (const match of text.matchAll(/^#+ ([^\n]+)|^```([^\n]*)\n(.*?)^```/gms)) {
    const [, heading, kind, body] = match;
    if (heading) [section, setup] = [heading, undefined];
    if (kind === 'ts') setup = body;
    if (kind === 'graphql')
      examples.push({ section, setup, query: body, line: text.slice(0, match.index).split('\n').length });
    if (kind === 'json variables') examples.at(-1)!.variables = JSON.parse(body);
    if (kind === 'json response') examples.at(-1)!.response = JSON.parse(body);
  }
  return examples;
}
