import { refuse } from './refusal.ts';

const HEX_DIGITS = new TextEncoder().encode('0123456789abcdef');

export function toBase64(bytes: Uint8Array): string {
  let binary = '';
  for (let start = 0; start < bytes.length; start += 8192) {
    binary += String.fromCharCode(...bytes.subarray(start, start + 8192));
  }
  return btoa(binary);
}

function fromBinary(binary: string): Uint8Array {
  const bytes = new Uint8Array(binary.length);
  for (let i = 0; i < binary.length; i++) bytes[i] = binary.charCodeAt(i);
  return bytes;
}

export function toBytea(bytes: Uint8Array): string {
  const digits = new Uint8Array(bytes.length * 2);
  bytes.forEach((byte, i) => {
    digits[2 * i] = HEX_DIGITS[byte >> 4] ?? 0;
    digits[2 * i + 1] = HEX_DIGITS[byte & 15] ?? 0;
  });
  return `\\x${new TextDecoder().decode(digits)}`;
}

/** Reads both forms that `bytea_output` can choose. */
export function fromBytea(text: string): Uint8Array {
  if (!text.startsWith('\\x')) {
    const unescaped = (_: string, octal?: string) => (octal ? String.fromCharCode(Number.parseInt(octal, 8)) : '\\');
    return fromBinary(text.replace(/\\(?:\\|(\d{3}))/g, unescaped));
  }
  return new Uint8Array(text.length / 2 - 1).map((_, i) => Number.parseInt(text.slice(2 * i + 2, 2 * i + 4), 16));
}

/** Base64 in either alphabet, with or without padding and line breaks; a data URL; or PostgreSQL's `\x…`. */
export function parseBytes(value: unknown): Uint8Array {
  if (value instanceof Uint8Array) return value;
  const reason = 'must be base64, such as "aGVsbG8=".';
  if (typeof value !== 'string') return refuse(reason);
  if (/^\\x[\da-f]*$/i.test(value) && value.length % 2 === 0) return fromBytea(value);
  const base64 = value.replace(/^data:[^,]*;base64,/, '');
  try {
    return fromBinary(atob(base64.replaceAll('-', '+').replaceAll('_', '/')));
  } catch {
    return refuse(reason);
  }
}
