import { author, book, type Found, shelved } from './rows.ts';

/** Links under deletes and key changes. */
export const links: Record<string, Found> = {
  'a saved null parent that the column still names is a contradiction': {
    rows: { ...book, covers: [{ id: 1, bookId: 1 }] },
    fields: [['save', 'covers', { data: { id: 1, bookId: 1, book: null } }]],
    outcome: 'CONFLICTING_INPUT',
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
  'a child that falls back to its default parent is subject to the key change of that parent': {
    rows: {
      ...book,
      tags: [{ name: 'name1' }, { name: 'gone' }],
      bookTags: ['name1', 'gone'].map((tagName) => ({ bookId: 1, tagName })),
      shops: [{ id: 1 }],
      shelves: [{ shopId: 1, number: 1, topicName: 'gone' }],
    },
    fields: [
      [
        'update',
        'books',
        {
          where: { id: 1 },
          data: { tags: { delete: [{ name: 'gone' }], update: [{ where: { name: 'name1' }, data: { name: 'new' } }] } },
        },
      ],
    ],
    outcome: 'success',
  },
  'a key changes once its children are detached, while another child arrives': {
    rows: { ...shelved, copies: [...shelved.copies, { shopId: 1, barcode: 2 }] },
    fields: [
      [
        'update',
        'shelves',
        { where: { shopId: 1, number: 1 }, data: { number: 2, copies: { set: [{ barcode: 2 }] } } },
      ],
    ],
    outcome: 'success',
  },
  'a key changes once its children are detached, one of which is also linked to its shop': {
    rows: shelved,
    fields: [
      [
        'update',
        'copies',
        {
          where: { shopId: 1, barcode: 1 },
          data: {
            shop: { upsert: { create: {}, update: {} } },
            shelf: { update: { number: 2, copies: { disconnect: [{ barcode: 1 }] } } },
          },
        },
      ],
    ],
    outcome: 'success',
  },
  'a key changes once its children are detached, whatever an unused branch links': {
    rows: { ...shelved, shops: [{ id: 1 }, { id: 2 }] },
    fields: [
      [
        'update',
        'shelves',
        {
          where: { shopId: 1, number: 1 },
          data: {
            copies: { replace: [] },
            shop: {
              connectOrCreate: {
                where: { id: 2 },
                create: { copies: { connectOrCreate: [{ where: { barcode: 9 }, create: { barcode: 9 } }] } },
              },
            },
          },
        },
      ],
    ],
    outcome: 'success',
  },
  'a repeated key column is not carried off by a cascade': {
    rows: { ...book, tags: [{ name: 'old' }], bookTags: [{ bookId: 1, tagName: 'old' }] },
    fields: [
      [
        'update',
        'bookTags',
        { where: { bookId: 1, tagName: 'old' }, data: { tagName: 'old', tag: { update: { name: 'new' } } } },
      ],
    ],
    outcome: 'FOREIGN_KEY_VIOLATION',
  },
  'the children of a deleted row do not meet ON UPDATE through its temporary key': {
    rows: {
      ...author,
      books: [1, 2].map((id) => ({ id, title: 't', authorId: 1 })),
      tags: [{ name: 'name1' }],
      bookTags: [1, 2].map((bookId) => ({ bookId, tagName: 'name1' })),
      shops: [{ id: 1 }],
      shelves: [{ shopId: 1, number: 1, topicName: 'name1' }],
    },
    fields: [
      [
        'update',
        'books',
        {
          where: { id: 2 },
          data: {
            tags: {
              delete: [{ name: 'name1' }],
              create: [{ name: 'name1', bookTags: { connect: [{ bookId: 1, tagName: 'name1' }] } }],
            },
          },
        },
      ],
    ],
    outcome: 'UNIQUE_VIOLATION by leeway: parent replaced under its children',
  },
  'a child that moves to a new parent blocks a key change that may gain children': {
    rows: shelved,
    fields: [
      [
        'saveMany',
        'shops',
        {
          data: [
            { shelves: [{ shopId: 1, number: 1 }] },
            { id: 1, copies: [{ barcode: 1, shelf: { number: 2, topicName: null, shop: { id: 1 } } }] },
          ],
        },
      ],
    ],
    outcome: 'FOREIGN_KEY_VIOLATION by leeway: key change that does not cascade',
  },
  'a child that only follows a new key out of a deleted parent is refused': {
    rows: { ...shelved, copies: [{ shopId: 1, barcode: 1 }] },
    fields: [
      [
        'update',
        'shelves',
        {
          where: { shopId: 1, number: 1 },
          data: { shop: { create: {}, delete: true }, copies: { connect: [{ shopId: 1, barcode: 1 }] } },
        },
      ],
    ],
    outcome: 'CONFLICTING_INPUT by leeway: child taken along by a new key',
  },
  'a required parent cannot be saved as null, even where a new key takes the child along': {
    rows: { ...shelved, shops: [{ id: 1 }, { id: 2 }] },
    fields: [
      [
        'update',
        'shelves',
        {
          where: { shopId: 1, number: 1 },
          data: { copies: { replace: [{ barcode: 1, shop: null }] }, shop: { connect: { id: 2 } } },
        },
      ],
    ],
    outcome: 'REQUIRED_RELATION by leeway: child taken along by a new key',
  },
};
