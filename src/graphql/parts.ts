import type { ValueType } from '../values/types.ts';
import type { SessionOf } from './context.ts';
import type { InputBuilder } from './input-builder.ts';
import type { Builder, InputRef, OutputRef } from './kit.ts';
import type { valueTypes } from './scalars.ts';

/** What the modules that define types share. */
export interface Parts {
  readonly builder: Builder;
  readonly values: ReturnType<typeof valueTypes>;
  readonly sessionOf: SessionOf;
  claimTypeName(preferred: string): string;
  readonly defineInput: InputBuilder['define'];
  readonly settleInputs: InputBuilder['settle'];
  valueInput(type: ValueType, required: boolean): { type: InputRef | [InputRef]; required: never };
  valueOutput(type: ValueType, nullable: boolean): { type: OutputRef | [OutputRef]; nullable: never };
}
