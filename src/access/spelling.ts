import type { ColumnFilter, ColumnKeyOf } from '../filter/input.ts';

// `FilterOf` has to let any name pass, since it may be a relation's. But what stands before an operator is a column.

type Operators<Value> = Value extends object ? keyof Value & keyof ColumnFilter : never;

/** A relation's table may have a column called `in` or `like`, so an operator counts only if none follows it. */
type IsColumnFilter<Value> = {
  [Name in Operators<Value>]: [Operators<Value[Name & keyof Value]>] extends [never] ? true : never;
}[Operators<Value>];

type Misspelt<Given, Table> = Given extends (context: never) => infer Filter
  ? Misspelt<Filter, Table>
  : Given extends readonly (infer Filter)[]
    ? Misspelt<Filter, Table>
    : Given extends object
      ? string extends keyof Given
        ? never
        : { [Name in keyof Given]-?: MisspeltMember<Name, Given[Name], Table> }[keyof Given]
      : never;

type MisspeltMember<Name, Value, Table> = Name extends 'AND' | 'OR' | 'NOT'
  ? Misspelt<Value, Table>
  : Name extends ColumnKeyOf<Table>
    ? never
    : [IsColumnFilter<Value>] extends [never]
      ? never
      : Name;

type Faults<Access, Tables> = Access extends object
  ? {
      [Key in keyof Access & keyof Tables & string]: `${Key}.${string &
        Misspelt<NonNullable<Access[Key]>[keyof NonNullable<Access[Key]>], Tables[Key]>}`;
    }[keyof Access & keyof Tables & string]
  : never;

/**
 * Fails for options with a rule that compares a column which its table lacks. The compiler infers `Access` from the
 * last branch even where it takes the first, which leaves the usual checks of `access` as they are.
 */
export type WellSpelt<Access, Tables> = Access extends string
  ? unknown
  : [Faults<Access, Tables>] extends [never]
    ? unknown
    : { readonly access: Access } & { readonly 'unknown column': NoInfer<Faults<Access, Tables>> };
