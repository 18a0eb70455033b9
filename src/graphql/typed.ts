export type TableKey<Tables> = {
  [Key in keyof Tables & string]: Tables[Key] extends { $inferSelect: unknown } ? Key : never;
}[keyof Tables & string];

export type DrizzleRow<Table> = Table extends { $inferSelect: infer Row } ? Row : never;

/** What has no JSON form is a string in the API. */
type ApiValue<Value> = Value extends Date | bigint | Uint8Array
  ? string
  : Value extends readonly (infer Item)[]
    ? ApiValue<Item>[]
    : Value;

/** A row with the values that a client would see. */
export type ApiRow<Table> = { [Key in keyof DrizzleRow<Table>]: ApiValue<DrizzleRow<Table>[Key]> };
