import { customType } from 'drizzle-orm/pg-core';
import { onDrizzleRc } from '../support/index.ts';

/** A type that Drizzle has no column for. */
export const raw = (type: string) => customType({ dataType: () => type })();

/** Two dimensions, which the two versions of Drizzle spell differently. */
export const matrix = (column) => (onDrizzleRc ? column.array('[][]') : column.array().array());
