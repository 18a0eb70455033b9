import type { RootField } from '../reference/index.ts';
import type { Table } from '../reference/schema.ts';
import { schema } from './schema.ts';

const ARGUMENTS = {
  create: { data: 'TCreateInput!' },
  update: { where: 'TKey!', data: 'TUpdateInput!' },
  delete: { where: 'TKey!' },
  upsert: { where: 'TKey!', create: 'TCreateInput!', update: 'TUpdateInput!' },
  save: { data: 'TSaveInput!' },
  createMany: { data: '[TCreateInput!]!' },
  saveMany: { data: '[TSaveInput!]!' },
  updateMany: { where: 'TFilter!', data: 'TUpdateInput!', all: 'Boolean' },
  deleteMany: { where: 'TFilter!', all: 'Boolean' },
};

export const columnsOf = (table: Table) => table.columns.map(({ name }) => name).join(' ');

/** The fields answer as `field0`, `field1` and so on. */
export function mutationFor(fields: RootField[], select = columnsOf): [query: string, variables: object] {
  const definitions: string[] = [];
  const variables = {};
  const calls = fields.map(({ operation, table: name, args }, index) => {
    const table = schema[name];
    const given = Object.keys(args).map((argument) => {
      definitions.push(`$${argument}${index}: ${ARGUMENTS[operation][argument].replace('T', table.type)}`);
      variables[`${argument}${index}`] = args[argument];
      return `${argument}: $${argument}${index}`;
    });
    if (!operation.endsWith('Many')) return `field${index}: ${operation}${table.type}(${given}) { ${select(table)} }`;
    const selection = `count nodes { ${select(table)} } changes { entity created updated deleted }`;
    return `field${index}: ${operation.replace('Many', table.pluralType)}(${given}) { ${selection} }`;
  });
  return [`mutation (${definitions}) { ${calls.join(' ')} }`, variables];
}
