import { usePersistedOperations } from '@graphql-yoga/plugin-persisted-operations';
import SchemaBuilder, { BasePlugin } from '@pothos/core';
import { GraphQLError, printSchema, validateSchema } from 'graphql';
import { expect, test } from 'vitest';
import { company, emptyCompany, names } from '../read/company.ts';
import { onPostgres } from '../support/index.ts';

class Shouting extends BasePlugin<any> {
  override wrapResolve(resolve, { name }) {
    return name === 'name' ? async (...args) => (await resolve(...args)).toUpperCase() : resolve;
  }
}
SchemaBuilder.allowPluginReRegistration = true;
SchemaBuilder.registerPlugin('shouting' as never, Shouting as never);

const newBuilder = (options = {}): any => new SchemaBuilder(options);

onPostgres("the user's own builder", company, (setup) => {
  test('keeps its types and root fields beside the generated ones', async () => {
    const builder = newBuilder();
    const status = builder.objectRef('Status').implement({ fields: (t) => ({ up: t.exposeBoolean('up') }) });
    builder.queryType({
      name: 'Root',
      fields: (t) => ({ status: t.field({ type: status, resolve: () => ({ up: true }) }) }),
    });
    builder.mutationType({ fields: (t) => ({ ping: t.string({ resolve: () => 'pong' }) }) });
    const app = await setup({ builder });
    expect(await app.ok('{ status { up } skill(where: { id: 1 }) { name } }')).toEqual({
      status: { up: true },
      skill: { name: 'sql' },
    });
    expect(await app.ok('mutation { ping }')).toEqual({ ping: 'pong' });
  });

  test('its defaults for nullability change no generated type', async () => {
    const builder = newBuilder({ defaultFieldNullability: false, defaultInputFieldRequiredness: true });
    expect(printSchema((await setup({ builder })).api.schema)).toBe(printSchema((await setup()).api.schema));
  });

  test('its scalars and other types keep their names, and generated ones give way', async () => {
    const builder = newBuilder();
    builder.scalarType('DateTime', { serialize: (date) => date.getTime() });
    builder.enumType('Level', { values: ['LOW'] });
    for (const name of ['PageInfo', 'TaskFilter']) {
      builder.objectRef(name).implement({ fields: (t) => ({ own: t.exposeBoolean('own') }) });
    }
    builder.queryField('epoch', (t) => t.field({ type: 'DateTime', resolve: () => new Date(0) }));
    const app = await setup({ builder });
    expect(validateSchema(app.api.schema)).toEqual([]);
    const query = `query ($where: TaskFilter2) {
      epoch tasksConnection(where: $where) { nodes { dueAt employee { level } } pageInfo { __typename } }
    }`;
    expect(await app.ok(query, { where: { id: { eq: 4 } } })).toEqual({
      epoch: 0,
      tasksConnection: {
        nodes: [{ dueAt: '2026-01-01T10:00:00.000002Z', employee: { level: 'senior' } }],
        pageInfo: { __typename: 'PageInfo2' },
      },
    });
  });

  test("a type with an entity's name stops the build, and renaming the entity helps", async () => {
    const withTask = () => {
      const builder = newBuilder();
      builder.objectRef('Task').implement({ fields: (t) => ({ own: t.exposeBoolean('own') }) });
      return builder;
    };
    await expect(setup({ builder: withTask() })).rejects.toThrow('entities.tasks.name');
    const app = await setup({ builder: withTask(), entities: { tasks: { name: 'Job' } } });
    expect(await app.ok('{ job(where: { id: 1 }) { title } }')).toEqual({ job: { title: 'plan' } });
  });

  test('its plugins wrap generated fields at any depth', async () => {
    const app = await setup({ builder: newBuilder({ plugins: ['shouting'] }) });
    const { departments } = await app.ok('{ departments(limit: 1) { employees(limit: 2) { name } } }');
    expect(names(departments[0].employees)).toEqual(['ANN', 'BOB']);
  });
});

onPostgres('Yoga plugins', company, (setup) => {
  test('persisted operations run by their hash, and other documents are refused', async () => {
    const store = { first: 'query ($n: Int) { skills(limit: $n) { name } }' };
    const app = await setup({
      plugins: [usePersistedOperations({ getPersistedOperation: (hash) => store[hash] ?? null })],
    });
    const extensions = (sha256Hash: string) => ({ persistedQuery: { version: 1, sha256Hash } });
    const send = async (url: string, init?: RequestInit) =>
      (await app.api.fetch(new Request(`http://localhost/graphql${url}`, init))).json();
    const post = (body: object) =>
      send('', { method: 'POST', headers: { 'content-type': 'application/json' }, body: JSON.stringify(body) });

    const expected = { data: { skills: [{ name: 'sql' }] } };
    expect(await post({ extensions: extensions('first'), variables: { n: 1 } })).toEqual(expected);
    const search = new URLSearchParams({ extensions: JSON.stringify(extensions('first')), variables: '{"n":1}' });
    expect(await send(`?${search}`)).toEqual(expected);
    expect((await post({ extensions: extensions('other') })).errors[0].message).toBe('PersistedQueryNotFound');
    expect((await app.fails('{ skills { name } }')).message).toBe('PersistedQueryOnly');
  });

  test('a plugin sees the complete result', async () => {
    const seen: string[] = [];
    const plugin = {
      onExecute: () => ({ onExecuteDone: ({ result }) => void seen.push(JSON.stringify(result.data)) }),
    };
    const app = await setup({ plugins: [plugin] });
    const data = await app.ok('{ skills { employees { name } } }');
    expect([...seen, data.skills.length]).toEqual([JSON.stringify(data), 3]);
  });

  test('a plugin can guard a generated field inside a list', async () => {
    const guard = {
      onSchemaChange({ schema }) {
        schema.getType('Employee').getFields().salary.resolve = () => {
          throw new GraphQLError('No.', { extensions: { code: 'FORBIDDEN' } });
        };
      },
    };
    const app = await setup({ plugins: [guard] });
    expect(await app.request('{ employees(limit: 1) { name salary } }')).toMatchObject({
      data: { employees: [{ name: 'Ann', salary: null }] },
      errors: [{ path: ['employees', 0, 'salary'], extensions: { code: 'FORBIDDEN' } }],
    });
  });
});

onPostgres('a plugin that wraps one generated mutation', emptyCompany, (setup) => {
  const wrapping = (wrap: (resolve: any) => unknown) => ({
    plugins: [
      {
        onSchemaChange({ schema }) {
          const field = schema.getMutationType().getFields().createSkill;
          field.resolve = wrap(field.resolve);
        },
      },
    ],
  });
  const guarded = 'createSkill(data: { name: "a" }) { name }';
  const other = 'createDepartment(data: { name: "a" }) { name }';
  const mutations = [`mutation { ${guarded} ${other} }`, `mutation { ${other} ${guarded} }`];

  test('refuses it, and with it the whole transaction, wherever it stands', async () => {
    const refuse = () => Promise.reject(new GraphQLError('No.', { extensions: { code: 'FORBIDDEN' } }));
    const app = await setup(wrapping(() => refuse));
    for (const mutation of mutations) {
      expect(await app.fails(mutation)).toMatchObject({ code: 'FORBIDDEN', path: ['createSkill'] });
      const silent = app.another(wrapping(() => () => null));
      expect((await silent.request(mutation)).data).toEqual({ createSkill: null, createDepartment: null });
    }
    expect(await app.sql('select name from skills union all select name from departments')).toEqual([]);
  });

  test('changes its arguments and its result, wherever it stands', async () => {
    for (const mutation of mutations) {
      const app = await setup(
        wrapping((resolve) => async (root, _args, context, info) => {
          const row = await resolve(root, { data: { name: 'b' } }, context, info);
          return { ...row, name: row.name.toUpperCase() };
        }),
      );
      expect(await app.ok(mutation)).toEqual({ createSkill: { name: 'B' }, createDepartment: { name: 'a' } });
      expect(await app.sql('select name from skills')).toEqual([{ name: 'b' }]);
    }
  });
});
