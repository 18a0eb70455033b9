import { type Prediction, predict, type RootField } from '../reference/index.ts';
import type { Values } from '../reference/schema.ts';
import type { App } from '../support/index.ts';
import { canonical, missingFrom, type TableRow } from './canonical.ts';
import { mutationFor } from './mutation.ts';
import type { Case } from './random/cases.ts';
import { schema } from './schema.ts';
import { load, rowsOf, type StoredRow } from './store.ts';

function check(holds: unknown, problem: string, details: unknown): asserts holds {
  if (!holds) throw new Error(`${problem}\n${JSON.stringify(details, null, 1)}`);
}

function checkSame(actual: string[], expected: string[], problem: string) {
  const difference = { missing: missingFrom(actual, expected), unexpected: missingFrom(expected, actual) };
  check(difference.missing.length + difference.unexpected.length === 0, problem, difference);
}

export async function run(app: App, { database, fields }: Case) {
  const storedRows = await load(app, database);
  const { data, errors } = await app.request(...mutationFor(fields));
  return { data, error: errors?.[0], rows: await storedRows() };
}

/**
 * Runs the mutation, and throws unless the answer and every stored row are as the reference predicts.
 * Gives what the case came to.
 */
export async function checkAgainstReference(app: App, example: Case): Promise<string[]> {
  const { database, fields } = example;
  const prediction = predict(schema, database, fields);
  const { data, error, rows } = await run(app, example);
  const codes = [...new Set(prediction.errors.map(({ code }) => code))];

  if (error) {
    const { code, inputPath } = error.extensions ?? {};
    const leeway = codes.includes(code) ? undefined : prediction.leeway.find((it) => it.code === code);
    check(codes.includes(code) || leeway, `Failed with ${code}, expected ${codes[0] ?? 'success'}`, { error, codes });
    check(
      fields.some(({ args }) => leadsInto(args, inputPath ?? [])),
      'The input path leads nowhere',
      error,
    );
    checkSame(canonical(rows), canonical(rowsOf(database)), 'A failed mutation changed rows');
    checkUnwritten(rows, rowsOf(database));
    return leeway ? [`${code} by leeway: ${leeway.reason}`] : [code];
  }

  check(codes.length === 0, `Succeeded, expected ${codes[0]}`, prediction.errors);
  const expectedRows = rowsOf(prediction.database);
  checkSame(canonical(rows), canonical(expectedRows), 'The stored rows differ');
  checkUnwritten(
    rows,
    expectedRows.filter(({ table, values }) => database[table].includes(values)),
  );

  const answers = fields.map((_, index) => data[`field${index}`]);
  const returned = (nodes: Values[][]) => fields.flatMap((field, index) => resultRows(field, index, nodes[index]));
  checkSame(
    canonical([...rows, ...returned(answers.map((answer) => answer.nodes ?? [answer]))]),
    canonical([...expectedRows, ...returned(prediction.results.map(({ nodes }) => nodes))]),
    'The returned rows differ',
  );
  for (const [index, answer] of answers.entries()) if (answer.changes) checkCounts(answer, prediction.results[index]);
  return outcomesOf(prediction);
}

/** The last step may name a value that the input lacks. */
const leadsInto = (input, path) => path.slice(0, -1).reduce((value, step) => value?.[step], input) != null;

/** As rows of a table of their own, in input order where there is one. */
function resultRows({ operation }: RootField, field: number, nodes: Values[]): TableRow[] {
  const ordered = operation !== 'updateMany' && operation !== 'deleteMany';
  return nodes.map((values, index) => ({ table: `field${field}[${ordered ? index : ''}]`, values }));
}

function checkUnwritten(rows: StoredRow[], unchanged: TableRow[]) {
  const written = missingFrom(canonical(rows.filter((row) => !row.written)), canonical(unchanged));
  check(written.length === 0, 'Unchanged rows were written', written);
}

function checkCounts({ count, changes }, expected: Prediction['results'][number]) {
  const reported = changes.flatMap((change) =>
    ['created', 'updated', 'deleted']
      .filter((it) => change[it] > 0)
      .map((it) => `${change.entity} ${it} ${change[it]}`),
  );
  const predicted = Object.entries(expected.changes).map((entry) => entry.join(' '));
  checkSame([...reported, `count ${count}`], [...predicted, `count ${expected.nodes.length}`], 'The counts differ');
}

/** What a case comes to, for counting. */
export function outcomesOf({ errors, events, results }: Prediction): string[] {
  const codes = [...new Set(errors.map(({ code }) => code))];
  if (codes.length > 0) return codes.length === 1 ? codes : ['several errors'];
  const writes = results.some(({ changes }) => Object.keys(changes).length > 0);
  return ['success', ...(writes ? ['rows written'] : []), ...new Set(events)];
}
