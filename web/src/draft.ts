import type { EditedOrderFragment, OrderSaveInput, ShopQuery } from './generated/graphql.ts';

export type Order = EditedOrderFragment;
export type Product = ShopQuery['products'][number];

export interface Line {
  readonly lineNo: number;
  readonly productId: number;
  /** As typed. */
  readonly qty: string;
  readonly options: readonly { readonly name: string; readonly value: string }[];
}

/** What the user can edit. The order of the lines is their position. */
export interface Draft {
  readonly note: string;
  readonly lines: readonly Line[];
}

export function draftOf({ note, orderLines }: Order): Draft {
  return {
    note: note ?? '',
    lines: orderLines.map(({ lineNo, productId, qty, lineOptions }) => ({
      lineNo,
      productId,
      qty: String(qty),
      options: lineOptions,
    })),
  };
}

/** The whole order as it should be. The server works out what to create, update and delete. */
export function saveInput({ id, version }: Order, { note, lines }: Draft): OrderSaveInput {
  return {
    id,
    version,
    note: note || null,
    orderLines: lines.map(({ lineNo, productId, qty, options }, index) => ({
      lineNo,
      position: index + 1,
      productId,
      qty: Number(qty),
      lineOptions: [...options],
    })),
  };
}

/** Its number is none that the stored order has, or the save would update a removed line instead of replacing it. */
export function newLine(order: Order, { lines }: Draft, product: Product): Line {
  const lineNo = Math.max(0, ...[...order.orderLines, ...lines].map((line) => line.lineNo)) + 1;
  return { lineNo, productId: product.id, qty: '1', options: [] };
}

export function moved(lines: readonly Line[], index: number, by: number): Line[] {
  const result = [...lines];
  result.splice(index + by, 0, ...result.splice(index, 1));
  return result;
}

export function centsOf({ productId, qty }: Line, products: readonly Product[]): number {
  const price = products.find(({ id }) => id === productId)?.price;
  return Math.round(Number(price) * 100) * Number(qty) || 0;
}

const pounds = new Intl.NumberFormat('en-GB', { style: 'currency', currency: 'GBP' });

export const money = (cents: number) => pounds.format(cents / 100);
