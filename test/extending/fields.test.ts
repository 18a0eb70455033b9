import { eq, ilike } from 'drizzle-orm';
import { graphql } from 'graphql';
import { expect, test } from 'vitest';
import { company, departments, deposits, employees, ids, names, tasks } from '../read/company.ts';
import { onEveryDriver, onPostgres } from '../support/index.ts';

const reading = (sql: string[]) => sql.filter((text) => !text.includes('statement_timeout'));

/** A query field `found` of this type, whose resolver is `find`. */
const finding = (type: (types: any) => unknown, find: (...args: any[]) => unknown, more = {}) => ({
  extend: ({ builder, types }) =>
    builder.queryField('found', (t) => t.field({ type: type(types), resolve: find, ...more })),
});

onEveryDriver("rows from the user's resolvers", company, (setup) => {
  test('get their missing columns and all relations under them in one statement', async () => {
    const app = await setup(
      finding(
        (types) => [types.employees],
        () =>
          app.db.select({ id: employees.id }).from(employees).where(ilike(employees.name, '%e')).orderBy(employees.id),
      ),
    );
    const { result, sql } = await app.measure(() =>
      app.ok('{ found { name manager { name skills { name } } tasksAggregate { count } } }'),
    );
    expect(result.found).toEqual([
      {
        name: 'Dee',
        manager: { name: 'Ann', skills: [{ name: 'sql' }, { name: 'css' }] },
        tasksAggregate: { count: 1 },
      },
      { name: 'Eve', manager: null, tasksAggregate: { count: 0 } },
    ]);
    expect(reading(sql)).toHaveLength(2);
  });

  test("show Drizzle's values as the generated fields do", async () => {
    const columns = { id: deposits.id, levels: deposits.levels, rate: deposits.rate, code: deposits.code };
    const app = await setup(
      finding(
        (types) => [types.deposits],
        () => app.db.select(columns).from(deposits).orderBy(deposits.id),
      ),
    );
    for (const fields of ['id levels rate code', 'id levels rate code at vault { name }']) {
      const data = await app.ok(`{ found { ${fields} } deposits { ${fields} } }`);
      expect(data.found).toEqual(data.deposits);
    }
  });
});

onPostgres("the user's own fields", company, (setup) => {
  test('a computed field is read with the columns it names, hidden ones too, and no others', async () => {
    const app = await setup({
      entities: { employees: { hidden: ['salary'] } },
      extend: ({ addFields }) =>
        addFields('employees', ['salary'], (t) => ({
          earnsOver: t.boolean({ args: { sum: t.arg.int() }, resolve: ({ salary }, { sum }) => salary > sum }),
        })),
    });
    const { result, sql } = await app.measure(() =>
      app.ok('{ departments(limit: 1) { employees { earnsOver(sum: 200) } } }'),
    );
    expect(result.departments[0].employees.map((each) => each.earnsOver)).toEqual([true, false, false]);
    expect(reading(sql)).toHaveLength(1);
    expect(sql.join()).not.toMatch(/email|profile/);
  });

  test('a field added through the builder sees the whole row', async () => {
    const app = await setup({
      extend: ({ builder, types }) =>
        builder.objectField(types.tasks, 'summary', (t) =>
          t.string({ resolve: (task) => `${task.title} ${task.dueAt}` }),
        ),
    });
    expect((await app.ok('{ task(where: { id: 1 }) { summary } }')).task.summary).toBe(
      'plan 2026-01-01T10:00:00.000001Z',
    );
  });

  test('the rows that a field returns for many parents are loaded together', async () => {
    const app = await setup({
      extend: ({ addFields, types }) =>
        addFields('tasks', ['employeeId'], (t) => ({
          owner: t.field({ type: types.employees, resolve: ({ employeeId }) => ({ id: employeeId }) }),
          self: t.field({ type: types.tasks, resolve: (task) => task }),
        })),
    });
    const { result, sql } = await app.measure(() =>
      app.ok('{ tasks { owner { name department { name } } self { title employee { name } } } }'),
    );
    expect(result.tasks.map(({ owner }) => owner.name)).toEqual(['Ann', 'Ann', 'Ann', 'Bob', 'Dee', 'Bob']);
    expect(result.tasks[4]).toEqual({
      owner: { name: 'Dee', department: { name: 'Sales' } },
      self: { title: 'call', employee: { name: 'Dee' } },
    });
    expect(reading(sql)).toHaveLength(2);
  });

  test('a complete row costs no statement, and its values count', async () => {
    const app = await setup(
      finding(
        (types) => types.tasks,
        () => ({ id: 99, title: 'draft', dueAt: new Date(0), employeeId: 2 }),
      ),
    );
    const { result, statements } = await app.measure(() => app.ok('{ found { title dueAt } }'));
    expect([result.found, statements]).toEqual([{ title: 'draft', dueAt: '1970-01-01T00:00:00.000Z' }, 0]);
    expect((await app.ok('{ found { title employee { name } } }')).found).toEqual({
      title: 'draft',
      employee: { name: 'Bob' },
    });
  });

  test('a row that is missing or unreadable is left out of a list, and else is null', async () => {
    const access = { employees: { read: { name: { ne: 'Ann' } } } };
    const all = () => app.db.select().from(employees).orderBy(employees.id);
    const app = await setup({
      access,
      ...finding(
        (types) => [types.employees],
        async () => [...(await all()), { id: 99 }],
      ),
    });
    expect(ids((await app.ok('{ found { id } }')).found)).toEqual([2, 3, 4, 5]);
    expect((await app.ok('{ found { __typename } }')).found).toHaveLength(4);

    const ann = async () => (await all())[0];
    expect(
      await (await setup({ access, ...finding((types) => types.employees, ann) })).ok('{ found { name } }'),
    ).toEqual({ found: null });
    const strict = await setup({ access, ...finding((types) => types.employees, ann, { nullable: false }) });
    expect((await strict.fails('{ found { name } }')).code).toBe('NOT_FOUND');
  });

  test('rows under a union obey the read rule too, and their fields are batched', async () => {
    let rows = [
      { kind: 'Employee', id: 2 },
      { kind: 'Task', id: 1 },
      { kind: 'Employee', id: 4 },
    ];
    const app = await setup({
      access: { employees: { read: { name: { ne: 'Ann' } } }, tasks: { read: true } },
      extend({ builder, types }) {
        const hit = builder.unionType('Hit', { types: [types.employees, types.tasks], resolveType: (row) => row.kind });
        builder.queryField('found', (t) => t.field({ type: [hit], resolve: () => rows }));
      },
    });
    const query = '{ found { ... on Employee { name tasks { id } } ... on Task { title } } }';
    const { result, sql } = await app.measure(() => app.ok(query));
    expect(result.found).toEqual([
      { name: 'Bob', tasks: [{ id: 4 }, { id: 6 }] },
      { title: 'plan' },
      { name: 'Dee', tasks: [{ id: 5 }] },
    ]);
    expect(reading(sql)).toHaveLength(1);
    rows = [{ kind: 'Employee', id: 1 }];
    const answer = await app.request(query);
    expect(answer.errors[0].extensions.code).toBe('NOT_FOUND');
    expect(JSON.stringify(answer)).not.toContain('Ann');
  });

  test('a row without a key is the developer’s fault, and is logged as such', async () => {
    const entries: unknown[] = [];
    const app = await setup({
      ...finding(
        (types) => types.tasks,
        () => ({ hours: 1 }),
      ),
      log: (entry) => entries.push(entry),
    });
    expect((await app.fails('{ found { title } }')).code).toBe('INTERNAL');
    expect(JSON.stringify(entries)).toContain('a key to find them by');
  });

  test('lazily loaded rows count towards readRows', async () => {
    const options = finding(
      (types) => [types.employees],
      () => [{ id: 1 }, { id: 2 }],
    );
    const query = '{ found { tasks { id } } }';
    expect((await (await setup({ ...options, limits: { readRows: 7 } })).ok(query)).found).toHaveLength(2);
    expect((await (await setup({ ...options, limits: { readRows: 6 } })).fails(query)).code).toBe('LIMIT_EXCEEDED');
  });

  test("each of a subscription's events has its relations, and a row limit of its own", async () => {
    async function* subscribe() {
      yield* [{ id: 1 }, { id: 2 }, { id: 1 }];
    }
    const app = await setup({
      limits: { readRows: 4 },
      extend: ({ builder, types }) =>
        builder.subscriptionType({
          fields: (t) => ({ busy: t.field({ type: types.employees, subscribe, resolve: (row) => row }) }),
        }),
    });
    const headers = { 'content-type': 'application/json', accept: 'text/event-stream' };
    const body = JSON.stringify({ query: 'subscription { busy { tasks { id } } }' });
    const stream = await (
      await app.api.fetch(new Request('http://localhost/graphql', { method: 'POST', headers, body }))
    ).text();
    const events = [...stream.matchAll(/^data: (.+)/gm)].map(([, event]) => ids(JSON.parse(event).data.busy.tasks));
    expect(events).toEqual([
      [1, 2, 3],
      [4, 6],
      [1, 2, 3],
    ]);
  });

  test('nothing that was loaded is stale after a later mutation field', async () => {
    const app = await setup({
      extend: ({ builder, types }) =>
        builder.mutationField('rename', (t) =>
          t.field({
            type: types.employees,
            args: { to: t.arg.string() },
            async resolve(_root, { to }) {
              await app.db.update(departments).set({ name: to }).where(eq(departments.id, 2));
              return dee;
            },
          }),
        ),
    });
    const dee = { id: 4 };
    const data = await app.ok(`mutation { a: rename(to: "Shop") { ...F } b: rename(to: "Sales") { ...F } }
      fragment F on Employee { department { name } }`);
    expect(names([data.a.department, data.b.department])).toEqual(['Shop', 'Sales']);
  });

  test("a resolver can execute a document of its own with the request's context", async () => {
    const app = await setup({
      extend: ({ builder }) =>
        builder.queryField('skillNames', (t) =>
          t.stringList({
            async resolve(_root, _args, contextValue, { schema }) {
              const { data } = await graphql({ schema, contextValue, source: '{ skills { name } }' });
              return names(data!.skills as any);
            },
          }),
        ),
    });
    expect(await app.ok('{ skillNames }')).toEqual({ skillNames: ['sql', 'css', 'law'] });
  });

  test('the generated scalars serve own fields and arguments', async () => {
    const app = await setup({
      extend: ({ builder, scalars }) =>
        builder.queryField('dueAfter', (t) =>
          t.field({
            type: [scalars.DateTime],
            args: { wait: t.arg({ type: scalars.Interval }) },
            resolve: async () => (await app.db.select().from(tasks).where(eq(tasks.id, 1))).map((task) => task.dueAt),
          }),
        ),
    });
    expect(await app.ok('{ dueAfter(wait: "1 day") }')).toEqual({ dueAfter: ['2026-01-01T10:00:00.000Z'] });
    expect((await app.fails('{ dueAfter(wait: "soon") }')).code).toBe('INVALID_INPUT');
  });

  test('a wrong table or column stops the build, with the nearest name', async () => {
    const adding = (table: string, column: string) =>
      setup({ extend: ({ addFields }) => addFields(table, [column], () => ({})) });
    await expect(adding('task', 'id')).rejects.toThrow(/"task".*"tasks"/);
    await expect(adding('tasks', 'titel')).rejects.toThrow(/"titel".*"title"/);
  });
});
