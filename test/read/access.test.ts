import { printSchema, validateSchema } from 'graphql';
import { expect, test } from 'vitest';
import { onPostgres } from '../support/index.ts';
import { company, ids, names } from './company.ts';

const open = { read: true };
const everything = {
  departments: open,
  employees: open,
  tasks: open,
  badges: open,
  skills: open,
  employeeSkills: open,
};
const withoutAnn = { ...everything, employees: { read: { name: { ne: 'Ann' } } } };

const fieldsOf = (app, type: string) => Object.keys(app.api.schema.getType(type)?.getFields() ?? {});

onPostgres('read rules', company, (setup) => {
  test('hold on every path to a row', async () => {
    const app = await setup({ access: withoutAnn });
    const data = await app.ok(`{
      employee(where: { id: 1 }) { id }
      employees { id manager { id } }
      employeesConnection(first: 1) { totalCount nodes { id } }
      employeesAggregate { count max { salary } }
      department(where: { id: 1 }) { employees(limit: 1) { id } employeesAggregate { sum { salary } } }
      departments { employees(limit: 1) { id } employeesConnection { totalCount } }
      skills { employees { id } }
      tasks(limit: 1) { employee { id } }
    }`);
    expect(data.employee).toBeNull();
    expect(data.employees).toEqual([2, 3, 4, 5].map((id) => ({ id, manager: null })));
    expect(data.employeesConnection).toEqual({ totalCount: 4, nodes: [{ id: 2 }] });
    expect(data.employeesAggregate).toEqual({ count: 4, max: { salary: 200 } });
    expect(data.department).toEqual({ employees: [{ id: 2 }], employeesAggregate: { sum: { salary: '200' } } });
    expect(data.departments[0]).toEqual({ employees: [{ id: 2 }], employeesConnection: { totalCount: 2 } });
    expect(data.skills.map((skill) => ids(skill.employees))).toEqual([[2], [4], []]);
    expect(data.tasks).toEqual([{ employee: null }]);
  });

  test('keep filters, orders and cursors from telling of a hidden row', async () => {
    const app = await setup({ access: withoutAnn });
    const data = await app.ok(`{
      some: departments(where: { employees: { some: { salary: { eq: 300 } } } }) { id }
      every: departments(where: { employees: { every: { name: { ne: "Ann" } } } }) { id }
      not: tasks(where: { NOT: { employee: { salary: { eq: 300 } } } }) { id }
      ordered: tasksConnection(orderBy: { employee: { name: ASC } }) { nodes { id } pageInfo { endCursor } }
    }`);
    expect([ids(data.some), ids(data.every), ids(data.not)]).toEqual([[], [1, 2, 3], [1, 2, 3, 4, 5, 6]]);
    expect(ids(data.ordered.nodes)).toEqual([4, 6, 5, 1, 2, 3]);
    expect(Buffer.from(data.ordered.pageInfo.endCursor, 'base64url').toString()).not.toContain('Ann');
  });

  test("a many-to-many obeys the join table's rule", async () => {
    const read = { secret: { eq: false }, employee: { skills: { some: {} } } };
    const app = await setup({ access: { ...everything, employeeSkills: { read } } });
    const data = await app.ok(`{
      employee(where: { id: 1 }) { skills { name } skillsAggregate { count } }
      employees(where: { skills: { some: { name: { eq: "css" } } } }) { name }
    }`);
    expect(data).toEqual({
      employee: { skills: [{ name: 'sql' }], skillsAggregate: { count: 1 } },
      employees: [{ name: 'Dee' }],
    });
  });

  test('may use hidden columns and tables that the API lacks', async () => {
    const access = {
      tasks: { read: ({ who }) => ({ hours: { gt: 0.15 }, employee: { department: { name: { eq: who } } } }) },
    };
    const app = await setup({ access, entities: { tasks: { hidden: ['hours'] } }, context: () => ({ who: 'Build' }) });
    expect(ids((await app.ok('{ tasks { id } }')).tasks)).toEqual([2, 4, 6]);
  });

  test('deny when anything in them is missing or malformed', async () => {
    const anyone = { id: { gt: 0 } };
    let rule: unknown;
    const app = await setup({ access: { employees: { read: () => rule } }, log: false });
    for (rule of [
      undefined,
      null,
      {},
      'true',
      1,
      [],
      Promise.resolve(true),
      { id: undefined },
      { id: {} },
      { id: 1 },
      { id: { eq: undefined } },
      { id: { ne: null } },
      { id: { ne: 'one' } },
      { id: { gt: 0, eq: undefined } },
      { id: { notIn: [undefined] } },
      { id: { notIn: new Array(1) } },
      { id: { equals: 1 } },
      { nothing: { eq: 1 } },
      { NOT: { id: { eq: undefined } } },
      { NOT: { NOT: {} } },
      { OR: [anyone, { id: { eq: undefined } }] },
      { OR: [{}] },
      { AND: [] },
      { AND: [anyone, false] },
      { tasks: { none: { id: { eq: undefined } } } },
      { profile: { contains: { desk: undefined } } },
    ]) {
      expect((await app.ok('{ employees { id } }')).employees, JSON.stringify(rule)).toEqual([]);
    }
    rule = anyone;
    expect((await app.ok('{ employees { id } }')).employees).toHaveLength(5);
  });

  test('are evaluated once a request, and only if needed', async () => {
    const calls = { employees: 0, skills: 0 };
    const counted = (table: keyof typeof calls) => ({ read: () => ++calls[table] > 0 });
    const app = await setup({ access: { employees: counted('employees'), skills: counted('skills') } });
    const query = '{ employees(where: { manager: {} }) { manager { manager { id } } } employeesAggregate { count } }';
    await app.ok(query);
    await app.ok(query);
    expect(calls).toEqual({ employees: 2, skills: 0 });
  });

  test('a rule that throws shows no row', async () => {
    const read = () => JSON.parse('{');
    const app = await setup({ access: { employees: { read } }, log: false });
    expect(await app.request('{ employees { id } }')).toMatchObject({
      data: null,
      errors: [{ extensions: { code: 'INTERNAL' } }],
    });
  });

  test('wrong rules and fixed filters stop the build, naming the option', async () => {
    const onTasks = (tasks: object) => ({ entities: { employees: { relations: { tasks } } } });
    for (const [options, message] of [
      [{ access: { task: open } }, /access\.task.*"tasks"/],
      [{ access: { tasks: { reed: true } } }, /access\.tasks\.reed.*"read"/],
      [{ access: { tasks: true } }, /access\.tasks/],
      [{ access: { tasks: { read: {} } } }, /access\.tasks\.read/],
      [{ access: { tasks: { read: { titel: { eq: 'a' } } } } }, /access\.tasks\.read\.titel.*"title"/],
      [{ access: { tasks: { update: { id: { eq: undefined } } } } }, /access\.tasks\.update\.id\.eq/],
      [onTasks({ where: { hours: { gt: 'many' } } }), /relations\.tasks\.where\.hours\.gt/],
      [onTasks({ where: { employee: { tasks: { some: {} } } } }), /leads back/],
      [onTasks({ orderBy: [{ hours: 'UP' }] }), /relations\.tasks\.orderBy/],
    ] as const) {
      await expect(setup(options)).rejects.toThrow(message);
    }
  });

  test("a relation's where applies to its list, totals and filters, and makes a to-one nullable", async () => {
    const active = { where: { active: { eq: true }, name: { ne: 'Bob' } } };
    const entities = { departments: { relations: { employees: active } }, tasks: { relations: { employee: active } } };
    const app = await setup({ entities });
    const data = await app.ok(`{
      department(where: { id: 1 }) { employees { name } employeesAggregate { count } }
      departments(where: { employees: { some: { name: { eq: "Bob" } } } }) { id }
      task(where: { id: 4 }) { employee { name } }
    }`);
    expect([names(data.department.employees), data.department.employeesAggregate.count]).toEqual([['Ann'], 1]);
    expect([data.departments, data.task]).toEqual([[], { employee: null }]);
  });
});

onPostgres('the schema under rules', company, (setup) => {
  test('hidden columns and relations, and unreadable tables, are nowhere in it', async () => {
    const app = await setup({
      access: { employees: open, departments: open, skills: open, tasks: { create: true } },
      entities: { employees: { hidden: ['salary', 'email'], relations: { department: { hidden: true } } } },
    });
    expect(validateSchema(app.api.schema)).toEqual([]);
    expect(printSchema(app.api.schema)).not.toMatch(/salary|email|badge|vault/i);
    for (const type of ['Employee', 'EmployeeFilter', 'EmployeeOrderBy']) {
      expect(fieldsOf(app, type)).toContain('manager');
      expect(fieldsOf(app, type).filter((name) => /^(department$|tasks|skills)/.test(name))).toEqual([]);
    }
    expect(fieldsOf(app, 'Query').filter((name) => name.startsWith('task'))).toEqual([]);
    expect(fieldsOf(app, 'Task')).toContain('title');
  });

  test('a to-one is non-null only where nothing can hide its row', async () => {
    const typeOf = async (access: object) =>
      String(((await setup({ access })).api.schema.getType('Task') as any).getFields().employee.type);
    expect([await typeOf(everything), await typeOf(withoutAnn)]).toEqual(['Employee!', 'Employee']);
  });

  test('it is valid with nothing to read or to see', async () => {
    for (const options of [
      { access: {} },
      { access: { skills: { create: true } } },
      { access: { visits: open }, entities: { visits: { hidden: ['employeeId', 'place'] } } },
    ]) {
      const app = await setup(options);
      expect(validateSchema(app.api.schema)).toEqual([]);
      expect(await app.ok('{ __typename }')).toEqual({ __typename: 'Query' });
    }
  });

  test('a column is described by its keys, references and length', async () => {
    const { schema } = (await setup({ entities: { tasks: { readOnly: ['hours'] } } })).api;
    const about = (type: string, field: string) => (schema.getType(type) as any).getFields()[field].description;
    expect(about('Department', 'name')).toBe('Unique. At most 12 characters.');
    expect(about('EmployeeSkill', 'skillId')).toBe(
      'The primary key, together with `employeeId`. Refers to `Skill.id`.',
    );
    expect(about('Task', 'hours')).toBe('Read-only.');
  });

  test('every query field and argument is described', async () => {
    const fields = Object.values((await setup()).api.schema.getQueryType()!.getFields());
    expect(fields.flatMap((field) => [field, ...field.args]).filter((each) => !each.description)).toEqual([]);
  });
});
