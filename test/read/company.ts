import { sql } from 'drizzle-orm';
import {
  type AnyPgColumn,
  bigint,
  boolean,
  char,
  customType,
  date,
  foreignKey,
  index,
  inet,
  integer,
  jsonb,
  numeric,
  pgEnum,
  pgTable,
  pgView,
  primaryKey,
  real,
  serial,
  text,
  timestamp,
  uuid,
  varchar,
} from 'drizzle-orm/pg-core';

const citext = customType<{ data: string }>({ dataType: () => 'citext' });
const bytea = customType<{ data: Buffer }>({ dataType: () => 'bytea' });

export const level = pgEnum('level', ['junior', 'senior', 'team lead']);

export const departments = pgTable('departments', {
  id: serial().primaryKey(),
  name: varchar({ length: 12 }).notNull().unique(),
  budget: numeric({ precision: 10, scale: 2 }),
});

export const employees = pgTable(
  'employees',
  {
    id: serial().primaryKey(),
    departmentId: integer().references(() => departments.id),
    managerId: integer().references((): AnyPgColumn => employees.id),
    name: text().notNull(),
    email: text().notNull().unique(),
    salary: integer(),
    level: level(),
    active: boolean().notNull().default(true),
    hiredOn: date(),
    languages: text().array(),
    profile: jsonb(),
    address: inet(),
  },
  (table) => [index().on(table.departmentId)],
);

/** Its foreign key has no index, where that of `employees` has one. */
export const tasks = pgTable('tasks', {
  id: serial().primaryKey(),
  employeeId: integer()
    .notNull()
    .references(() => employees.id),
  title: text().notNull(),
  hours: real(),
  dueAt: timestamp({ withTimezone: true }),
});

export const badges = pgTable('badges', {
  employeeId: integer()
    .primaryKey()
    .references(() => employees.id),
  code: text().notNull(),
});

export const skills = pgTable('skills', { id: serial().primaryKey(), name: text().notNull().unique() });

export const employeeSkills = pgTable(
  'employee_skills',
  {
    employeeId: integer()
      .notNull()
      .references(() => employees.id),
    skillId: integer()
      .notNull()
      .references(() => skills.id),
    secret: boolean().notNull().default(false),
  },
  (table) => [primaryKey({ columns: [table.employeeId, table.skillId] })],
);

export const visits = pgTable('visits', { employeeId: integer().references(() => employees.id), place: text() });

export const payrolls = pgView('payrolls', { department: text(), total: integer() }).as(
  sql`select d.name::text as department, sum(e.salary)::integer as total
    from departments d join employees e on e."departmentId" = d.id group by 1 order by 2 desc`,
);

const oddKey = () => ({
  code: char({ length: 5 }).notNull(),
  name: citext().notNull(),
  token: uuid().notNull(),
  rate: numeric().notNull(),
  at: timestamp({ withTimezone: true, mode: 'string' }).notNull(),
});

export const vaults = pgTable('vaults', oddKey(), (t) => [
  primaryKey({ name: 'vaults_key', columns: [t.code, t.name, t.token, t.rate, t.at] }),
]);

export const deposits = pgTable(
  'deposits',
  { id: bigint({ mode: 'bigint' }).primaryKey(), ...oddKey(), note: jsonb(), levels: level().array(), seal: bytea() },
  (t) => [
    foreignKey({
      name: 'deposits_vault',
      columns: [t.code, t.name, t.token, t.rate, t.at],
      foreignColumns: [vaults.code, vaults.name, vaults.token, vaults.rate, vaults.at],
    }),
  ],
);

export const TOKEN = 'a0eebc99-9c0b-4ef8-bb6d-6bb9bd380a11';

/** Ann and Bob manage each other. Eve has no department, and Empty has no employee. */
const ROWS = `
  insert into departments (name, budget) values ('Build', 1000.50), ('Sales', null), ('Empty', 0);
  insert into employees ("departmentId", "managerId", name, email, salary, level, active, "hiredOn", languages, profile, address) values
    (1, 2, 'Ann', 'ann@x', 300, 'team lead', true, '2020-01-01', '{en,de}', '{"desk": 1, "remote": true}', '10.0.0.1'),
    (1, 1, 'Bob', 'bob@x', 200, 'senior', true, '2021-06-01', '{en}', '{"desk": 2}', null),
    (1, 1, '50%_\\', 'odd@x', null, null, false, null, '{}', '"10.5"', null),
    (2, 1, 'Dee', 'dee@x', 200, 'junior', true, '2022-03-04', null, null, null),
    (null, null, 'Eve', 'eve@x', 100, 'junior', true, null, '{fr}', null, null);
  insert into tasks ("employeeId", title, hours, "dueAt") values
    (1, 'plan', 0.1, '2026-01-01 10:00:00.000001Z'), (1, 'hire', 0.2, null), (1, 'rest', null, null),
    (2, 'code', 8, '2026-01-01 10:00:00.000002Z'), (4, 'call', 1, null), (2, 'test', 8, null);
  insert into badges values (1, 'Z'), (2, 'A');
  insert into skills (name) values ('sql'), ('css'), ('law');
  insert into employee_skills values (1, 1, false), (1, 2, true), (2, 1, false), (4, 2, false);
  insert into visits values (1, 'Oslo'), (1, 'Oslo'), (1, 'Bern'), (2, null);
  insert into vaults values
    ('ab', 'Main', '${TOKEN}', 1.50, '2026-01-01 10:00:00.000001Z'),
    ('ab', 'Main', '${TOKEN}', 1.50, '2026-01-01 10:00:00.000002Z');
  insert into deposits values
    (9007199254740993, 'ab   ', 'MAIN', '${TOKEN.toUpperCase()}', 1.5, '2026-01-01 12:00:00.000001+02', '"10.5"', '{senior,"team lead"}', '\\xff00fe'),
    (2, 'ab', 'main', '${TOKEN}', 1.500, '2026-01-01 10:00:00.000002Z', null, null, null)`;

const tables = {
  level,
  departments,
  employees,
  tasks,
  badges,
  skills,
  employeeSkills,
  visits,
  payrolls,
  vaults,
  deposits,
};
const before = 'create extension if not exists citext';

export { tables };

/** For tests that only read. */
export const company = { tables, before, sql: ROWS, keepRows: true };

/** For tests that write, and call `fill` themselves. */
export const emptyCompany = { tables, before };

export async function fill<App extends { sql(text: string): Promise<unknown> }>(app: App): Promise<App> {
  await app.sql(ROWS);
  return app;
}

export const names = (rows: { name: string }[]) => rows.map((row) => row.name);
export const ids = (rows: { id: number }[]) => rows.map((row) => row.id);
