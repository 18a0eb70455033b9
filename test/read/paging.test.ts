import fc from 'fast-check';
import { expect, test } from 'vitest';
import { type App, onPostgres } from '../support/index.ts';
import { emptyCompany, fill, ids } from './company.ts';

const PAGE = 'edges { cursor node { name } } pageInfo { hasNextPage hasPreviousPage startCursor endCursor } totalCount';
const ARGS = 'orderBy: $orderBy, first: $first, after: $after, last: $last, before: $before';
const VARIABLES = '$orderBy: [EmployeeOrderBy!], $first: Int, $after: String, $last: Int, $before: String';
const LIST = `list: employees(orderBy: $orderBy) { name } page: employeesConnection(${ARGS}) { ${PAGE} }`;
const REPORTS = LIST.replaceAll('employees', 'employeesByManager');

/** One for each way in which a page is read: at the root, under one parent, and under many. */
const PLACES = [
  { query: LIST, pick: (data) => data },
  { query: `department(where: { id: 1 }) { ${LIST} }`, pick: (data) => data.department },
  { query: `departments { ${LIST} }`, pick: (data) => data.departments[0] },
  { query: `employees { ${REPORTS} }`, pick: (data) => data.employees[0] },
  { query: `skills { ${LIST} }`, pick: (data) => data.skills[0] },
];

const direction = fc.constantFrom('ASC', 'DESC', 'ASC_NULLS_FIRST', 'DESC_NULLS_LAST');
const term = fc
  .tuple(fc.constantFrom('salary', 'level', 'active', 'hiredOn', 'email', 'manager'), direction)
  .map(([field, way]) => (field === 'manager' ? { manager: { salary: way } } : { [field]: way }));

async function crowd(app: App) {
  await fill(app);
  await app.sql(`
    insert into employees ("departmentId", "managerId", name, email, salary, level, active, "hiredOn")
    select 1 + (n % 4 = 0)::int, nullif(n % 3, 0), 'é' || n, md5(n::text), nullif(n % 4, 1) * 100,
      (array['junior', null, 'senior']::level[])[1 + n % 5 % 3], n % 3 = 1, date '2020-01-01' + nullif(n % 3, 2)
    from generate_series(1, 12) n;
    insert into employee_skills select id, 1 from employees where id > 5`);
  return app;
}

function checkPaging(app: App, numRuns: number) {
  const property = fc.asyncProperty(
    fc.constantFrom(...PLACES),
    fc.array(term, { maxLength: 3 }),
    fc.integer({ min: 2, max: 5 }),
    async ({ query, pick }, orderBy, size) => {
      const read = async (variables: object) =>
        pick(await app.ok(`query (${VARIABLES}) { ${query} }`, { orderBy, ...variables }));
      const { list, page: whole } = await read({});
      expect(whole.edges.map((edge) => edge.node)).toEqual(list);
      expect(whole.totalCount).toBe(list.length);
      const expectPage = async (variables: object, from: number, to: number) => {
        const edges = whole.edges.slice(from, to);
        const pageInfo = {
          hasPreviousPage: from > 0,
          hasNextPage: to < list.length,
          startCursor: edges[0].cursor,
          endCursor: edges.at(-1).cursor,
        };
        expect((await read(variables)).page).toEqual({ edges, pageInfo, totalCount: list.length });
      };
      for (let at = 0; at < list.length; at += size) {
        await expectPage({ first: size, after: whole.edges[at - 1]?.cursor }, at, at + size);
        const end = list.length - at;
        await expectPage({ last: size, before: whole.edges[end]?.cursor }, Math.max(end - size, 0), end);
      }
      const between = await read({ after: whole.edges[0].cursor, before: whole.edges.at(-2).cursor });
      expect(between.page.edges).toEqual(whole.edges.slice(1, -2));
    },
  );
  return fc.assert(property, { seed: 7, numRuns: Number(process.env.PAGING_RUNS ?? numRuns) });
}

const decoded = (cursor: string) => JSON.parse(Buffer.from(cursor, 'base64url').toString());

onPostgres('connections', emptyCompany, (setup) => {
  test('paging either way gives the list, whatever the nulls, ties and directions', async () => {
    await checkPaging(await crowd(await setup()), 20);
  });

  test('the order is the one that PostgreSQL gives, with the primary key breaking ties', async () => {
    const app = await crowd(await setup());
    const data = await app.ok('{ employees(orderBy: [{ level: ASC_NULLS_FIRST }, { salary: DESC }]) { id } }');
    expect(data.employees).toEqual(
      await app.sql('select id from employees order by level nulls first, salary desc, id'),
    );
  });

  test('rows inserted or deleted between pages shift nothing', async () => {
    const app = await fill(await setup());
    const query = `query ($after: String) {
      page: tasksConnection(orderBy: { title: ASC }, first: 2, after: $after) { nodes { title } pageInfo { endCursor hasPreviousPage } }
    }`;
    const after = (await app.ok(query)).page.pageInfo.endCursor;
    await app.sql(
      `insert into tasks ("employeeId", title) values (1, 'ask'), (1, 'draw'); delete from tasks where title = 'code'`,
    );
    expect((await app.ok(query, { after })).page.nodes).toEqual([{ title: 'draw' }, { title: 'hire' }]);
    await app.sql(`delete from tasks where title < 'd'`);
    expect((await app.ok(query, { after })).page.pageInfo.hasPreviousPage).toBe(false);
  });

  test('a bad or foreign cursor is refused', async () => {
    const app = await fill(await setup());
    const cursorOf = async (field: string) =>
      (await app.ok(`{ page: ${field} { pageInfo { endCursor } } }`)).page.pageInfo.endCursor;
    const [signature] = decoded(await cursorOf('tasksConnection'));
    const forged = (...values: unknown[]) => Buffer.from(JSON.stringify([signature, ...values])).toString('base64url');
    const foreign = [await cursorOf('skillsConnection'), await cursorOf('tasksConnection(orderBy: { id: DESC })')];
    for (const after of [
      '',
      '!',
      'bnVsbA',
      ...foreign,
      forged(),
      forged(null),
      forged('x'),
      forged({}),
      forged(1e30),
      forged(1, 2),
    ]) {
      const error = await app.fails('query ($after: String) { tasksConnection(after: $after) { totalCount } }', {
        after,
      });
      expect(error, after).toMatchObject({ code: 'INVALID_INPUT', inputPath: ['after'] });
    }
    expect((await app.fails('{ tasksConnection(first: 1, last: 1) { totalCount } }')).code).toBe('INVALID_INPUT');
  });

  test('an empty page has no cursors, and still tells whether rows follow', async () => {
    const app = await fill(await setup());
    const data = await app.ok(
      '{ tasksConnection(first: 0) { nodes { id } pageInfo { hasNextPage endCursor } } skillsConnection { __typename } }',
    );
    expect(data.tasksConnection).toEqual({ nodes: [], pageInfo: { hasNextPage: true, endCursor: null } });
  });

  test('a hidden primary key breaks ties, and the cursor holds a visible key instead', async () => {
    const app = await crowd(await setup({ entities: { employees: { hidden: ['id'] } } }));
    await checkPaging(app, 5);
    const query = 'query ($after: String) { page: employeesConnection(first: 1, after: $after) { edges { cursor } } }';
    const third = (await app.ok('{ page: employeesConnection(first: 3) { edges { cursor } } }')).page.edges[2].cursor;
    expect(decoded(third).slice(1)).toEqual(['odd@x']);
    await app.sql('delete from employees where id = 3');
    expect((await app.fails(query, { after: third })).code).toBe('INVALID_INPUT');
  });

  test('without a visible key a cursor holds a position', async () => {
    const app = await crowd(await setup({ entities: { employees: { hidden: ['id', 'email'] } } }));
    await app.sql('delete from employee_skills where "employeeId" = 6; delete from employees where id = 6');
    const { page } = await app.ok('{ page: employeesConnection(last: 1) { edges { cursor } } }');
    expect(decoded(page.edges[0].cursor).slice(1)).toEqual([16]);
    const seen: unknown[] = [];
    for (let after = null, more = true; more; ) {
      const query = `query ($after: String) {
        page: visitsConnection(orderBy: { place: DESC }, first: 1, after: $after) { nodes { place } pageInfo { endCursor hasNextPage } }
      }`;
      const data = await app.ok(query, { after });
      seen.push(...data.page.nodes.map((visit) => visit.place));
      [after, more] = [data.page.pageInfo.endCursor, data.page.pageInfo.hasNextPage];
    }
    expect(seen).toEqual([null, 'Oslo', 'Oslo', 'Bern']);
  });

  test("a relation's own order may use a hidden column, which its cursors do not show", async () => {
    const entities = {
      employees: { hidden: ['salary'], relations: { employeesByManager: { orderBy: [{ salary: 'DESC' }] } } },
      departments: { relations: { employees: { orderBy: [{ salary: 'ASC' }] } } },
    };
    const app = await fill(await setup({ entities }));
    const query = `query ($after: String, $before: String) {
      departments(limit: 1) { page: employeesConnection(first: 2, after: $after) { edges { cursor node { id } } } }
      employees(limit: 1) { page: employeesByManagerConnection(last: 1, before: $before) { edges { cursor node { id } } } }
    }`;
    const nodes = (rows) => ids(rows[0].page.edges.map((edge) => edge.node));
    const first = await app.ok(query);
    expect([nodes(first.departments), nodes(first.employees)]).toEqual([[2, 1], [4]]);
    const [after, before] = [first.departments, first.employees].map((rows) => rows[0].page.edges.at(-1).cursor);
    expect(decoded(after).slice(1)).toEqual([2]);
    const second = await app.ok(query, { after, before });
    expect([nodes(second.departments), nodes(second.employees)]).toEqual([[3], [2]]);
  });
});
