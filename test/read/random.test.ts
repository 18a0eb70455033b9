import fc from 'fast-check';
import { expect, test } from 'vitest';
import { onPostgres } from '../support/index.ts';
import { emptyCompany, fill } from './company.ts';

type Row = Record<string, any>;
type Data = Record<string, Row[]>;

/** A piece of a document, and what it means for a row, worked out naively. */
interface Piece<Result> {
  text: string;
  of(row: Row, data: Data): Result;
}

const linked = (data: Data, test: (link: Row) => boolean) => data.links.some(test);
const COLUMNS = {
  departments: ['id'],
  employees: ['id', 'salary', 'managerId'],
  tasks: ['id', 'hours'],
  skills: ['id'],
};
const RELATIONS: Record<
  string,
  [name: string, table: string, many: boolean, (a: Row, b: Row, data: Data) => boolean][]
> = {
  root: Object.keys(COLUMNS).map((table) => [table, table, true, () => true]),
  departments: [['employees', 'employees', true, (a, b) => b.departmentId === a.id]],
  employees: [
    ['department', 'departments', false, (a, b) => a.departmentId === b.id],
    ['manager', 'employees', false, (a, b) => a.managerId === b.id],
    ['employeesByManager', 'employees', true, (a, b) => b.managerId === a.id],
    ['tasks', 'tasks', true, (a, b) => b.employeeId === a.id],
    ['skills', 'skills', true, (a, b, data) => linked(data, (l) => l.employeeId === a.id && l.skillId === b.id)],
  ],
  tasks: [['employee', 'employees', false, (a, b) => a.employeeId === b.id]],
  skills: [
    ['employees', 'employees', true, (a, b, data) => linked(data, (l) => l.employeeId === b.id && l.skillId === a.id)],
  ],
};

/** Draws random queries. The whole case follows from the numbers that it is given. */
function queryFrom(numbers: Iterator<number>): Piece<Row> {
  const below = (bound: number): number => numbers.next().value % bound;
  const pick = <T>(items: readonly T[]) => items[below(items.length)];
  let aliases = 0;

  function filter(table: string, depth: number): Piece<boolean> {
    const kind = below(depth > 0 ? 5 : 2);
    if (kind < 2) {
      const [column, value] = [pick<string>(COLUMNS[table]), pick([1, 2, 4, 8, 200])];
      const test = (cell: number) => (kind === 0 ? cell !== value : cell <= value);
      return {
        text: `{ ${column}: { ${kind === 0 ? 'ne' : 'lte'}: ${value} } }`,
        of: (row) => row[column] !== null && test(row[column]),
      };
    }
    if (kind === 2) {
      const [a, b] = [filter(table, depth - 1), filter(table, depth - 1)];
      return {
        text: `{ OR: [${a.text}, { NOT: ${b.text} }] }`,
        of: (row, data) => a.of(row, data) || !b.of(row, data),
      };
    }
    const [name, target, many, isRelated] = pick(RELATIONS[table]);
    const inner = filter(target, depth - 1);
    const quantifier = many ? pick(['some', 'every', 'none']) : undefined;
    return {
      text: `{ ${name}: ${quantifier ? `{ ${quantifier}: ${inner.text} }` : inner.text} }`,
      of(row, data) {
        const matches = data[target].filter((each) => isRelated(row, each, data)).map((each) => inner.of(each, data));
        return quantifier === 'every' ? !matches.includes(false) : matches.includes(true) !== (quantifier === 'none');
      },
    };
  }

  function relation(table: string, depth: number): Piece<unknown> {
    const [name, target, many, isRelated] = pick(RELATIONS[table]);
    const where = many && below(2) ? filter(target, 2) : undefined;
    const rows = (row: Row, data: Data) =>
      data[target].filter((each) => isRelated(row, each, data) && (where?.of(each, data) ?? true));
    const args = (...more: unknown[]) => `(${[`where: ${where?.text ?? '{}'}`, ...more].filter(Boolean).join(', ')})`;
    const form = many ? pick(['list', 'list', 'first', 'last', 'aggregate']) : 'one';
    if (form === 'aggregate') {
      const total = (all: Row[]) => ({ count: all.length, max: { id: all.at(-1)?.id ?? null } });
      return { text: `${name}Aggregate${args()} { count max { id } }`, of: (row, data) => total(rows(row, data)) };
    }
    const inner = selection(target, depth - 1);
    const show = (all: Row[], data: Data) => all.map((each) => inner.of(each, data));
    if (form === 'one')
      return { text: `${name} ${inner.text}`, of: (row, data) => show(rows(row, data), data)[0] ?? null };

    const [column, sign, size] = [pick<string>(COLUMNS[target]), pick([1, -1]), pick([1, 2, 3, undefined])];
    const order = `orderBy: { ${column}: ${sign > 0 ? 'ASC' : 'DESC'} }`;
    const sorted = (row: Row, data: Data) =>
      rows(row, data).sort((a, b) => sign * ((a[column] ?? 1e9) - (b[column] ?? 1e9)));
    if (form === 'list') {
      const offset = pick([0, 0, 1]);
      return {
        text: `${name}${args(order, size && `limit: ${size}`, `offset: ${offset}`)} ${inner.text}`,
        of: (row, data) => show(sorted(row, data).slice(offset).slice(0, size), data),
      };
    }
    const [count, more] = [size ?? 5, form === 'first' ? 'hasNextPage' : 'hasPreviousPage'];
    return {
      text: `${name}Connection${args(order, `${form}: ${count}`)} { totalCount pageInfo { ${more} } nodes ${inner.text} }`,
      of(row, data) {
        const all = sorted(row, data);
        const page = form === 'first' ? all.slice(0, count) : all.slice(-count);
        return { totalCount: all.length, pageInfo: { [more]: all.length > count }, nodes: show(page, data) };
      },
    };
  }

  function selection(table: string, depth: number): Piece<Row> {
    const column = table === 'root' ? [] : [pick<string>(COLUMNS[table])];
    const fields = [
      ...column.map((name): Piece<unknown> => ({ text: name, of: (row) => row[name] })),
      ...Array.from({ length: depth > 0 ? 1 + below(2) : 0 }, () => relation(table, depth)),
    ].map((field) => ({ ...field, alias: `a${aliases++}` }));
    return {
      text: `{ ${fields.map(({ alias, text }) => `${alias}: ${text}`).join(' ')} }`,
      of: (row, data) => Object.fromEntries(fields.map(({ alias, of }) => [alias, of(row, data)])),
    };
  }

  return selection('root', 1 + below(4));
}

onPostgres('random queries', emptyCompany, (setup) => {
  test.each([
    ['without rules', true, 'true'],
    ['as if the rows that rules hide did not exist', { id: { ne: 2 } }, 'id <> 2'],
  ])('answer as a naive evaluation does, %s', async (_title, read, condition) => {
    const access = {
      ...Object.fromEntries(Object.keys(COLUMNS).map((table) => [table, { read }])),
      employeeSkills: { read: true },
    };
    const app = await fill(await setup({ access }));
    await app.sql(`
      insert into employees ("departmentId", "managerId", name, email, salary)
      select nullif(n % 4, 0), nullif(n % 5, 0), n, n, nullif(n % 3, 0) * 100 from generate_series(1, 8) n;
      insert into tasks ("employeeId", title, hours) select 1 + n * n % 13, n, nullif(n % 3, 0) from generate_series(1, 14) n;
      insert into employee_skills select id, s from employees, generate_series(1, 3) s where id > 5 and (id + s) % 3 > 0`);
    const data: Data = { links: await app.sql('select * from employee_skills') };
    for (const table of Object.keys(COLUMNS))
      data[table] = await app.sql(`select * from ${table} where ${condition} order by id`);

    const property = fc.asyncProperty(fc.infiniteStream(fc.noBias(fc.nat())), async (numbers) => {
      const query = queryFrom(numbers);
      expect(await app.ok(query.text), query.text).toEqual(query.of({}, data));
    });
    await fc.assert(property, { seed: 11, numRuns: Number(process.env.READ_RUNS ?? 60) });
  });
});
