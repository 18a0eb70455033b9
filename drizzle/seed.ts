import type { PgDatabase, PgQueryResultHKT } from 'drizzle-orm/pg-core';
import * as tables from './schema.ts';

type Database = PgDatabase<PgQueryResultHKT>;

const CATEGORIES: [name: string, parent?: string][] = [
  ['Drinks'],
  ['Coffee', 'Drinks'],
  ['Tea', 'Drinks'],
  ['Equipment'],
  ['Brewing', 'Equipment'],
  ['Tableware', 'Equipment'],
];

const PRODUCTS = [
  { sku: 'ESPRESSO', name: 'Espresso blend, 250 g', price: '9.50', category: 'Coffee', tags: ['bestseller'] },
  { sku: 'FILTER', name: 'Filter roast, 250 g', price: '11.00', category: 'Coffee', tags: ['organic'] },
  { sku: 'DECAF', name: 'Decaf, 250 g', price: '10.25', category: 'Coffee', tags: [] },
  { sku: 'SENCHA', name: 'Sencha, 100 g', price: '7.80', category: 'Tea', tags: ['organic'] },
  { sku: 'KETTLE', name: 'Gooseneck kettle', price: '54.00', category: 'Brewing', tags: ['gift'] },
  { sku: 'GRINDER', name: 'Hand grinder', price: '39.90', category: 'Brewing', tags: ['gift', 'bestseller'] },
  { sku: 'PAPERS', name: 'Paper filters, 100', price: '4.20', category: 'Brewing', tags: [] },
  { sku: 'MUG', name: 'Stoneware mug', price: '14.00', category: 'Tableware', tags: ['gift'] },
];

interface SampleOrder {
  status: (typeof tables.orderStatus.enumValues)[number];
  note?: string;
  lines: [sku: string, qty: number, options?: Record<string, string>][];
}

export const SAMPLE_CUSTOMERS = [
  { name: 'Alice Sample', email: 'alice@example.com', street: '1 Sample Street' },
  { name: 'Bob Sample', email: 'bob@example.com', street: '2 Sample Street' },
] as const;

const ORDERS: Record<(typeof SAMPLE_CUSTOMERS)[number]['email'], SampleOrder[]> = {
  'alice@example.com': [
    {
      status: 'draft',
      note: 'Leave it with the neighbour',
      lines: [
        ['ESPRESSO', 2, { grind: 'fine' }],
        ['GRINDER', 1],
        ['MUG', 4, { colour: 'blue', wrap: 'gift' }],
        ['PAPERS', 1],
      ],
    },
    {
      status: 'placed',
      lines: [
        ['FILTER', 1, { grind: 'coarse' }],
        ['KETTLE', 1],
        ['SENCHA', 2],
      ],
    },
  ],
  'bob@example.com': [
    { status: 'draft', lines: [['DECAF', 3]] },
    { status: 'shipped', lines: [['MUG', 2, { colour: 'white' }]] },
  ],
};

/** Fills a shop that has no products and no customers with made-up ones. Says whether it did. */
export function seed(database: Database): Promise<boolean> {
  return database.transaction(async (db) => {
    if ((await db.$count(tables.products)) + (await db.$count(tables.customers)) > 0) return false;
    await seedCustomers(db, await seedCatalogue(db));
    return true;
  });
}

async function seedCatalogue(db: Database): Promise<Map<string, number>> {
  const categoryIds = new Map<string | undefined, number>();
  for (const [name, parent] of CATEGORIES) {
    const values = { name, parentId: categoryIds.get(parent) };
    categoryIds.set(name, await idOf(db.insert(tables.categories).values(values).returning()));
  }
  const tagNames = [...new Set(PRODUCTS.flatMap((product) => product.tags))].map((name) => ({ name }));
  const tags = await db.insert(tables.tags).values(tagNames).returning();

  const productIds = new Map<string, number>();
  for (const { category, tags: names, ...product } of PRODUCTS) {
    const values = { ...product, categoryId: categoryIds.get(category) };
    const productId = await idOf(db.insert(tables.products).values(values).returning());
    productIds.set(product.sku, productId);
    for (const tag of tags.filter(({ name }) => names.includes(name))) {
      await db.insert(tables.productTags).values({ productId, tagId: tag.id });
    }
  }
  return productIds;
}

async function seedCustomers(db: Database, productIds: Map<string, number>): Promise<void> {
  for (const { street, ...customer } of SAMPLE_CUSTOMERS) {
    const address = { street, city: 'Exampleton', country: 'GB' };
    const addressId = await idOf(db.insert(tables.addresses).values(address).returning());
    const row = { ...customer, addressId };
    const customerId = await idOf(db.insert(tables.customers).values(row).returning());

    for (const { lines, status, note } of ORDERS[customer.email]) {
      const orderId = await idOf(db.insert(tables.orders).values({ customerId, status, note }).returning());
      for (const [index, [sku, qty, options = {}]] of lines.entries()) {
        const key = { orderId, lineNo: index + 1 };
        const productId = productIds.get(sku);
        if (productId === undefined) throw new Error(`No sample product is called ${sku}.`);
        await db.insert(tables.orderLines).values({ ...key, position: key.lineNo, productId, qty });
        for (const [name, value] of Object.entries(options)) {
          await db.insert(tables.lineOptions).values({ ...key, name, value });
        }
      }
    }
  }
}

async function idOf(inserted: Promise<{ id: number }[]>): Promise<number> {
  const [row] = await inserted;
  if (!row) throw new Error('The insert returned no row.');
  return row.id;
}
