import type { Typed } from '../values/types.ts';

/**
 * SQL for a value that can stand in `json_build_array` or `jsonb_build_array`, survives `JSON.parse` exactly, and
 * that `decode` can read whatever the server's `TimeZone`, `DateStyle`, `IntervalStyle` and `bytea_output`.
 */
export function selectValue({ type }: Typed, expression: string): string {
  const stored = type.custom?.stored ?? type;
  const isArray = type.dimensions > 0 || stored.dimensions > 0;
  const asText = `(${expression})::text${isArray ? '[]' : ''}`;
  switch (stored.kind) {
    case 'bigint':
    case 'decimal':
      return asText;
    case 'text':
      // The cast drops the padding of char(n).
      return stored.base === 'bpchar' ? asText : expression;
    case 'json':
      // Inside jsonb, a json value would lose the order of its keys.
      return stored.base === 'json' ? asText : expression;
    case 'datetime':
      return stored.base === 'timestamptz' && !isArray ? `((${expression}) at time zone 'UTC')` : expression;
    case 'bytes':
      return isArray ? expression : `encode(${expression}, 'base64')`;
    case 'other':
      // The cast would add "/32" to a host's address.
      return stored.base === 'inet' ? expression : asText;
    default:
      return expression;
  }
}

/** What the text from `encodeOperand` is cast to: the column's type, without the modifiers that would round it. */
export function operandType({ type, castType }: Typed & { readonly castType: string }): string {
  const { kind, base } = type.custom?.stored ?? type;
  const isArray = castType.endsWith('[]');
  if (base === 'smallint' && !isArray) return 'integer';
  const rounds = kind === 'decimal' || kind === 'datetime' || kind === 'time' || kind === 'interval';
  return rounds ? `${base}${isArray ? '[]' : ''}` : castType;
}
