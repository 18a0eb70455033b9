import type { InputType, OutputType, SchemaTypes } from '@pothos/core';
import type { Policy } from '../access/types.ts';
import type { Column, Entity, Model } from '../model/types.ts';
import type { Hooks } from '../write/hooks.ts';
import type { SessionOf } from './context.ts';
import type { DefineInput } from './input-builder.ts';

export type Builder = PothosSchemaTypes.SchemaBuilder<SchemaTypes>;
export type InputRef = InputType<SchemaTypes>;
export type OutputRef = OutputType<SchemaTypes>;

/** The types that queries and mutations share. Each is added to the builder when it is first asked for. */
export interface Kit {
  readonly builder: Builder;
  readonly model: Model;
  readonly policy: Policy;
  readonly hooks: Hooks;
  readonly sessionOf: SessionOf;
  /** Takes a type name, or its documented fallback if it is taken. */
  claimTypeName(preferred: string): string;
  readonly defineInput: DefineInput;
  objectType(entity: Entity): OutputRef;
  /** Undefined where the client can name no row. Holds the version column too, if there is one. */
  keyInput(entity: Entity): InputRef | undefined;
  filterInput(entity: Entity): InputRef;
  /** A column's input type, as Pothos takes it for `t.field`. */
  valueInput(column: Column, required: boolean): { type: InputRef | [InputRef]; required: never };
}
