import type { FilterOf } from '../filter/input.ts';
import type { Action } from './types.ts';

/** Which rows a caller may act on. A function is called at most once a request. */
export type Rule<Table, Context> = boolean | FilterOf<Table> | RuleMethod<Table, Context>['rule'];

/**
 * A method, whose parameter is compared both ways. TypeScript first checks a rule with a type of its own against
 * `object`, before it has inferred the context.
 */
interface RuleMethod<Table, Context> {
  rule(context: Context): boolean | FilterOf<Table> | null | undefined;
}

export type Rules<Table, Context> = { readonly [Name in Action]?: Rule<Table, Context> | undefined };

export type AccessOption<Tables, Context> =
  | 'public'
  | {
      readonly [Key in keyof Tables as Tables[Key] extends { $inferSelect: unknown } ? Key : never]?: Rules<
        Tables[Key],
        Context
      >;
    };
