import type { Builder, InputRef } from './kit.ts';

export interface InputField {
  readonly type: InputRef | [InputRef];
  /** False by default, whatever the builder's own default. */
  readonly required?: boolean;
  readonly description?: string | undefined;
}

export type DefineInput = (
  name: string,
  description: string,
  fields: () => Record<string, InputField>,
  extensions?: Record<string, unknown>,
) => InputRef;

export interface InputBuilder {
  /** Gives the type's reference at once. Its fields wait for `settle`. */
  readonly define: DefineInput;
  settle(): void;
}

/**
 * Input types refer to each other in circles, and one brings the next into being. Pothos would define the fields of
 * a type that is added late at once, and so recurse without end. Here they take their turn in a queue.
 */
export function inputBuilder(builder: Builder, claimTypeName: (preferred: string) => string): InputBuilder {
  const queue: (() => void)[] = [];
  return {
    define(name, description, fields, extensions) {
      const ref = builder.inputRef<object>(claimTypeName(name));
      queue.push(() => {
        const entries = Object.entries(fields());
        ref.implement({
          description,
          extensions,
          fields(t) {
            const refs: Record<string, unknown> = {};
            for (const [field, { type, required = false, description }] of entries) {
              refs[field] = t.field({ type, required, description });
            }
            return refs;
          },
        });
      });
      return ref;
    },
    settle() {
      for (const implement of queue) implement();
      queue.length = 0;
    },
  };
}
