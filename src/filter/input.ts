/** The operators on one column. Which of them apply depends on its type. */
export interface ColumnFilter<Value = unknown> {
  readonly eq?: Value | undefined;
  readonly ne?: Value | undefined;
  readonly lt?: Value | undefined;
  readonly lte?: Value | undefined;
  readonly gt?: Value | undefined;
  readonly gte?: Value | undefined;
  readonly in?: readonly Value[] | undefined;
  readonly notIn?: readonly Value[] | undefined;
  readonly isNull?: boolean | undefined;
  readonly contains?: unknown;
  readonly startsWith?: string | undefined;
  readonly endsWith?: string | undefined;
  readonly like?: string | undefined;
  readonly ilike?: string | undefined;
  readonly has?: unknown;
  readonly hasEvery?: readonly unknown[] | undefined;
  readonly hasSome?: readonly unknown[] | undefined;
}

export type ColumnKeyOf<Table> = Table extends { $inferSelect: infer Row } ? keyof Row & string : string;

/** A filter on a Drizzle table. Relations get their names at run time, so any other name passes for one here. */
export type FilterOf<Table> = {
  readonly [Key in ColumnKeyOf<Table>]?: ColumnFilter | undefined;
} & {
  readonly AND?: readonly FilterOf<Table>[];
  readonly OR?: readonly FilterOf<Table>[];
  readonly NOT?: FilterOf<Table>;
} & { readonly [relation: string]: object | undefined };
