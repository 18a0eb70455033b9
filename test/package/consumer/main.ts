// A user's program. It is compiled and run in an empty project, against the installed package.
import { drizzle } from 'drizzle-orm/node-postgres';
import { type Api, createApi } from 'writeset';
import * as tables from './schema.js';

const db = drizzle(process.env.DATABASE_URL as string);
const api: Api<typeof tables> = createApi({ db, tables, access: 'public', log: 'errors' });

async function request(query: string, variables?: object) {
  const init = { method: 'POST', headers: { 'content-type': 'application/json' } };
  const body = JSON.stringify({ query, variables });
  return (await api.fetch(new Request('http://localhost/graphql', { ...init, body }))).json();
}

const RECIPE = 'fragment All on Recipe { __typename id title course cost notes tried steps { id position text } }';
const created = await request(
  `mutation ($heat: JSON) {
    createRecipe(data: {
      title: "Soup", course: starter, cost: 1.50, notes: { heat: $heat }, tried: "2026-01-31 12:00:00.000001+01"
      steps: { create: [{ position: 1, text: "Boil" }, { position: 2, text: "Chop" }] }
    }) { ...All }
  } ${RECIPE}`,
  { heat: 'low' },
);

const recipe = created.data.createRecipe;
const swapped = recipe.steps.map((step: { position: number }) => ({ ...step, position: 3 - step.position }));
const SAVE = 'saveRecipe(data: $data) { steps(orderBy: [{ position: ASC }]) { text } }';
const saved = await request(`mutation ($data: RecipeSaveInput!) { ${SAVE} }`, { data: { ...recipe, steps: swapped } });
const previewed = await request(`mutation ($data: RecipeSaveInput!) @dryRun { ${SAVE} }`, {
  data: { id: 1, steps: [] },
});
const refused = await request(`mutation ($data: RecipeSaveInput!) { ${SAVE} }`, { data: { id: 1, cost: '1,5' } });

const step = await api.write({}).steps.create({ data: { recipeId: 1, position: 3, text: 'Serve' } });
const text: string | undefined = step?.text;

console.log(JSON.stringify({ recipe, saved, previewed, refused, text }));
await db.$client.end();

export function mistakesThatDoNotCompile() {
  // @ts-expect-error: access is required
  createApi({ db, tables });
  // @ts-expect-error: no such table
  createApi({ db, tables, access: { recipe: { read: true } } });
  // @ts-expect-error: no such column
  createApi({ db, tables, access: 'public', entities: { recipes: { hidden: ['costs'] } } });
  // @ts-expect-error: a position is a number
  api.write({}).steps.create({ data: { position: 'first' } });
}
