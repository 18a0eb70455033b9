import { inspect } from 'node:util';
import { expect, test } from 'vitest';
import { shop } from './fixtures/shop.ts';
import { suite } from './suite.ts';

suite('afterCommit', shop, (start) => {
  const trail: any[] = [];
  const afterCommit = (changes) => void trail.push(...changes);
  const audited = {
    entities: {
      lines: { afterCommit },
      options: { afterCommit },
      parcels: { afterCommit },
      productTags: { afterCommit },
    },
  };
  const audit = async (mutation: string) => {
    const t = await start(audited);
    trail.length = 0;
    await t.request(mutation);
    return trail.toSorted((a, b) => a.action.localeCompare(b.action));
  };

  test('reports a change deep in a save, with the saved row as its root', async () => {
    const changes = await audit(`mutation { saveOrder(data: { id: 1, lines: [
        { lineNo: 1, options: [{ name: "colour", value: "green" }] }, { lineNo: 2, qty: 2 }] }) { id } }`);
    const key = { orderId: 1, lineNo: 1, name: 'colour' };
    expect(changes).toEqual([
      {
        entity: 'Option',
        action: 'update',
        key,
        before: { ...key, value: 'red' },
        after: { ...key, value: 'green' },
        root: { entity: 'Order', key: { id: 1 } },
      },
    ]);
  });

  test('reports created, deleted and detached rows, each under its own root', async () => {
    const changes = await audit(`mutation { saveOrders(data: [
        { id: 1, parcels: [{ id: 1 }] }, { lines: [{ lineNo: 1 }] }, { id: 2, lines: [{ lineNo: 7 }] }]) { count } }`);
    expect(changes).toMatchObject([
      {
        action: 'create',
        key: { orderId: 101, lineNo: 1 },
        before: undefined,
        after: { qty: 1 },
        root: { key: { id: 101 } },
      },
      {
        action: 'delete',
        key: { orderId: 2, lineNo: 1 },
        before: { qty: 5 },
        after: undefined,
        root: { key: { id: 2 } },
      },
      {
        action: 'update',
        key: { id: 2 },
        before: { orderId: 1 },
        after: { orderId: null },
        root: { key: { id: 1 } },
      },
    ]);
  });

  test('reports links, and rows found by a filter', async () => {
    const changes = await audit(`mutation {
        updateProduct(where: { sku: "INK" }, data: { tags: { set: [{ name: "gift" }] } }) { id }
        updateParcels(where: { weight: { gt: 3 } }, data: { _inc: { weight: 1 } }) { count }
      }`);
    expect(changes).toMatchObject([
      {
        entity: 'ProductTag',
        action: 'create',
        key: { productId: 2, tagId: 3 },
        root: { entity: 'Product', key: { id: 2 } },
      },
      {
        entity: 'ProductTag',
        action: 'delete',
        key: { productId: 2, tagId: 1 },
        root: { entity: 'Product', key: { id: 2 } },
      },
      { entity: 'Parcel', after: { weight: 5 }, root: { entity: 'Parcel', key: { id: 4 } } },
    ]);
  });

  test("reports rows that the database's own cascade deletes", async () => {
    const changes = await audit('mutation { deleteLine(where: { orderId: 1, lineNo: 1 }) { qty } }');
    expect(changes.map(({ entity, action, root }) => [entity, action, root.entity]).sort()).toEqual([
      ['Line', 'delete', 'Line'],
      ['Option', 'delete', 'Line'],
    ]);
  });

  test('hears nothing of a dry run or a failure', async () => {
    const create = 'createParcel(data: { code: "E" }) { id }';
    expect(await audit(`mutation { ${create} }`)).toHaveLength(1);
    expect(await audit(`mutation @dryRun { ${create} }`)).toEqual([]);
    expect(await audit(`mutation { ${create} deleteTag(where: { id: 9 }) { id } }`)).toEqual([]);
  });

  test('runs once the rows are committed, and its failure is logged while the write stands', async () => {
    const log: any[] = [];
    const afterCommit = async (_, { user }) => {
      throw new Error(`${user} sees ${await t.rows('select name from tags where id > 100')}`);
    };
    const t = await start({
      log: (entry) => log.push(entry),
      context: () => ({ user: 'ann' }),
      entities: { tags: { afterCommit } },
    });
    expect(await t.mutate('createTag(data: { name: "x" }) { name }')).toEqual({ name: 'x' });
    await expect.poll(() => inspect(log, { depth: 5 })).toMatch(/ann sees x/);
  });
});
