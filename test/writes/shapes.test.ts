import { describe, expect, test } from 'vitest';
import { shapes, TREE } from './fixtures/shapes.ts';
import { suite } from './suite.ts';

suite('shapes of relations', shapes, (start) => {
  describe('cycles', () => {
    test('two new rows point at each other', async () => {
      const t = await start();
      await t.mutate(`createDocument(data: {
        _ref: "d", name: "Plan", proposal: { create: { name: "Draft", document: { connect: { _ref: "d" } } } }
      })`);
      const both =
        'select d.name as d, p.name from documents d join proposals p on p.id = proposal_id and d.id = document_id';
      expect(await t.rows(both)).toEqual([['Plan', 'Draft']]);
    });

    const CAPTAINS = 'select t.name as t, p.name from teams t join players p on p.id = captain_id and t.id = team_id';
    test.each([
      'createTeam(data: { _ref: "t", name: "Reds", captain: { create: { name: "Ann", team: { connect: { _ref: "t" } } } } })',
      'createTeam(data: { name: "Reds", captain: { connect: { _ref: "p" } }, players: { create: [{ _ref: "p", name: "Ann" }] } })',
      'createPlayer(data: { _ref: "p", name: "Ann", team: { create: { name: "Reds", captain: { connect: { _ref: "p" } } } } })',
    ])('two new rows require each other (%#)', async (mutation) => {
      const t = await start();
      await t.mutate(mutation);
      expect(await t.rows(CAPTAINS)).toEqual([['Reds', 'Ann']]);
      expect(await t.written()).toEqual({ 'insert teams': 1, 'insert players': 1 });
    });

    test('two rows that require each other are deleted together', async () => {
      const t = await start({ entities: { teams: { relations: { players: { onDelete: 'cascade' } } } } });
      const { id } = await t.mutate(`createTeam(data: {
        name: "Reds", captain: { connect: { _ref: "p" } }, players: { create: [{ _ref: "p", name: "Ann" }, { name: "Bob" }] }
      }) { id }`);
      await t.mutate(`deleteTeam(where: { id: ${id} })`);
      expect(await t.rows('select name from teams union select name from players')).toEqual([]);
    });

    test('a row is its own parent, and three rows form a ring', async () => {
      const t = await start();
      await t.mutate(`createFolders(data: [
        { _ref: "self", name: "self", parent: { connect: { _ref: "self" } } }
        { name: "a", parent: { connect: { name: "b" } } }
        { name: "b", parent: { connect: { name: "c" } } }
        { name: "c", parent: { connect: { name: "a" } } }
      ])`);
      expect(await t.rows(TREE)).toEqual(['a<b', 'b<c', 'c<a', 'self<self']);
    });
  });

  describe('a tree', () => {
    const branch = (depth: number, idOf: (depth: number) => number | undefined) => ({
      id: idOf(depth),
      name: `f${depth}`,
      children: { create: depth < 5 ? [branch(depth + 1, idOf), { name: `leaf${depth + 1}` }] : [] },
    });

    test.each([
      ['generated', () => undefined],
      ['given', (depth: number) => 10 - depth],
      ['given at every other level', (depth: number) => (depth % 2 ? depth : undefined)],
    ])('is written five levels deep with keys %s', async (_, idOf) => {
      const t = await start();
      await t.mutate('createFolder(data: $data)', { data: branch(1, idOf) });
      expect((await t.rows(TREE)).join(' ')).toBe('f1< f2<f1 f3<f2 f4<f3 f5<f4 leaf2<f1 leaf3<f2 leaf4<f3 leaf5<f4');
      expect(await t.written()).toEqual({ 'insert folders': 9 });
    });

    test('takes a child before the parent that its column names', async () => {
      const t = await start();
      await t.mutate('createFolders(data: [{ id: 2, name: "b", parentId: 1 }, { id: 1, name: "a" }])');
      expect(await t.rows(TREE)).toEqual(['a<', 'b<a']);
    });

    test('gets a new level between a parent and its child', async () => {
      const t = await start();
      await t.sql(`insert into folders values (1, 'a', null), (2, 'c', 1)`);
      await t.mutate(`updateFolder(where: { id: 1 }, data: {
        children: { create: [{ name: "b", children: { connect: [{ name: "c" }] } }] } })`);
      expect(await t.rows(TREE)).toEqual(['a<', 'b<a', 'c<b']);
    });

    test('loses a middle level while its children move up', async () => {
      const t = await start();
      await t.sql(`insert into folders values (1, 'a', null), (2, 'b', 1), (3, 'c', 2)`);
      await t.mutate(
        'updateFolder(where: { id: 1 }, data: { children: { delete: [{ id: 2 }], connect: [{ id: 3 }] } })',
      );
      expect(await t.rows(TREE)).toEqual(['a<', 'c<a']);
    });

    test("is deleted to any depth with onDelete: 'cascade'", async () => {
      const t = await start({ entities: { folders: { relations: { children: { onDelete: 'cascade' } } } } });
      await t.sql(`insert into folders select n, 'f' || n, nullif(n - 1, 0) from generate_series(1, 60) n`);
      await t.mutate('deleteFolder(where: { id: 3 })');
      expect(await t.rows(TREE)).toEqual(['f1<', 'f2<f1']);
      await t.sql('update folders set parent_id = 2 where id = 1');
      await t.mutate('deleteFolder(where: { id: 1 })');
      expect(await t.rows(TREE)).toEqual([]);
    });
  });

  describe('a primary key that is the foreign key', () => {
    const BIOS = 'select name, bio from users join profiles on id = user_id';

    test('is created from either side', async () => {
      const t = await start();
      await t.mutate('createUser(data: { name: "Cy", profile: { create: { bio: "down" } } })');
      await t.mutate('createProfile(data: { bio: "up", user: { create: { name: "Di" } } })');
      await t.mutate('createProfile(data: { bio: "linked", user: { connect: { id: 2 } } })');
      expect(await t.rows(`${BIOS} where id > 1`)).toEqual([
        ['Bob', 'linked'],
        ['Cy', 'down'],
        ['Di', 'up'],
      ]);
    });

    test('is replaced by deleting and creating, but cannot be disconnected', async () => {
      const t = await start();
      const change = (verbs: string) => `updateUser(where: { id: 1 }, data: { profile: { ${verbs} } })`;
      await t.refuses(change('disconnect: true'), 'REQUIRED_RELATION', 'data.profile.disconnect', /delete/);
      await t.refuses(change('create: { bio: "new" }'), 'REQUIRED_RELATION', 'data.profile.create');
      await t.mutate(change('create: { bio: "new" }, delete: true'));
      expect(await t.rows(BIOS)).toEqual([['Ann', 'new']]);
    });

    test('is saved without being named, and removed by null', async () => {
      const t = await start();
      await t.mutate('saveUsers(data: [{ id: 1, profile: { bio: "edited" } }, { id: 2, profile: { bio: "added" } }])');
      expect(await t.written()).toEqual({ 'update profiles': 1, 'insert profiles': 1 });
      await t.mutate('saveUser(data: { id: 1, profile: null })');
      expect(await t.rows(BIOS)).toEqual([['Bob', 'added']]);
    });
  });

  describe('a foreign key to a unique column', () => {
    const CITIES = `select name || ':' || coalesce(country_code, '-') from cities`;

    test('is filled from either side, also when the parent is named by another key', async () => {
      const t = await start();
      await t.mutate('createCountry(data: { code: "IN", name: "India", cities: { create: [{ name: "Pune" }] } })');
      await t.mutate('createCity(data: { name: "Cusco", country: { connect: { id: 2 } } })');
      await t.mutate('updateCountry(where: { id: 1 }, data: { cities: { set: [{ id: 2 }] } })');
      expect(await t.rows(CITIES)).toEqual(['Cusco:PE', 'Lima:NO', 'Oslo:-', 'Pune:IN']);
    });

    test('follows a change of that column, for old and new children', async () => {
      const t = await start();
      await t.mutate(`updateCountry(where: { code: "NO" }, data: { code: "NOR", cities: {
        create: [{ name: "Bergen" }], update: [{ where: { id: 1 }, data: { name: "Christiania" } }] } })`);
      expect(await t.rows(CITIES)).toEqual(['Bergen:NOR', 'Christiania:NOR', 'Lima:PE']);
    });

    test('cannot link to a parent whose column is NULL', async () => {
      const t = await start();
      const link = 'createCity(data: { name: "Poseidonia", country: { connect: { id: 3 } } })';
      await t.refuses(link, 'INVALID_INPUT', 'data.country.connect', /code/);
    });
  });

  describe('a join row with a role', () => {
    test('is created from either side', async () => {
      const t = await start();
      await t.mutate(`updateUser(where: { id: 2 }, data: {
        memberships: { create: [{ role: "member", club: { connect: { id: 1 } } }] } })`);
      await t.mutate('updateClub(where: { id: 2 }, data: { memberships: { create: [{ role: "alto", userId: 1 }] } })');
      expect(await t.rows('select * from memberships')).toEqual([
        [1, 1, 'chair'],
        [1, 2, 'alto'],
        [2, 1, 'member'],
      ]);
      expect(await t.written()).toEqual({ 'insert memberships': 2 });
    });

    test.each([
      'updateUser(where: { id: 1 }, data: { memberships: { update: [{ where: { clubId: 1 }, data: { role: "guest" } }] } })',
      'updateClub(where: { id: 1 }, data: { memberships: { update: [{ where: { userId: 1 }, data: { role: "guest" } }] } })',
      'saveUser(data: { id: 1, memberships: [{ role: "guest", club: { id: 1, name: "Chess" } }] })',
    ])('has its role updated (%#)', async (mutation) => {
      const t = await start();
      await t.mutate(mutation);
      expect(await t.rows('select * from memberships')).toEqual([[1, 1, 'guest']]);
      expect(await t.written()).toEqual({ 'update memberships': 1 });
    });
  });

  describe('a foreign key that shares the tenant column', () => {
    test.each([
      'updateTask(where: { tenant: "a", id: 1 }, data: { project: { disconnect: true } })',
      'updateProject(where: { tenant: "a", id: 1 }, data: { tasks: { disconnect: [{ id: 1 }] } })',
      'updateProject(where: { tenant: "a", id: 1 }, data: { tasks: { set: [{ id: 2 }] } })',
      'saveProject(data: { tenant: "a", id: 1, tasks: [{ id: 2 }] })',
      'saveTask(data: { tenant: "a", id: 1, project: null })',
    ])('is dropped while the tenant stays (%#)', async (mutation) => {
      const t = await start();
      await t.mutate(mutation);
      expect(await t.rows('select * from tasks')).toEqual([
        ['a', 1, null],
        ['a', 2, 1],
        ['b', 1, 1],
      ]);
    });

    test("cannot be given another tenant than its parent's", async () => {
      const t = await start();
      const mutation = 'createTask(data: { tenant: "b", id: 5, project: { connect: { tenant: "a", id: 1 } } })';
      await t.conflicts(mutation, 'data.tenant', 'data.project.connect');
    });

    test('blocks a change of key that it does not follow', async () => {
      const t = await start();
      const renumber = 'updateProject(where: { tenant: "a", id: 1 }, data: { id: 9 })';
      await t.refuses(renumber, 'FOREIGN_KEY_VIOLATION', 'data', /tasks/);
      await t.mutate('updateProject(where: { tenant: "a", id: 2 }, data: { id: 9, tasks: { create: [{ id: 3 }] } })');
      expect(await t.rows('select * from tasks where id = 3')).toEqual([['a', 3, 9]]);
    });
  });

  test('a table without a key is created in, on its own and under a parent', async () => {
    const t = await start();
    const { nodes } = await t.mutate(
      'createVisits(data: [{ page: "z" }, { page: "a" }, { page: "z" }]) { nodes { page } }',
    );
    expect(nodes).toEqual([{ page: 'z' }, { page: 'a' }, { page: 'z' }]);
    await t.mutate('createUser(data: { name: "Cy", visits: { create: [{ page: "b" }, { page: "b" }] } })');
    expect(await t.rows('select page from visits where user_id = 101')).toEqual(['b', 'b']);
  });
});
