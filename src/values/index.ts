export { comparable } from './comparable.ts';
export { decode } from './decode.ts';
export { encode, encodeOperand } from './encode.ts';
export type { EnumType, Typed, ValueKind, ValueType } from './types.ts';
