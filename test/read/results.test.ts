import { expect, test } from 'vitest';
import { onEveryDriver, onPostgres } from '../support/index.ts';
import { emptyCompany, fill } from './company.ts';

onEveryDriver("a mutation's result", emptyCompany, (setup, driver) => {
  test('is read to any depth in the trip of the nested write', async () => {
    const app = await fill(await setup());
    await app.ok('{ skills { id } }');
    const { result, trips } = await app.measure(() =>
      app.ok(`mutation {
        createDepartment(data: { name: "Law", employees: { create: [
          { name: "Fay", email: "fay@x", manager: { connect: { id: 2 } }, tasks: { create: [{ title: "read" }] } }
        ] } }) {
          employees { tasks { title employee { name } } manager { employeesByManagerAggregate { count } } }
          employeesConnection(first: 1) { totalCount }
        }
      }`),
    );
    expect(result.createDepartment).toEqual({
      employees: [
        {
          tasks: [{ title: 'read', employee: { name: 'Fay' } }],
          manager: { employeesByManagerAggregate: { count: 2 } },
        },
      ],
      employeesConnection: { totalCount: 1 },
    });
    if (driver !== 'node-postgres' && driver !== 'neon-serverless') expect(trips).toBe(1);
  });

  test('shows the state right after its own field', async () => {
    const app = await fill(await setup());
    const data = await app.ok(`mutation {
      a: createTask(data: { employeeId: 5, title: "a" }) { ...Siblings }
      b: createTasks(data: [{ employeeId: 5, title: "b" }]) { nodes { ...Siblings } ids: nodes { id } }
      c: deleteTask(where: { id: 7 }) { ...Siblings }
      d: updateEmployee(where: { id: 5 }, data: {}) { tasks { title } }
    } fragment Siblings on Task { employee { tasks { title } } }`);
    const [a, b] = [{ title: 'a' }, { title: 'b' }];
    expect(data).toEqual({
      a: { employee: { tasks: [a] } },
      b: { nodes: [{ employee: { tasks: [a, b] } }], ids: [{ id: 8 }] },
      c: { employee: { tasks: [a, b] } },
      d: { tasks: [b] },
    });
  });
});

onPostgres("a mutation's result", emptyCompany, (setup) => {
  const touch = (alias: string) =>
    `${alias}: updateEmployee(where: { id: 1 }, data: { _inc: { salary: 1 } }) { tasks { id } }`;

  test('that is too large, or has a bad argument, undoes the write', async () => {
    const app = await fill(await setup({ limits: { readRows: 8 } }));
    expect((await app.fails(`mutation { ${touch('a')} ${touch('b')} ${touch('c')} }`)).extensions.limit).toBe(
      'readRows',
    );
    expect(
      (await app.fails(`mutation { ${touch('a')} ${touch('b').replace('tasks', 'tasks(limit: -1)')} }`)).code,
    ).toBe('INVALID_INPUT');
    expect(await app.sql('select salary from employees where id = 1')).toEqual([{ salary: 300 }]);
    expect((await app.ok(`mutation { ${touch('a')} ${touch('b')} }`)).b.tasks).toHaveLength(3);
  });

  test('has the columns that a computed field needs', async () => {
    const extend = ({ addFields }) =>
      addFields('employees', ['salary'], (t) => ({ double: t.int({ resolve: ({ salary }) => salary * 2 }) }));
    const app = await fill(await setup({ extend, entities: { employees: { hidden: ['salary'] } } }));
    const { result, trips } = await app.measure(() =>
      app.ok('mutation { deleteEmployee(where: { id: 5 }) { double } }'),
    );
    expect([result.deleteEmployee, trips]).toEqual([{ double: 200 }, 1]);
  });
});
