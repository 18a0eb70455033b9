export interface NewOption {
  name: string;
  value: string;
}

export interface NewLine {
  productId: number;
  qty: number;
  lineOptions: { create: NewOption[] };
}

export interface NewOrder {
  customerId: number;
  note: string;
  orderLines: { create: NewLine[] };
}

/** A line without an id is new. A stored line that is left out is removed. */
export interface EditedLine {
  id?: number;
  productId: number;
  qty: number;
}

export interface EditedOrder {
  id: number;
  note: string;
  orderLines: EditedLine[];
}

export interface StoredOrder {
  id: number;
  customerId: number;
  note: string;
  orderLines: { id: number; productId: number; qty: number; lineOptions: ({ id: number } & NewOption)[] }[];
}
