import { author, book, type Found, shelved } from './rows.ts';

const upsertedLeaf = {
  where: { name: 'branch' },
  data: { children: { upsert: [{ where: { name: 'leaf' }, create: { name: 'leaf' }, update: {} }] } },
};

/** Which parts of an input mean the same row. */
export const identity: Record<string, Found> = {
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
  'two links are not paired because one end could have become the other': {
    rows: author,
    fields: [
      [
        'create',
        'authors',
        {
          data: {
            email: 'b',
            followsByFollower: { create: [{ followeeId: 1 }] },
            followers: {
              connectOrCreate: [
                { where: { email: 'a' }, create: { email: 'd' } },
                { where: { email: 'd' }, create: { email: 'd' } },
              ],
            },
          },
        },
      ],
    ],
    outcome: 'success',
  },
  'twins under an upsert that finds its row are paired by the key that found it': {
    rows: { ...shelved, shops: [{ id: 1 }, { id: 2 }], copies: [] },
    fields: [
      [
        'update',
        'shops',
        {
          where: { id: 1 },
          data: {
            copies: { create: [{ barcode: 1 }] },
            shelves: {
              upsert: [
                {
                  where: { number: 1 },
                  create: { number: 1, shopId: 2 },
                  update: { copies: { upsert: [{ where: { barcode: 1 }, create: { barcode: 1 }, update: {} }] } },
                },
              ],
            },
          },
        },
      ],
    ],
    outcome: 'success',
  },
  'a saved row is the same as a new sibling with its unique key': {
    rows: author,
    fields: [
      [
        'save',
        'authors',
        { data: { email: 'b', followsByFollower: [{ followeeId: 1 }, { followeeId: 1, id: null }] } },
      ],
    ],
    outcome: 'success',
  },
  'a saved row whose parents disagree on its key is refused': {
    rows: { ...book, shops: [{ id: 1 }], copies: [{ shopId: 1, barcode: 1, bookId: 1 }] },
    fields: [
      ['save', 'books', { data: { id: 1, copies: [{ barcode: 1, shelf: { shopId: 1, number: 2 }, shop: {} }] } }],
    ],
    outcome: 'REQUIRED_RELATION by leeway: saved key from two parents',
  },
  'a saved child with a null foreign key is sought under the parent that lists it': {
    rows: {
      folders: [
        { id: 1, parentId: 2, name: 'name3' },
        { id: 2, name: 'name2' },
      ],
    },
    fields: [['save', 'folders', { data: { id: 2, children: [{ name: 'name3', parentId: null }] } }]],
    outcome: 'success',
  },
  'a short key under a new parent does not find the child of the deleted one': {
    rows: {
      authors: [{ id: 2, email: 'email2', favouriteId: 2 }],
      books: [{ id: 2, isbn: 'isbn2', title: 'title3', authorId: 2 }],
      chapters: [{ bookId: 2, number: 1 }],
      paragraphs: [{ id: 1, bookId: 2, chapterNumber: 1, position: 4 }],
    },
    fields: [
      [
        'update',
        'books',
        {
          where: { isbn: 'isbn2' },
          data: {
            chapters: {
              create: [
                { number: 1, paragraphs: { connectOrCreate: [{ where: { position: 4 }, create: { position: 4 } }] } },
              ],
              deleteMany: {},
            },
          },
        },
      ],
    ],
    outcome: 'success',
  },
};
