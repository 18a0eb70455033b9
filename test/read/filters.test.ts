import { expect, test } from 'vitest';
import { onPostgres } from '../support/index.ts';
import { company, ids } from './company.ts';

const QUERY = 'query ($where: EmployeeFilter) { employees(where: $where) { id } }';
const ALL = [1, 2, 3, 4, 5];
const longList = Array.from({ length: 70_000 }, (_, index) => 200 + index);

const CASES: [object, number[]][] = [
  [{}, ALL],
  [{ salary: {} }, ALL],
  [{ salary: { eq: 200 } }, [2, 4]],
  [{ salary: { ne: 200 } }, [1, 5]],
  [{ salary: { gt: 100, lte: 200 } }, [2, 4]],
  [{ salary: { gte: 300 } }, [1]],
  [{ salary: { lt: 200 } }, [5]],
  [{ salary: { in: [100, 300] } }, [1, 5]],
  [{ salary: { notIn: [100, 300] } }, [2, 4]],
  [{ salary: { in: longList } }, [1, 2, 4]],
  [{ salary: { notIn: longList } }, [5]],
  [{ salary: { in: [] } }, []],
  [{ salary: { notIn: [] } }, ALL],
  [{ salary: { isNull: true } }, [3]],
  [{ salary: { isNull: false } }, [1, 2, 4, 5]],
  [{ name: { in: ['50%_\\', 'NULL', '"', 'a,b}'] } }, [3]],
  [{ name: { contains: '%' } }, [3]],
  [{ name: { contains: '_' } }, [3]],
  [{ name: { contains: '' } }, ALL],
  [{ name: { endsWith: '\\' } }, [3]],
  [{ name: { startsWith: 'a' } }, []],
  [{ name: { startsWith: 'A' } }, [1]],
  [{ name: { like: '_e%' } }, [4]],
  [{ name: { ilike: '%E' } }, [4, 5]],
  [{ level: { gt: 'junior' } }, [1, 2]],
  [{ level: { in: ['team_lead'] } }, [1]],
  [{ active: { eq: false } }, [3]],
  [{ hiredOn: { lt: '2022-01-01' } }, [1, 2]],
  [{ address: { eq: '10.0.0.1' } }, [1]],
  [{ languages: { has: 'en' } }, [1, 2]],
  [{ languages: { hasEvery: ['de', 'en'] } }, [1]],
  [{ languages: { hasEvery: [] } }, [1, 2, 3, 5]],
  [{ languages: { hasSome: ['de', 'fr'] } }, [1, 5]],
  [{ languages: { hasSome: [] } }, []],
  [{ languages: { eq: [] } }, [3]],
  [{ profile: { contains: { remote: true } } }, [1]],
  [{ profile: { eq: '10.5' } }, [3]],
  [{ profile: { in: [{ desk: 2 }, 10.5] } }, [2]],
  [{ AND: [] }, ALL],
  [{ OR: [] }, []],
  [{ OR: [{ salary: { gt: 200 } }, { level: { eq: 'junior' } }], id: { ne: 5 } }, [1, 4]],
  [{ department: {} }, [1, 2, 3, 4]],
  [{ department: { budget: { gt: '1000.495' } } }, [1, 2, 3]],
  [{ department: { name: { eq: 'longer than its column' } } }, []],
  [{ manager: { manager: { name: { eq: 'Bob' } } } }, [2, 3, 4]],
  [{ badge: { code: { eq: 'A' } } }, [2]],
  [{ tasks: { some: {} } }, [1, 2, 4]],
  [{ tasks: { none: {} } }, [3, 5]],
  [{ tasks: { some: { hours: { eq: 0.1 } } } }, [1]],
  // Ann's task without hours does not match, so not every one of hers does.
  [{ tasks: { every: { hours: { gt: 0 } } } }, [2, 3, 4, 5]],
  [{ skills: { some: { name: { eq: 'css' } }, none: { name: { eq: 'sql' } } } }, [4]],
  [{ skills: { every: { employees: { some: { name: { eq: 'Bob' } } } } } }, [2, 3, 5]],
];

onPostgres('filters', company, (setup) => {
  test('each matches its rows, and under NOT exactly the others', async () => {
    const app = await setup();
    for (const [where, expected] of CASES) {
      const label = JSON.stringify(where).slice(0, 100);
      expect(ids((await app.ok(QUERY, { where })).employees), label).toEqual(expected);
      const others = ALL.filter((id) => !expected.includes(id));
      expect(ids((await app.ok(QUERY, { where: { NOT: where } })).employees), `NOT ${label}`).toEqual(others);
    }
  });

  test('patterns ignore the padding of char(n) and the case of citext', async () => {
    const app = await setup();
    const data = await app.ok(
      '{ vaultsAggregate(where: { code: { endsWith: "b" }, name: { contains: "AI" } }) { count } }',
    );
    expect(data.vaultsAggregate.count).toBe(2);
  });

  test('a null operand is refused with its path and the way out', async () => {
    const app = await setup();
    const error = await app.fails(QUERY, { where: { OR: [{}, { tasks: { some: { hours: { eq: null } } } }] } });
    expect(error).toMatchObject({
      code: 'INVALID_INPUT',
      inputPath: ['where', 'OR', 1, 'tasks', 'some', 'hours', 'eq'],
    });
    expect(error.message).toContain('isNull');
    expect((await app.fails(QUERY, { where: { salary: null } })).inputPath).toEqual(['where', 'salary']);
  });

  test('bad arguments are INVALID_INPUT, at any depth', async () => {
    const app = await setup();
    for (const query of [
      '{ employees(where: { name: { like: "a\\\\" } }) { id } }',
      '{ employees(where: { name: { eq: "a\\u0000" } }) { id } }',
      '{ employees(where: { address: { eq: "nowhere" } }) { id } }',
      '{ employees(limit: -1) { id } }',
      '{ employees { tasks(offset: -1) { id } } }',
      '{ employees(orderBy: { name: ASC, id: DESC }) { id } }',
      '{ employee(where: {}) { id } }',
      '{ employee(where: { id: null }) { id } }',
      '{ employee(where: { id: 1, _ref: "a" }) { id } }',
      '{ employeeSkill(where: { employeeId: 1 }) { secret } }',
    ]) {
      expect((await app.fails(query)).code, query).toBe('INVALID_INPUT');
    }
  });

  test("a fault in a nested field's arguments is located at that field", async () => {
    const app = await setup();
    const { errors } = await app.request('{ departments {\nemployees {\ntasks(limit: -1) { id } } } }');
    expect(errors).toMatchObject([{ locations: [{ line: 3, column: 1 }], extensions: { inputPath: ['limit'] } }]);
  });

  test('all the values of a key must match', async () => {
    const app = await setup();
    const data = await app.ok(
      '{ a: employee(where: { id: 1, email: "ann@x" }) { id } b: employee(where: { id: 1, email: "bob@x" }) { id tasks { id } } }',
    );
    expect(data).toEqual({ a: { id: 1 }, b: null });
  });

  test('a filter that is too large for PostgreSQL is refused first', async () => {
    const app = await setup();
    const where = { OR: Array.from({ length: 10_001 }, (_, id) => ({ id: { eq: id } })) };
    expect((await app.fails(QUERY, { where })).code).toBe('LIMIT_EXCEEDED');
  });

  test('the SQL text depends on the shape of a query and not on its values', async () => {
    const app = await setup();
    const textFor = async (salaries: number[], limit: number) => {
      const query = `{ employees(where: { salary: { in: [${salaries}] } }, limit: ${limit}) { tasks(limit: ${limit}) { id } } }`;
      return (await app.measure(() => app.ok(query))).sql.at(-1);
    };
    expect(await textFor([1], 1)).toBe(await textFor([100, 200, 300], 7));
  });
});
