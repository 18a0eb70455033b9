import type { RootField } from '../../reference/index.ts';
import type { Database } from '../../reference/schema.ts';

export interface Found {
  /** Columns that are left out take their defaults. */
  rows: Database;
  fields: [operation: RootField['operation'], table: string, args: object][];
  outcome: string;
}

export const author = { authors: [{ id: 1, email: 'a' }] };
export const book = { ...author, books: [{ id: 1, title: 't', authorId: 1 }] };
export const shelved = {
  shops: [{ id: 1 }],
  shelves: [{ shopId: 1, number: 1, topicName: null }],
  copies: [{ shopId: 1, barcode: 1, shelfNumber: 1 }],
};
