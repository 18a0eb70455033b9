import { expect } from 'vitest';

export interface Family {
  /** The parent's type, its query, its list of children, and the child's way back. */
  readonly type: string;
  readonly query: string;
  readonly children: string;
  readonly parent: string;
  /** The text field that both types have. */
  readonly label?: string;
  /** Plain SQL for each child's `parent` and `child` label. */
  readonly stored: string;
}

/** Takes a parent with children through a nested create, a read, an update, a save and a delete. Both have an `id`. */
export async function liveAndDie(app, { type, query, children, parent, label = 'name', stored }: Family) {
  const pairs = async () => (await app.sql(stored)).map((row) => `${row.parent} > ${row.child}`).sort();
  const mutate = async (verb, declared, args, variables) => {
    const document = `mutation (${declared}) { row: ${verb}${type}(${args}) { id ${label} ${children} { id ${label} } } }`;
    return (await app.ok(document, variables)).row;
  };

  const created = await mutate('create', `$data: ${type}CreateInput!`, 'data: $data', {
    data: { [label]: 'p', [children]: { create: [{ [label]: 'a' }, { [label]: 'b' }] } },
  });
  expect(await pairs()).toEqual(['p > a', 'p > b']);

  const where = { id: created.id };
  const read = await app.ok(
    `query ($where: ${type}Key!) {
      row: ${query}(where: $where) {
        list: ${children}(where: { ${label}: { ne: "b" } }, orderBy: [{ ${label}: DESC }]) { ${label} up: ${parent} { ${label} } }
      }
    }`,
    { where },
  );
  expect(read.row.list).toEqual([{ [label]: 'a', up: { [label]: 'p' } }]);

  const [a, b] = ['a', 'b'].map((text) => ({ id: created[children].find((child) => child[label] === text).id }));
  const updated = await mutate(
    'update',
    `$where: ${type}Key!, $data: ${type}UpdateInput!`,
    'where: $where, data: $data',
    {
      where,
      data: { [label]: 'q', [children]: { update: [{ where: a, data: { [label]: 'A' } }], delete: [b] } },
    },
  );
  expect(await pairs()).toEqual(['q > A']);

  updated[children] = [{ ...updated[children][0], [label]: 'AA' }, { [label]: 'c' }];
  await mutate('save', `$data: ${type}SaveInput!`, 'data: $data', { data: updated });
  expect(await pairs()).toEqual(['q > AA', 'q > c']);

  const deleted = await mutate('delete', `$where: ${type}Key!`, 'where: $where', { where });
  expect(deleted[children].map((child) => child[label]).sort()).toEqual(['AA', 'c']);
  expect(await pairs()).toEqual([]);
}
