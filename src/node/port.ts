import { Failure } from './failure.ts';

export function parsePort(text: string): number {
  if (/^\d+$/.test(text.trim()) && Number(text) <= 65_535) return Number(text);
  throw new Failure(`The port must be a number from 0 to 65535, not "${text}".`);
}
