import type { Found } from './rows.ts';

/** Keys that change, shift or are traded while other rows refer to them. */
export const keyChanges: Record<string, Found> = {
  'a child is linked to a row whose key another mention changes': {
    rows: {
      authors: [{ id: 1, email: 'email1', score: 1 }],
      books: [{ id: 2, isbn: 'isbn2', title: 'title3', authorId: 1 }],
      tags: [{ name: 'name1' }],
      bookTags: [{ bookId: 2, tagName: 'name1' }],
      shops: [{ id: 1 }],
      shelves: [{ shopId: 1, number: 3, topicName: null }],
    },
    fields: [
      [
        'update',
        'tags',
        {
          where: { name: 'name1' },
          data: {
            shelves: { connectOrCreate: [{ where: { shopId: 1, number: 3 }, create: { number: 11 } }] },
            books: {
              upsert: [
                {
                  where: { id: 2 },
                  create: { title: 'title3' },
                  update: { tags: { update: [{ where: { name: 'name1' }, data: { name: 'name13' } }] } },
                },
              ],
            },
          },
        },
      ],
    ],
    outcome: 'success',
  },
  'a child is linked to a row whose key another mention changes, under NO ACTION': {
    rows: {
      shops: [{ id: 1 }, { id: 2 }],
      shelves: [{ shopId: 1, number: 4, topicName: null }],
      copies: [{ shopId: 2, barcode: 3 }],
    },
    fields: [
      [
        'upsert',
        'shelves',
        {
          where: { shopId: 1, number: 4 },
          create: { number: 4 },
          update: {
            shop: { update: { shelves: { update: [{ where: { shopId: 1, number: 4 }, data: { number: 12 } }] } } },
            copies: { connectOrCreate: [{ where: { shopId: 2, barcode: 3 }, create: { barcode: 13 } }] },
          },
        },
      ],
    ],
    outcome: 'success',
  },
  'a child is not handed to the row that takes the key of its parent': {
    rows: {
      shops: [{ id: 2 }],
      shelves: [
        { shopId: 2, number: 2, topicName: null },
        { shopId: 2, number: 3, topicName: null },
      ],
      copies: [{ shopId: 2, barcode: 4, shelfNumber: 2 }],
    },
    fields: [
      [
        'update',
        'shops',
        {
          where: { id: 2 },
          data: {
            shelves: {
              update: [
                { where: { shopId: 2, number: 3 }, data: { number: 2 } },
                { where: { number: 2 }, data: { number: 12 } },
              ],
            },
          },
        },
      ],
    ],
    outcome: 'FOREIGN_KEY_VIOLATION',
  },
  'parents cannot trade keys under children that do not follow': {
    rows: {
      shops: [{ id: 1 }],
      shelves: [
        { shopId: 1, number: 2, topicName: null },
        { shopId: 1, number: 1, topicName: null },
      ],
      copies: [
        { shopId: 1, barcode: 1, shelfNumber: 1 },
        { shopId: 1, barcode: 2, shelfNumber: 2 },
      ],
    },
    fields: [
      [
        'upsert',
        'copies',
        {
          where: { shopId: 1, barcode: 2 },
          create: { barcode: 11 },
          update: {
            shop: {
              update: {
                shelves: {
                  update: [
                    { where: { number: 2 }, data: { number: 1 } },
                    { where: { number: 1 }, data: { number: 2 } },
                  ],
                },
              },
            },
          },
        },
      ],
    ],
    outcome: 'UNIQUE_VIOLATION by leeway: no temporary value',
  },
  'a row takes the key of one whose last child is detached': {
    rows: {
      shops: [{ id: 3 }],
      shelves: [{ shopId: 3, number: 1, topicName: null }],
      copies: [
        { shopId: 3, barcode: 2, shelfNumber: 1 },
        { shopId: 3, barcode: 4 },
      ],
    },
    fields: [
      [
        'update',
        'shops',
        {
          where: { id: 3 },
          data: {
            copies: {
              update: [
                { where: { barcode: 4 }, data: { barcode: 2 } },
                { where: { barcode: 2 }, data: { shelfNumber: null, barcode: 4 } },
              ],
            },
            shelves: { delete: [{ number: 1 }], create: [{ number: 1, topicName: null }] },
          },
        },
      ],
    ],
    outcome: 'success',
  },
  'children cannot swap back the keys that their parents trade': {
    rows: {
      authors: [{ id: 2, email: 'email2', score: 4 }],
      books: [{ id: 1, isbn: 'isbn1', title: 'title4', authorId: 2 }],
      tags: [{ name: 'name1' }, { name: 'name3' }],
      bookTags: [
        { bookId: 1, tagName: 'name3' },
        { bookId: 1, tagName: 'name1' },
      ],
    },
    fields: [
      [
        'update',
        'books',
        {
          where: { id: 1 },
          data: {
            tags: {
              update: [
                { where: { name: 'name1' }, data: { name: 'name3' } },
                { where: { name: 'name3' }, data: { name: 'name1' } },
              ],
            },
            bookTags: { replace: [{ tagName: 'name1' }, { tagName: 'name3' }] },
          },
        },
      ],
    ],
    outcome: 'UNIQUE_VIOLATION by leeway: no temporary value',
  },
  'two rows cannot trade the only two parents of a one-to-one': {
    rows: {
      authors: [
        { id: 1, email: 'email1', mentorId: 1 },
        { id: 2, email: 'email2', score: 1, mentorId: 1 },
      ],
      profiles: [{ authorId: 2 }, { authorId: 1 }],
    },
    fields: [
      [
        'update',
        'authors',
        {
          where: { email: 'email2' },
          data: { email: 'email2', profile: { update: { author: { connect: { id: 1 } } }, connect: { authorId: 1 } } },
        },
      ],
    ],
    outcome: 'UNIQUE_VIOLATION by leeway: no temporary value',
  },
  'a saved row is named twice, once under a parent that it does not have': {
    rows: {
      addresses: [{ id: 1 }],
      authors: [{ id: 2, email: 'email2', score: 4, addressId: 1 }],
      books: [{ id: 1, isbn: 'isbn1', title: 'title4', authorId: 2 }],
    },
    fields: [
      [
        'update',
        'authors',
        {
          where: { addressId: 1 },
          data: {
            email: 'email11',
            followees: { replace: [{ books: [{ id: 1 }, { isbn: 'isbn1', authorId: 1 }], email: 'email2' }] },
          },
        },
      ],
    ],
    outcome: 'NOT_FOUND',
  },
  'a child repeats the key that its parent gives up': {
    rows: { tags: [{ name: 'old' }], shops: [{ id: 1 }], shelves: [{ shopId: 1, number: 1, topicName: 'old' }] },
    fields: [
      [
        'update',
        'shelves',
        { where: { shopId: 1, number: 1 }, data: { topicName: 'old', tag: { update: { name: 'new' } } } },
      ],
    ],
    outcome: 'FOREIGN_KEY_VIOLATION',
  },
  'a child is moved by column to the key that a parent gives up': {
    rows: {
      tags: [{ name: 'old' }],
      shops: [{ id: 1 }],
      shelves: [
        { shopId: 1, number: 1, topicName: 'old' },
        { shopId: 1, number: 2, topicName: null },
      ],
    },
    fields: [
      [
        'update',
        'shops',
        {
          where: { id: 1 },
          data: {
            shelves: {
              update: [
                { where: { number: 1 }, data: { tag: { update: { name: 'new' } } } },
                { where: { number: 2 }, data: { topicName: 'old' } },
              ],
            },
          },
        },
      ],
    ],
    outcome: 'FOREIGN_KEY_VIOLATION',
  },
  'keys shift once their children are detached or deleted': {
    rows: {
      shops: [{ id: 1 }],
      shelves: [1, 2].map((number) => ({ shopId: 1, number, topicName: null })),
      copies: [1, 2].map((barcode) => ({ shopId: 1, barcode, shelfNumber: barcode })),
    },
    fields: [
      [
        'update',
        'shops',
        {
          where: { id: 1 },
          data: {
            shelves: {
              update: [
                { where: { number: 1 }, data: { number: 0, copies: { set: [] } } },
                { where: { number: 2 }, data: { number: 1, copies: { deleteMany: {} } } },
              ],
            },
          },
        },
      ],
    ],
    outcome: 'success',
  },
  'a key may change above a child that is linked only by a shared column': {
    rows: {},
    fields: [
      [
        'upsert',
        'shelves',
        {
          where: { shopId: 1, number: 1 },
          create: { number: 1 },
          update: {
            shop: {
              upsert: {
                create: { copies: { connectOrCreate: [{ where: { barcode: 16 }, create: { barcode: 16 } }] } },
                update: { shelves: { update: [{ where: { number: 1 }, data: {} }] } },
              },
            },
          },
        },
      ],
    ],
    outcome: 'FOREIGN_KEY_VIOLATION',
  },
};
