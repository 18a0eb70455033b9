import { type GraphQLSchema, parse, validate } from 'graphql';
import type { Column, Entity, Model, Relation } from '../model/types.ts';
import type { ValueKind } from '../values/types.ts';

const SAMPLES: Partial<Record<ValueKind, string>> = {
  int: '1',
  float: '1',
  bigint: '"1"',
  decimal: '"1"',
  boolean: 'true',
  date: '"2030-01-31"',
  datetime: '"2030-01-31T12:00:00Z"',
  json: '{}',
};

/** What GraphiQL opens on: a query and, where the schema has a simple parent and child, a nested write as a dry run. */
export function sampleOperations(model: Model, schema: GraphQLSchema): string | undefined {
  const first = (candidates: string[]) => candidates.find((text) => validate(schema, parse(text)).length === 0) ?? [];
  const pairs = model.entities.flatMap(({ relations }) =>
    relations.filter(({ kind, many }) => kind === 'children' && many),
  );
  const reads = [
    ...pairs.map((relation) => read(relation.source, relation)),
    ...model.entities.map((each) => read(each)),
  ];
  return [first(reads), first(pairs.flatMap(write))].flat().join('\n') || undefined;
}

function read(entity: Entity, relation?: Relation): string {
  const children = relation ? `    ${relation.name}(limit: 5) { ${fields(relation.target)} }\n` : '';
  return `query Read {\n  ${entity.names.many}(limit: 10) {\n    ${fields(entity)}\n${children}  }\n}\n`;
}

function write(relation: Relation): string[] {
  if (relation.kind !== 'children') return [];
  const { source, target, name, foreignKey } = relation;
  const parent = values(source, []);
  const child = values(
    target,
    foreignKey.pairs.map(({ child }) => child),
  );
  if (!parent || !child) return [];
  return [
    `# A dry run keeps nothing. Take @dryRun out to write.
mutation Write @dryRun {
  create${source.names.type}(data: {
    ${[...parent, `${name}: { create: [{ ${child.join(', ')} }] }`].join('\n    ')}
  }) {
    ${fields(source)}
    ${name} { ${fields(target)} }
  }
}
`,
  ];
}

function fields({ columns }: Entity): string {
  const shown = columns.filter(({ hidden }) => !hidden).slice(0, 3);
  return shown.map(({ field }) => field).join(' ') || '__typename';
}

/** Values for the columns that a new row needs, unless one is beyond guessing. */
function values(entity: Entity, supplied: readonly Column[]): string[] | undefined {
  const links = entity.foreignKeys.flatMap(({ pairs }) => pairs.map(({ child }) => child));
  const open = entity.columns.filter(
    (column) =>
      !(supplied.includes(column) || column.computed || column.sequence || column.defaultSql || column.defaultFn),
  );
  const title = open.find(
    (column) =>
      column.type.kind === 'text' && /name|title/i.test(column.field) && !links.includes(column) && !column.hidden,
  );
  const given = open
    .filter((column) => column.notNull || column === title)
    .map((column) => ({ field: column.field, value: links.includes(column) ? undefined : sample(column) }));
  return given.every(({ value }) => value) ? given.map(({ field, value }) => `${field}: ${value}`) : undefined;
}

function sample({ type, field }: Column): string | undefined {
  if (type.dimensions > 0) return '[]';
  if (type.kind === 'text')
    return JSON.stringify((/mail/i.test(field) ? 'sample@example.com' : 'Sample').slice(0, type.maxLength));
  return type.enum?.values[0]?.name ?? SAMPLES[type.kind];
}
