import type { Model } from '../../model/types.ts';
import type { Query } from '../../node/database.ts';
import { codeOf } from '../../node/failure.ts';
import { type Finding, findDrift } from './drift.ts';
import { readCatalog } from './read.ts';

const SYNTAX_ERROR = '42601';

/** Where a live database differs from the model. */
export async function compareWithDatabase(model: Model, query: Query): Promise<Finding[]> {
  const types = new Map<string, string>();
  // One type has many spellings, and only PostgreSQL knows them all.
  const resolve = async (type: string) => {
    try {
      const [row] = await query<{ name: string | null }>('select format_type(to_regtype($1), -1) as name', [type]);
      if (row?.name) types.set(type, row.name);
    } catch (error) {
      if (codeOf(error) !== SYNTAX_ERROR) throw error;
    }
  };
  const castTypes = new Set(model.entities.flatMap(({ columns }) => columns.map(({ castType }) => castType)));
  const [catalog] = await Promise.all([readCatalog(query), ...[...castTypes].map(resolve)]);
  return findDrift(model, catalog, types);
}
