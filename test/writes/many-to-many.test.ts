import { expect, test } from 'vitest';
import { shop, TAGGED } from './fixtures/shop.ts';
import { suite } from './suite.ts';

const pen = (verbs: string) => `updateProduct(where: { sku: "PEN" }, data: { tags: { ${verbs} } })`;
const TAGS = 'select name from tags';

suite('the verbs of a many-to-many', shop, (start) => {
  test.each([
    ['create: [{ name: "rare" }]', 'INK:new PEN:new PEN:rare PEN:sale', 'gift new rare sale'],
    ['connect: [{ name: "gift" }, { id: 3 }, { id: 1 }]', 'INK:new PEN:gift PEN:new PEN:sale', 'gift new sale'],
    [
      'connectOrCreate: [{ where: { name: "gift" }, create: { name: "gift" } }, { where: { name: "rare" }, create: { name: "rare" } }]',
      'INK:new PEN:gift PEN:new PEN:rare PEN:sale',
      'gift new rare sale',
    ],
    ['update: [{ where: { id: 1 }, data: { name: "old" } }]', 'INK:old PEN:old PEN:sale', 'gift old sale'],
    [
      'upsert: [{ where: { id: 2 }, create: { name: "x" }, update: { name: "off" } }, { where: { name: "rare" }, create: { name: "rare" }, update: {} }]',
      'INK:new PEN:new PEN:off PEN:rare',
      'gift new off rare',
    ],
    ['disconnect: [{ name: "new" }]', 'INK:new PEN:sale', 'gift new sale'],
    ['delete: [{ name: "new" }]', 'PEN:sale', 'gift sale'],
    ['set: [{ name: "sale" }, { name: "gift" }]', 'INK:new PEN:gift PEN:sale', 'gift new sale'],
    ['set: []', 'INK:new', 'gift new sale'],
    ['replace: [{ id: 2, name: "off" }, { name: "rare" }]', 'INK:new PEN:off PEN:rare', 'gift new off rare'],
    ['updateMany: [{ where: { id: { gt: 1 } }, data: { name: "off" } }]', 'INK:new PEN:new PEN:off', 'gift new off'],
    ['deleteMany: { id: { gt: 1 } }', 'INK:new PEN:new', 'gift new'],
    ['delete: [{ name: "new" }], create: [{ name: "new" }]', 'PEN:new PEN:sale', 'gift new sale'],
  ])('%s', async (verbs, links, tags) => {
    const t = await start();
    await t.mutate(pen(verbs));
    expect((await t.rows(TAGGED)).join(' ')).toBe(links);
    expect((await t.rows(TAGS)).join(' ')).toBe(tags);
  });

  test('set writes only the links that differ, from the other side too', async () => {
    const t = await start();
    await t.mutate('updateTag(where: { name: "new" }, data: { products: { set: [{ sku: "PEN" }, { sku: "PAD" }] } })');
    expect(await t.rows(TAGGED)).toEqual(['PAD:new', 'PEN:new', 'PEN:sale']);
    expect(await t.written()).toEqual({ 'insert product_tags': 1, 'delete product_tags': 1 });
  });

  test('a link that is stated from both sides is written once', async () => {
    const t = await start();
    await t.mutate(pen('create: [{ name: "rare", products: { connect: [{ sku: "PEN" }, { sku: "PAD" }] } }]'));
    expect(await t.written()).toEqual({ 'insert tags': 1, 'insert product_tags': 2 });
  });

  test.each([
    ['update', '{ where: { name: "gift" }, data: { name: "x" } }'],
    ['delete', '{ name: "gift" }'],
    ['disconnect', '{ name: "gift" }'],
  ])('%s does not reach a row that is not linked', async (verb, item) => {
    const t = await start();
    await t.refuses(
      pen(`${verb}: [${item}]`),
      'NOT_FOUND',
      `data.tags.${verb}.0${verb === 'update' ? '.where' : ''}`,
      /Tag/,
    );
  });

  test("orphans: 'delete' drops links and never the far row", async () => {
    const t = await start({ entities: { products: { relations: { tags: { orphans: 'delete' } } } } });
    await t.mutate(pen('set: [{ name: "new" }]'));
    await t.mutate('saveProduct(data: { sku: "PEN", tags: [] })');
    await t.sql('delete from lines');
    await t.mutate('deleteProduct(where: { sku: "INK" })');
    expect(await t.rows(TAGGED)).toEqual([]);
    expect(await t.rows(TAGS)).toEqual(['gift', 'new', 'sale']);
  });

  test('the join table is an entity of its own as well', async () => {
    const t = await start();
    await t.mutate(
      'createProductTag(data: { product: { connect: { sku: "PAD" } }, tag: { create: { name: "rare" } } })',
    );
    await t.mutate('updateProduct(where: { id: 1 }, data: { productTags: { delete: [{ tagId: 1 }] } })');
    expect(await t.rows(TAGGED)).toEqual(['INK:new', 'PAD:rare', 'PEN:sale']);
  });
});
