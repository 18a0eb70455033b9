/** Inputs on which the random writes once caught the planner out. */
import { expect, test } from 'vitest';
import type { RootField } from '../reference/index.ts';
import type { Database } from '../reference/schema.ts';
import { onPostgres } from '../support/index.ts';
import { checkAgainstReference } from './agreement.ts';
import { entities, schema } from './schema.ts';
import { testSchema } from './store.ts';

interface Found {
  /** Columns that are left out take their defaults. */
  rows: Database;
  fields: [operation: RootField['operation'], table: string, args: object][];
  outcome: string;
}

const author = { authors: [{ id: 1, email: 'a' }] };
const book = { ...author, books: [{ id: 1, title: 't', authorId: 1 }] };
const shelved = {
  shops: [{ id: 1 }],
  shelves: [{ shopId: 1, number: 1, topicName: null }],
  copies: [{ shopId: 1, barcode: 1, shelfNumber: 1 }],
};
const upsertedLeaf = {
  where: { name: 'branch' },
  data: { children: { upsert: [{ where: { name: 'leaf' }, create: { name: 'leaf' }, update: {} }] } },
};

const FOUND: Record<string, Found> = {
  'a saved null parent that the column still names is a contradiction': {
    rows: { ...book, covers: [{ id: 1, bookId: 1 }] },
    fields: [['save', 'covers', { data: { id: 1, bookId: 1, book: null } }]],
    outcome: 'CONFLICTING_INPUT',
  },
  'a duplicate under a new parent is not taken for a lost race': {
    rows: author,
    fields: [
      [
        'upsert',
        'authors',
        {
          where: { email: 'b' },
          create: {
            email: 'b',
            followsByFollower: { create: [{ followeeId: 1 }, { followeeId: 1 }] },
            followers: { connect: [{ id: 1 }] },
          },
          update: {},
        },
      ],
    ],
    outcome: 'UNIQUE_VIOLATION',
  },
  'a connected child follows a key change that would set it to null': {
    rows: { tags: [{ name: 'old' }], shops: [{ id: 1 }], shelves: [{ shopId: 1, number: 1, topicName: 'old' }] },
    fields: [
      [
        'update',
        'tags',
        { where: { name: 'old' }, data: { name: 'new', shelves: { connect: [{ shopId: 1, number: 1 }] } } },
      ],
    ],
    outcome: 'success',
  },
  'a child that arrives takes the part of the key that changes, which it had shared': {
    rows: {
      shops: [{ id: 1 }, { id: 2 }],
      shelves: [{ shopId: 1, number: 1, topicName: null }],
      copies: [{ shopId: 1, barcode: 1 }],
    },
    fields: [
      [
        'update',
        'shelves',
        { where: { shopId: 1, number: 1 }, data: { shopId: 2, copies: { connect: [{ shopId: 1, barcode: 1 }] } } },
      ],
    ],
    outcome: 'success',
  },
  'an upsert that is said twice under a parent with a short key makes one row': {
    rows: {
      folders: [
        { id: 1, name: 'root' },
        { id: 2, name: 'branch', parentId: 1 },
      ],
    },
    fields: [['update', 'folders', { where: { id: 1 }, data: { children: { update: [upsertedLeaf, upsertedLeaf] } } }]],
    outcome: 'success',
  },
  'a column that repeats the key of a deleted row is refused, not silently set to null': {
    rows: { ...book, authors: [{ id: 1, email: 'a', favouriteId: 1 }] },
    fields: [['save', 'authors', { data: { id: 1, favouriteId: 1, books: [] } }]],
    outcome: 'FOREIGN_KEY_VIOLATION',
  },
  'a row that another link takes to a new parent outlives the old one': {
    rows: {
      shops: [{ id: 1 }, { id: 2 }],
      shelves: [{ shopId: 2, number: 1, topicName: null }],
      copies: [{ shopId: 1, barcode: 1 }],
    },
    fields: [
      [
        'update',
        'copies',
        {
          where: { shopId: 1, barcode: 1 },
          data: { shop: { delete: true }, shelf: { connect: { shopId: 2, number: 1 } } },
        },
      ],
    ],
    outcome: 'success',
  },
  'a join row that is given another far row is not dropped with the old one': {
    rows: {
      authors: [
        { id: 1, email: 'a' },
        { id: 2, email: 'b' },
      ],
      follows: [{ id: 1, followerId: 1, followeeId: 2 }],
    },
    fields: [['save', 'authors', { data: { id: 1, followees: [], followsByFollowee: [{ id: 1 }] } }]],
    outcome: 'success',
  },
  'a child leaves by its column before the key that held it changes': {
    rows: shelved,
    fields: [
      [
        'update',
        'shops',
        {
          where: { id: 1 },
          data: {
            copies: { update: [{ where: { barcode: 1 }, data: { shelfNumber: null } }] },
            shelves: { update: [{ where: { number: 1 }, data: { number: 2 } }] },
          },
        },
      ],
    ],
    outcome: 'success',
  },
  'the children of a new row do not go to the row that gave up its key': {
    rows: { ...book, tags: [{ name: 'old' }], bookTags: [{ bookId: 1, tagName: 'old' }] },
    fields: [
      [
        'update',
        'books',
        {
          where: { id: 1 },
          data: {
            tags: {
              update: [{ where: { name: 'old' }, data: { name: 'new' } }],
              create: [{ name: 'old' }],
            },
          },
        },
      ],
    ],
    outcome: 'success',
  },
  'an owned row that lets go of its holder stays when the holder moves on': {
    rows: { addresses: [{ id: 1 }], authors: [{ id: 1, email: 'a', addressId: 1 }] },
    fields: [['saveMany', 'addresses', { data: [{ author: { id: 1 } }, { id: 1, author: null }] }]],
    outcome: 'success',
  },
  'rows that a delete cascades to do not block a key change': {
    rows: {
      shops: [{ id: 1 }, { id: 2 }],
      shelves: [{ shopId: 1, number: 1, topicName: null }],
      copies: [{ shopId: 1, barcode: 1, shelfNumber: 1 }],
    },
    fields: [['update', 'shelves', { where: { shopId: 1, number: 1 }, data: { shopId: 2, shop: { delete: true } } }]],
    outcome: 'success',
  },
  'a row that is found is not taken for the one that its unused create describes': {
    rows: {
      ...author,
      books: [
        { id: 1, title: 't', authorId: 1 },
        { id: 2, title: 't', authorId: 1 },
      ],
      tags: [{ name: 'a' }, { name: 'b' }],
    },
    fields: [
      [
        'update',
        'books',
        {
          where: { id: 1 },
          data: {
            tags: {
              replace: [{ name: 'b', bookTags: [{ bookId: 2 }] }],
              connectOrCreate: [{ where: { name: 'a' }, create: { name: 'b' } }],
            },
          },
        },
      ],
    ],
    outcome: 'success',
  },
  'a child leaves for a new parent before the key that held it changes': {
    rows: shelved,
    fields: [
      [
        'create',
        'shops',
        {
          data: {
            shelves: {
              connect: [{ shopId: 1, number: 1 }],
              connectOrCreate: [
                {
                  where: { number: 2 },
                  create: { number: 2, topicName: null, copies: { connect: [{ shopId: 1, barcode: 1 }] } },
                },
              ],
            },
          },
        },
      ],
    ],
    outcome: 'success',
  },
  'a row that is left out of its list and put under a new sibling is a contradiction': {
    rows: { shops: [{ id: 1 }], copies: [{ shopId: 1, barcode: 1 }] },
    fields: [
      [
        'save',
        'shops',
        { data: { id: 1, copies: [], shelves: [{ number: 1, topicName: null, copies: [{ barcode: 1 }] }] } },
      ],
    ],
    outcome: 'CONFLICTING_INPUT',
  },
  'a row that an upsert creates is not known by the name that its update would give': {
    rows: { ...author, tags: [{ name: 'a' }] },
    fields: [
      [
        'upsert',
        'tags',
        {
          where: { name: 'b' },
          update: { name: 'a' },
          create: {
            name: 'b',
            books: { create: [{ title: 't', authorId: 1, bookTags: { create: [{ tagName: 'a' }] } }] },
          },
        },
      ],
    ],
    outcome: 'success',
  },
  'a parent is deleted only after its child has left by a shared column': {
    rows: {
      shops: [{ id: 1 }, { id: 2 }],
      shelves: [1, 2].map((shopId) => ({ shopId, number: 1, topicName: null })),
      copies: [{ shopId: 1, barcode: 1, shelfNumber: 1 }],
    },
    fields: [['update', 'copies', { where: { shopId: 1, barcode: 1 }, data: { shopId: 2, shop: { delete: true } } }]],
    outcome: 'success',
  },
  'a repeated shared column is no link to the parent that is deleted': {
    rows: shelved,
    fields: [['update', 'copies', { where: { shopId: 1, barcode: 1 }, data: { shopId: 1, shelf: { delete: true } } }]],
    outcome: 'success',
  },
  'a link in the unused create of an upsert does not hold up its key change': {
    rows: shelved,
    fields: [
      [
        'upsert',
        'shelves',
        {
          where: { shopId: 1, number: 1 },
          create: { number: 1, copies: { connect: [{ shopId: 1, barcode: 1 }] } },
          update: { number: 2, copies: { set: [] } },
        },
      ],
    ],
    outcome: 'success',
  },
  'twins are one row although one gets its key through a parent that moves': {
    rows: { ...shelved, copies: [] },
    fields: [
      [
        'update',
        'shelves',
        {
          where: { shopId: 1, number: 1 },
          data: {
            copies: { create: [{ barcode: 1 }] },
            shop: { create: { copies: { connectOrCreate: [{ where: { barcode: 1 }, create: { barcode: 1 } }] } } },
          },
        },
      ],
    ],
    outcome: 'success',
  },
};

const complete = (rows: Database): Database =>
  Object.fromEntries(
    Object.values(schema).map(({ name, columns }) => {
      const defaults = Object.fromEntries(columns.map((column) => [column.name, column.default]));
      return [name, (rows[name] ?? []).map((row) => ({ ...defaults, ...row }))];
    }),
  );

onPostgres('counter-examples', testSchema, (setup) => {
  test.each(Object.entries(FOUND))('%s', async (_name, { rows, fields, outcome }) => {
    const example = {
      database: complete(rows),
      fields: fields.map(([operation, table, args]) => ({ operation, table, args })),
    };
    expect(await checkAgainstReference(await setup({ entities }), example)).toContain(outcome);
  });
});
