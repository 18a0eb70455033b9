// Drizzle's objects are read by their shape and through registered symbols, which 0.45 and 1.0 share. Importing
// nothing from Drizzle means that either version works, whichever copy of it built the user's tables.

export interface DrizzleSql {
  readonly decoder?: { readonly mapFromDriverValue?: unknown };
  toQuery(config: object): { sql: string; params: unknown[] };
}

export interface CustomTypeParams {
  readonly toDriver?: (value: unknown) => unknown;
  readonly fromDriver?: (value: unknown) => unknown;
  /** 1.0 only. */
  readonly codec?: unknown;
}

export interface DrizzleEnum {
  readonly enumName: string;
  readonly enumValues: readonly string[];
  readonly schema?: string;
}

export interface DrizzleColumn {
  /** In 0.45, the property key where `keyAsName` is set: casing has yet to be applied. */
  readonly name: string;
  readonly keyAsName: boolean;
  readonly table: object;
  readonly primary: boolean;
  readonly notNull: boolean;
  readonly isUnique: boolean;
  readonly uniqueName?: string;
  readonly uniqueType?: string;
  readonly default?: unknown;
  readonly defaultFn?: () => unknown;
  readonly onUpdateFn?: () => unknown;
  readonly generated?: object;
  readonly generatedIdentity?: { readonly type: 'always' | 'byDefault' };
  readonly enum?: DrizzleEnum;
  readonly enumValues?: readonly string[];
  /** 0.45: an array's element. */
  readonly baseColumn?: DrizzleColumn;
  /** 1.0: an array's dimensions. In 0.45 it is the length of a vector. */
  readonly dimensions?: number;
  /** Only 1.0 has it. */
  readonly postBuild?: unknown;
  readonly config: { readonly customTypeParams?: CustomTypeParams };
  getSQLType(): string;
  mapToDriverValue(value: unknown): unknown;
}

export function internal<T>(object: object, name: string): T {
  return (object as Record<symbol, T>)[Symbol.for(`drizzle:${name}`)] as T;
}

/** Drizzle's own `is`, by the name of the class. */
export function isKind(value: unknown, kind: string): boolean {
  if (typeof value !== 'object' || value === null) return false;
  for (let type = Object.getPrototypeOf(value)?.constructor; type; type = Object.getPrototypeOf(type)) {
    if (internal(type, 'entityKind') === kind) return true;
  }
  return false;
}

export const isSql = (value: unknown): value is DrizzleSql => isKind(value, 'SQL');
export const isColumn = (value: unknown): value is DrizzleColumn => isKind(value, 'Column');
export const isView = (value: unknown): value is object => isKind(value, 'PgViewBase');
export const isTable = (value: unknown): value is object =>
  isKind(value, 'PgTable') && !internal(value as object, 'IsAlias');

export interface ViewConfig {
  readonly name: string;
  readonly schema: string | undefined;
  readonly selectedFields: Record<string, unknown>;
}

export const quoteName = (name: string) => `"${name.replaceAll('"', '""')}"`;

export function qualified(schema: string | undefined, name: string): string {
  return schema === undefined ? quoteName(name) : `${quoteName(schema)}.${quoteName(name)}`;
}

/** Where a table or view stands in the database. */
export function placeOf(table: object): { schemaName: string | undefined; tableName: string; sql: string } {
  const view = isView(table) ? internal<ViewConfig>(table, 'ViewBaseConfig') : undefined;
  const schemaName = view ? view.schema : internal<string | undefined>(table, 'Schema');
  const tableName = view ? view.name : internal<string>(table, 'OriginalName');
  return { schemaName, tableName, sql: qualified(schemaName, tableName) };
}
