import { eq } from 'drizzle-orm';
import { expect, test } from 'vitest';
import { WritesetError } from '../../src/index.ts';
import { emptyCompany, fill, names, skills, TOKEN } from '../read/company.ts';
import { type App, DRIVERS, onDrivers, onEveryDriver, onPostgres } from '../support/index.ts';

const write = (app: App): any => app.api.write;
const skillNames = async (app: App) => names(await app.sql('select name from skills order by id'));
const refusal = (work: Promise<unknown>) =>
  work.then(
    () => expect.unreachable('The write was not refused.'),
    (error) => {
      expect(error).toBeInstanceOf(WritesetError);
      return { code: error.code, path: error.details.inputPath, message: error.message };
    },
  );

/** A field `run` that returns an Employee. */
const running = (root: 'query' | 'mutation', work: (write: any, context: any) => unknown) => ({
  extend: ({ builder, types, write }) =>
    builder[`${root}Field`]('run', (t) =>
      t.field({ type: types.employees, resolve: (_root, _args, context) => work(write, context) }),
    ),
});

onEveryDriver('writes from a script', emptyCompany, (setup) => {
  test("a nested write takes Drizzle's values, and gives the API's", async () => {
    const app = await fill(await setup());
    const { employees, deposits } = write(app)({});
    const created = await employees.create({
      data: {
        name: 'Fay',
        email: 'fay@x',
        level: 'team lead',
        salary: undefined,
        department: { connect: { name: 'Sales' } },
        tasks: { create: { title: 'start', dueAt: new Date(0) } },
        skills: { connectOrCreate: [{ where: { name: 'sql' }, create: {} }] },
      },
    });
    expect(created).toMatchObject({ id: 6, departmentId: 2, level: 'team lead', salary: null, active: true });
    expect(Object.getOwnPropertySymbols(created)).toEqual([]);
    expect(
      await app.sql(
        'select title, "dueAt", "skillId" from tasks join employee_skills using ("employeeId") where "employeeId" = 6',
      ),
    ).toEqual([{ title: 'start', dueAt: new Date(0), skillId: 1 }]);
    const deposit = await deposits.update({ where: { id: 9007199254740993n }, data: { seal: Buffer.from([0xff, 0]) } });
    expect(deposit).toMatchObject({
      id: '9007199254740993',
      seal: '/wA=',
      token: TOKEN,
      at: '2026-01-01T10:00:00.000001Z',
    });
  });
});

onPostgres('writes from a script', emptyCompany, (setup) => {
  test('every method is the mutation of its name', async () => {
    const app = await setup();
    const table = write(app)({}).skills;
    expect(await table.createMany({ data: [{ name: 'a' }, { name: 'b' }] })).toEqual({
      count: 2,
      nodes: [
        { id: 1, name: 'a' },
        { id: 2, name: 'b' },
      ],
      changes: [{ entity: 'Skill', created: 2, updated: 0, deleted: 0, unchanged: 0 }],
    });
    expect(await table.upsert({ where: { name: 'a' }, create: {}, update: { name: 'c' } })).toEqual({
      id: 1,
      name: 'c',
    });
    expect(await table.save({ data: { __typename: 'Skill', id: 2, name: 'd' } })).toEqual({ id: 2, name: 'd' });
    expect((await table.saveMany({ data: [{ name: 'd' }, { name: 'e' }] })).changes).toMatchObject([
      { created: 1, unchanged: 1 },
    ]);
    expect((await table.updateMany({ where: { name: { eq: 'e' } }, data: { name: 'f' } })).count).toBe(1);
    expect(await table.delete({ where: { id: 1 } })).toEqual({ id: 1, name: 'c' });
    expect(await skillNames(app)).toEqual(['d', 'f']);
    expect((await refusal(table.deleteMany({ where: { name: { eq: undefined } } }))).code).toBe('INVALID_INPUT');
    expect((await table.deleteMany({ where: {}, all: true })).count).toBe(2);
  });

  test('a filter takes a Date or a bigint', async () => {
    const app = await fill(await setup());
    const { tasks, deposits } = write(app)({});
    expect((await tasks.deleteMany({ where: { dueAt: { gt: new Date('2026-01-01') } } })).count).toBe(2);
    expect((await deposits.deleteMany({ where: { id: { in: [9007199254740993n] } } })).count).toBe(1);
  });

  test('what GraphQL would refuse is refused, with its path, and nothing is written', async () => {
    const app = await fill(await setup());
    const { employees } = write(app)({});
    const circle: any = {};
    circle.manager = { update: circle };
    for (const [data, ...path] of [
      [{ nam: 'a' }, 'nam'],
      [{ salary: 'much' }, 'salary'],
      [{ hiredOn: 'soon' }, 'hiredOn'],
      [{ languages: 'en' }, 'languages'],
      [{ _inc: { name: 1 } }, '_inc', 'name'],
      [{ tasks: [{ title: 'a' }] }, 'tasks'],
      [{ tasks: { insert: [] } }, 'tasks', 'insert'],
      [{ tasks: { toString: [] } }, 'tasks', 'toString'],
      [{ tasks: { create: [{ title: 'a' }, null] } }, 'tasks', 'create', 1],
      [{ tasks: { create: [{ title: 'a', hour: 1 }] } }, 'tasks', 'create', 0, 'hour'],
      [{ tasks: { create: [{ hours: 1 }] } }, 'tasks', 'create', 0],
      [{ tasks: { update: [{ where: { id: 1 } }] } }, 'tasks', 'update', 0, 'data'],
      [{ tasks: { delete: [{ id: undefined }] } }, 'tasks', 'delete', 0],
      [{ manager: { disconnect: { id: 2 } } }, 'manager', 'disconnect'],
      [{ manager: { create: { tasks: { delete: [] } } } }, 'manager', 'create', 'tasks', 'delete'],
    ] as [object, ...unknown[]][]) {
      const error = await refusal(employees.update({ where: { id: 1 }, data: { name: 'Changed', ...data } }));
      expect([error.code, error.path.slice(0, path.length + 1)], JSON.stringify(data)).toEqual([
        'INVALID_INPUT',
        ['data', ...path],
      ]);
    }
    expect((await refusal(employees.create({ data: { nam: 'a' } }))).message).toContain('"name"');
    expect((await refusal(employees.update({ data: {} }))).path).toEqual(['where']);
    expect((await refusal(employees.update({ where: { id: 1 }, data: circle }))).code).toBe('LIMIT_EXCEEDED');
    expect(await app.sql(`select from employees where name = 'Changed'`)).toEqual([]);
    expect(() => write(app)()).toThrow('context');
  });

  test('rules and hooks see the given context', async () => {
    const seen: unknown[] = [];
    const own = ({ id }) => ({ employeeId: { eq: id } });
    const app = await fill(
      await setup({
        access: { employees: { read: true }, tasks: { read: own, create: own } },
        entities: {
          tasks: {
            beforeWrite: ({ context }) => ({ hours: context.id }),
            afterCommit: (changes, context) => seen.push(changes[0].after.title, context),
          },
        },
      }),
    );
    const { tasks, skills } = write(app)({ id: 2 });
    expect(await tasks.create({ data: { employeeId: 2, title: 'mine' } })).toMatchObject({ hours: 2 });
    expect((await refusal(tasks.create({ data: { employeeId: 1, title: 'hers' } }))).code).toBe('FORBIDDEN');
    expect((await refusal(tasks.delete({ where: { id: 4 } }))).code).toBe('FORBIDDEN');
    expect((await refusal(skills.create({ data: { name: 'a' } }))).code).toBe('FORBIDDEN');
    expect(seen).toEqual(['mine', { id: 2 }]);
  });

  test('hidden and read-only columns can be written, and hidden ones are not returned', async () => {
    const app = await fill(await setup({ entities: { employees: { hidden: ['salary'], readOnly: ['level'] } } }));
    const row = await write(app)({}).employees.update({
      where: { id: 5 },
      data: { level: 'senior', _inc: { salary: 5 } },
    });
    expect([row.level, 'salary' in row]).toEqual(['senior', false]);
    expect(await app.sql('select salary from employees where id = 5')).toEqual([{ salary: 105 }]);
  });
});

onPostgres("writes from the user's resolvers", emptyCompany, (setup) => {
  const rename = (write, context) => write(context).employees.update({ where: { id: 1 }, data: { name: 'Anna' } });
  const annsName = async (app: App) => (await app.sql('select name from employees where id = 1'))[0].name;

  test('the written row can be returned, and its relations load after the write', async () => {
    const app = await fill(await setup(running('mutation', rename)));
    const { result, trips } = await app.measure(() =>
      app.ok('mutation { run { name manager { manager { name } } tasksAggregate { count } } }'),
    );
    expect(result.run).toEqual({ name: 'Anna', manager: { manager: { name: 'Anna' } }, tasksAggregate: { count: 3 } });
    expect(trips).toBe(2);
  });

  test('a deleted row can be returned, also under a read rule', async () => {
    const access = { employees: { read: { active: { eq: true } }, delete: true } };
    const remove = (write, context) => write(context).employees.delete({ where: { id: 5 } });
    const app = await fill(await setup({ access, ...running('mutation', remove) }));
    expect(await app.ok('mutation { run { name } }')).toEqual({ run: { name: 'Eve' } });
  });

  test("a changed copy of the context has its own rights, and the result still obeys the caller's", async () => {
    const admin = ({ isAdmin }) => isAdmin;
    const options = { access: { employees: { read: admin, update: admin } }, context: () => ({ isAdmin: false }) };
    const plain = await fill(await setup({ ...options, ...running('mutation', rename) }));
    expect((await plain.fails('mutation { run { name } }')).code).toBe('NOT_FOUND');
    const raised = plain.another(running('mutation', (write, context) => rename(write, { ...context, isAdmin: true })));
    expect(await raised.ok('mutation { run { name } }')).toEqual({ run: null });
    expect(await annsName(raised)).toBe('Anna');
  });

  test('a query cannot write, and a dry run does not run the field', async () => {
    const app = await fill(await setup({ ...running('query', rename), log: false }));
    expect((await app.fails('{ run { name } }')).code).toBe('INTERNAL');
    const error = await app.another(running('mutation', rename)).fails('mutation @dryRun { run { name } }');
    expect([error.code, await annsName(app)]).toEqual(['INVALID_INPUT', 'Ann']);
  });

  test('a generated input type serves as an argument, nested verbs and all', async () => {
    const app = await fill(
      await setup({
        extend: ({ builder, types, inputs, write }) =>
          builder.mutationField('promote', (t) =>
            t.field({
              type: types.employees,
              args: { where: t.arg({ type: inputs.employees.key }), data: t.arg({ type: inputs.employees.update }) },
              resolve: (_root, { where, data }, context) =>
                write(context).employees.update({ where, data: { ...data, salary: 999 } }),
            }),
          ),
      }),
    );
    const data = await app.ok(`mutation {
      promote(where: { email: "eve@x" }, data: { level: team_lead, tasks: { create: { title: "lead" } } }) { level salary tasks { title } }
    }`);
    expect(data.promote).toEqual({ level: 'team_lead', salary: 999, tasks: [{ title: 'lead' }] });
  });
});

onDrivers(
  DRIVERS.filter((driver) => driver !== 'neon-http'),
  "writes in the user's transaction",
  emptyCompany,
  (setup) => {
    test('see its rows, survive a caught error, and commit or roll back with it', async () => {
      const app = await setup();
      const work = async (tx) => {
        await tx.insert(skills).values({ name: 'own' });
        const table = write(app)({}, { db: tx }).skills;
        expect((await refusal(table.create({ data: { name: 'own' } }))).code).toBe('UNIQUE_VIOLATION');
        await table.update({
          where: { name: 'own' },
          data: { employees: { create: [{ name: 'Fay', email: 'fay@x' }] } },
        });
        await table.create({ data: { name: 'second' } });
        expect(await tx.select().from(skills).where(eq(skills.name, 'second'))).toHaveLength(1);
      };
      await expect(app.db.transaction((tx) => work(tx).then(() => tx.rollback()))).rejects.toThrow('Rollback');
      expect([await skillNames(app), await app.sql('select from employees')]).toEqual([[], []]);
      await app.db.transaction(work);
      expect(await skillNames(app)).toEqual(['own', 'second']);
      expect(await app.sql('select from employee_skills')).toHaveLength(1);
    });

    test('afterCommit waits for the commit, and hears nothing of what was rolled back', async () => {
      const heard: string[] = [];
      const afterCommit = (changes) => heard.push(...changes.map((change) => change.after.name));
      const app = await setup({ entities: { skills: { afterCommit } } });
      const { transaction } = write(app);
      const create = async (tx, name: string) => write(app)({}, { db: tx }).skills.create({ data: { name } });
      const undone = (db, name: string) =>
        expect(transaction(db, (tx) => create(tx, name).then(() => tx.rollback()))).rejects.toThrow('Rollback');

      await undone(app.db, 'lost');
      await transaction(app.db, async (tx) => {
        await create(tx, 'a');
        await undone(tx, 'lost in a savepoint');
        await transaction(tx, (inner) => create(inner, 'b'));
        expect(heard).toEqual([]);
      });
      expect([heard, await skillNames(app)]).toEqual([
        ['a', 'b'],
        ['a', 'b'],
      ]);
      await expect(app.db.transaction((tx) => create(tx, 'c'))).rejects.toThrow('write.transaction');
    });
  },
);
