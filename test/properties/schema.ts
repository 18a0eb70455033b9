import { describeSchema } from '../reference/schema.ts';
import * as tables from './tables.ts';

export const entities = {
  authors: { version: 'version', relations: { address: { orphans: 'delete' } } },
  publishers: { relations: { books: { where: { listed: { eq: true } } } } },
  books: { version: 'version', relations: { copies: { orphans: 'refuse' } } },
  chapters: { relations: { paragraphs: { onDelete: 'cascade' } } },
  folders: { relations: { children: { orphans: 'delete' } } },
  contracts: { relations: { drafts: { onDelete: 'cascade' } } },
} as const;

/** Parents come before the tables that require them, the last pair aside. */
const types = {
  addresses: ['Address', 'Addresses'],
  authors: ['Author', 'Authors'],
  follows: ['Follow', 'Follows'],
  profiles: ['Profile', 'Profiles'],
  publishers: ['Publisher', 'Publishers'],
  books: ['Book', 'Books'],
  covers: ['Cover', 'Covers'],
  chapters: ['Chapter', 'Chapters'],
  paragraphs: ['Paragraph', 'Paragraphs'],
  tags: ['Tag', 'Tags'],
  bookTags: ['BookTag', 'BookTags'],
  shops: ['Shop', 'Shops'],
  shelves: ['Shelf', 'Shelves'],
  copies: ['Copy', 'Copies'],
  folders: ['Folder', 'Folders'],
  contracts: ['Contract', 'Contracts'],
  drafts: ['Draft', 'Drafts'],
} satisfies Record<keyof typeof tables, [string, string]>;

export const schema = describeSchema({
  tables,
  types,
  entities,
  relations: {
    'authors.addressId': ['address', 'author'],
    'authors.mentorId': ['mentor', 'authorsByMentor'],
    'authors.favouriteId': ['favourite', 'authors'],
    'follows.followerId': ['follower', 'followsByFollower', 'followees'],
    'follows.followeeId': ['followee', 'followsByFollowee', 'followers'],
    'profiles.authorId': ['author', 'profile'],
    'books.authorId': ['author', 'books'],
    'books.publisherCode': ['publisher', 'books'],
    'covers.bookId': ['book', 'cover'],
    'chapters.bookId': ['book', 'chapters'],
    'paragraphs.chapterNumber': ['chapter', 'paragraphs'],
    'bookTags.bookId': ['book', 'bookTags', 'tags'],
    'bookTags.tagName': ['tag', 'bookTags', 'books'],
    'shelves.shopId': ['shop', 'shelves'],
    'shelves.topicName': ['tag', 'shelves'],
    'copies.shopId': ['shop', 'copies'],
    'copies.shelfNumber': ['shelf', 'copies'],
    'copies.bookId': ['book', 'copies'],
    'folders.parentId': ['parent', 'children'],
    'contracts.currentId': ['current', 'contracts'],
    'drafts.contractId': ['contract', 'drafts'],
  },
  partialIndexes: { shelves: ({ featured }) => featured === true },
  checks: {
    authors: ({ score }) => score === null || Number(score) >= 0,
    paragraphs: ({ position }) => position === null || Number(position) > 0,
  },
});
