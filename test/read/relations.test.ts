import { graphql } from 'graphql';
import { expect, test } from 'vitest';
import { onEveryDriver } from '../support/index.ts';
import { company, ids, names, TOKEN } from './company.ts';

onEveryDriver('reading through relations', company, (setup, driver) => {
  test('five levels under several root fields are one statement and one trip', async () => {
    const app = await setup();
    await app.ok('{ skills { id } }');
    const { result, statements, trips } = await app.measure(() =>
      app.ok(`{
        department(where: { name: "Sales" }) { employees { manager { skills { employees { name } } } } }
        tasksAggregate { count }
        skillsConnection(first: 1) { totalCount nodes { name } }
      }`),
    );
    expect(result).toEqual({
      department: {
        employees: [
          {
            manager: {
              skills: [
                { employees: [{ name: 'Ann' }, { name: 'Bob' }] },
                { employees: [{ name: 'Ann' }, { name: 'Dee' }] },
              ],
            },
          },
        ],
      },
      tasksAggregate: { count: 6 },
      skillsConnection: { totalCount: 3, nodes: [{ name: 'sql' }] },
    });
    // The other one sets the time limit.
    expect(statements).toBeLessThanOrEqual(2);
    if (driver !== 'node-postgres' && driver !== 'neon-serverless') expect(trips).toBe(1);
  });

  test('only the selected columns and relations are read, and no parent is repeated', async () => {
    const app = await setup();
    const { result, sql } = await app.measure(() =>
      app.ok('{ departments { name employees { name manager { name } } } }'),
    );
    expect(result.departments).toEqual([
      {
        name: 'Build',
        employees: [
          { name: 'Ann', manager: { name: 'Bob' } },
          { name: 'Bob', manager: { name: 'Ann' } },
          { name: '50%_\\', manager: { name: 'Ann' } },
        ],
      },
      { name: 'Sales', employees: [{ name: 'Dee', manager: { name: 'Ann' } }] },
      { name: 'Empty', employees: [] },
    ]);
    expect(sql.join()).not.toMatch(/tasks|salary|budget|profile/);
  });

  test('sibling lists and aliases of one list each get their own rows', async () => {
    const app = await setup();
    const { employees } = await app.ok(`{
      employees(limit: 2) {
        skills { name }
        long: tasks(where: { hours: { gt: 0.15 } }) { id }
        last: tasks(orderBy: { id: DESC }, limit: 1) { title }
        rest: tasks(offset: 1) { id }
      }
    }`);
    expect(employees.map((each) => [names(each.skills), ids(each.long), each.last, ids(each.rest)])).toEqual([
      [['sql', 'css'], [2], [{ title: 'rest' }], [2, 3]],
      [['sql'], [4, 6], [{ title: 'test' }], [6]],
    ]);
  });

  test('limit and offset count for each parent: with an index, without one, and across a join table', async () => {
    const app = await setup();
    const data = await app.ok(`{
      departments { employees(orderBy: { salary: DESC_NULLS_LAST }, limit: 1, offset: 1) { name } }
      employees { tasks(limit: 1, offset: 1) { id } skills(orderBy: { name: ASC }, limit: 1) { name } none: tasks(limit: 0) { id } }
    }`);
    expect(data.departments.map((each) => names(each.employees))).toEqual([['Bob'], [], []]);
    expect(data.employees.map((each) => ids(each.tasks))).toEqual([[2], [6], [], [], []]);
    expect(data.employees.map((each) => names(each.skills))).toEqual([['css'], ['sql'], [], ['css'], []]);
    expect(data.employees.flatMap((each) => each.none)).toEqual([]);
  });

  test('filters and order reach through relations', async () => {
    const app = await setup();
    const data = await app.ok(`{
      tasks(where: { employee: { department: { name: { eq: "Build" } } } }, orderBy: [{ employee: { badge: { code: ASC } } }, { title: DESC }]) { title }
    }`);
    expect(data.tasks.map((task) => task.title)).toEqual(['test', 'code', 'rest', 'plan', 'hire']);
  });

  test('a circle is followed as deep as was asked', async () => {
    const app = await setup();
    const data = await app.ok(
      '{ employee(where: { id: 1 }) { manager { manager { manager { name badge { code } } } } } }',
    );
    expect(data.employee).toEqual({ manager: { manager: { manager: { name: 'Bob', badge: { code: 'A' } } } } });
  });

  test('keys match as PostgreSQL compares them, and values stay exact at depth', async () => {
    const app = await setup();
    const data = await app.ok(`{
      vaults { at deposits { id note levels seal vault { name rate } } depositsAggregate { count sum { id } } }
      vault(where: { code: "ab ", name: "mAIN", token: "${TOKEN.toUpperCase()}", rate: "1.5000", at: "2026-01-01T10:00:00.000002Z" }) { deposits { id } }
    }`);
    const vault = { name: 'Main', rate: '1.50' };
    expect(data.vaults).toEqual([
      {
        at: '2026-01-01T10:00:00.000001Z',
        deposits: [{ id: '9007199254740993', note: '10.5', levels: ['senior', 'team_lead'], seal: '/wD+', vault }],
        depositsAggregate: { count: 1, sum: { id: '9007199254740993' } },
      },
      {
        at: '2026-01-01T10:00:00.000002Z',
        deposits: [{ id: '2', note: null, levels: null, seal: null, vault }],
        depositsAggregate: { count: 1, sum: { id: '2' } },
      },
    ]);
    expect(data.vault).toEqual({ deposits: [{ id: '2' }] });
  });

  test('cursors keep microseconds and padded or caseless keys', async () => {
    const app = await setup();
    const query =
      'query ($after: String) { page: vaultsConnection(first: 1, after: $after) { nodes { at } pageInfo { endCursor hasNextPage } } }';
    const first = await app.ok(query);
    const second = await app.ok(query, { after: first.page.pageInfo.endCursor });
    expect(second.page).toMatchObject({
      nodes: [{ at: '2026-01-01T10:00:00.000002Z' }],
      pageInfo: { hasNextPage: false },
    });
  });

  test('aggregates are exact, for each parent, and null over no rows', async () => {
    const app = await setup();
    const data = await app.ok(`{
      departmentsAggregate { count sum { budget } min { name } }
      departments { employeesAggregate(where: { active: { eq: true } }) { count sum { salary } avg { salary } max { hiredOn level } } }
      tasksAggregate(where: { id: { lte: 3 } }) { max { hours dueAt } }
    }`);
    expect(data.departmentsAggregate).toEqual({ count: 3, sum: { budget: '1000.50' }, min: { name: 'Build' } });
    expect(data.departments.map((each) => each.employeesAggregate)).toEqual([
      { count: 2, sum: { salary: '500' }, avg: { salary: 250 }, max: { hiredOn: '2021-06-01', level: 'team_lead' } },
      { count: 1, sum: { salary: '200' }, avg: { salary: 200 }, max: { hiredOn: '2022-03-04', level: 'junior' } },
      { count: 0, sum: { salary: null }, avg: { salary: null }, max: { hiredOn: null, level: null } },
    ]);
    expect(data.tasksAggregate.max).toEqual({ hours: 0.2, dueAt: '2026-01-01T10:00:00.000001Z' });
  });

  test('fragments, aliases, variables and directives are looked through', async () => {
    const app = await setup();
    const query = `
      query ($n: Int, $yes: Boolean!) {
        ...Root
        employees(limit: 1) { ...Tasks tasks(limit: $n) { title } ... @skip(if: $yes) { skills { name } } who: name @include(if: $yes) __typename }
      }
      fragment Root on Query {
        employeesConnection(first: 1) { nodes { ...Tasks x: visits(limit: 1) { place } } edges { node { ...Tasks x: skills { id } } } }
      }
      fragment Tasks on Employee { tasks(limit: $n) { id } }`;
    const { result, sql } = await app.measure(() => app.ok(query, { n: 1, yes: true }));
    expect(result).toEqual({
      employees: [{ tasks: [{ id: 1, title: 'plan' }], who: 'Ann', __typename: 'Employee' }],
      employeesConnection: {
        nodes: [{ tasks: [{ id: 1 }], x: [{ place: 'Oslo' }] }],
        edges: [{ node: { tasks: [{ id: 1 }], x: [{ id: 1 }, { id: 2 }] } }],
      },
    });
    expect(sql.filter((text) => text.includes('"employees"'))).toHaveLength(1);
    // graphql-js on its own runs every resolver, where the server builds lists directly.
    const plain = await graphql({ schema: app.api.schema, source: query, variableValues: { n: 1, yes: true } });
    expect(JSON.stringify(plain)).toBe(JSON.stringify({ data: result }));
  });

  test('a view keeps its own order, and a table without a key keeps its duplicates', async () => {
    const app = await setup();
    const data = await app.ok(
      '{ payrolls(limit: 1) { department total } visits(orderBy: { place: ASC }) { place employee { name } } }',
    );
    expect(data.payrolls).toEqual([{ department: 'Build', total: 500 }]);
    expect(data.visits.map((visit) => `${visit.employee.name} ${visit.place}`)).toEqual([
      'Ann Bern',
      'Ann Oslo',
      'Ann Oslo',
      'Bob null',
    ]);
  });

  test('readRows counts the rows of the response, and never cuts a list', async () => {
    // 6 tasks, their 6 employees (3 rows in the database), and 3 * 3 + 2 * 2 + 1 tasks of those.
    const query = '{ tasks { employee { tasks { id } } } }';
    expect((await (await setup({ limits: { readRows: 26 } })).ok(query)).tasks).toHaveLength(6);
    const app = await setup({ limits: { readRows: 25 } });
    expect(await app.fails(query)).toMatchObject({ code: 'LIMIT_EXCEEDED', extensions: { limit: 'readRows' } });

    const tight = await setup({ limits: { readRows: 5 } });
    expect((await tight.ok('{ tasksConnection(first: 5) { nodes { id } } }')).tasksConnection.nodes).toHaveLength(5);
    expect((await tight.ok('{ tasks(limit: 1000, offset: 1) { id } }')).tasks).toHaveLength(5);
    for (const tooMany of [
      '{ tasks { id } }',
      '{ tasks(limit: 1000) { id } }',
      '{ tasksConnection(first: 1000) { nodes { id } } }',
      '{ skills { id } departments { id } }',
      '{ skillsConnection { a: nodes { id } b: nodes { id } } }',
    ]) {
      expect((await tight.fails(tooMany)).code, tooMany).toBe('LIMIT_EXCEEDED');
    }
  });

  test('a field that is repeated under many aliases makes its row count several times', async () => {
    const app = await setup({ limits: { readRows: 9 } });
    const repeated = (field: string, times: number) =>
      Array.from({ length: times }, (_, n) => `a${n}: ${field}`).join(' ');
    expect((await app.ok(`{ employees { ${repeated('name', 10)} } }`)).employees).toHaveLength(5);
    for (const query of [
      `{ employees { ${repeated('name', 11)} } }`,
      `{ employees { ${repeated('tasks(limit: 0) { id }', 11)} } }`,
      `{ employees { tasksAggregate { max { ${repeated('title', 11)} } } } }`,
      `{ employeesConnection { edges { ${repeated('cursor', 11)} } } }`,
    ]) {
      expect((await app.fails(query)).extensions.limit, query).toBe('readRows');
    }
  });

  test('a cyclic query that would multiply to billions of rows is refused', async () => {
    const app = await setup();
    const query = `{ tasks { ${'employee { tasks { '.repeat(15)} id ${'} }'.repeat(15)} } }`;
    expect(await app.fails(query)).toMatchObject({ code: 'LIMIT_EXCEEDED', extensions: { limit: 'readRows' } });
  });
});
