import { Refusal, refuse } from './refusal.ts';

/** Applies `map` to the elements that lie `depth` lists deep. Nulls stay. */
export function mapElements(value: unknown, depth: number, map: (element: unknown) => unknown): unknown {
  if (value === null || value === undefined) return null;
  if (depth === 0 || !Array.isArray(value)) return map(value);
  return value.map((element) => mapElements(element, depth - 1, map));
}

/** PostgreSQL's text for an array, which has no room for ragged, null or empty inner lists. */
export function arrayLiteral(
  value: unknown,
  { dimensions, base }: { dimensions: number; base: string },
  elementText: (element: unknown) => string,
): string {
  const lengths: number[] = [];
  const write = (item: unknown, depth: number): string => {
    if (depth === dimensions) {
      return item === null || item === undefined ? 'NULL' : `"${elementText(item).replace(/["\\]/g, '\\$&')}"`;
    }
    if (!Array.isArray(item)) return refuse(dimensions > 1 ? 'must be a list of lists.' : 'must be a list.');
    lengths[depth] ??= item.length;
    if (item.length !== lengths[depth] || (depth > 0 && item.length === 0)) {
      refuse('must hold inner lists of one length, and no empty ones.');
    }
    const parts = item.map((element, index) => {
      try {
        return write(element, depth + 1);
      } catch (error) {
        if (error instanceof Refusal) error.position.unshift(index);
        throw error;
      }
    });
    return `{${parts.join(base === 'box' ? ';' : ',')}}`;
  };
  return write(value, 0);
}

/** Rewrites each element of an array's text, and quotes them all alike. */
export function mapArrayLiteral(text: string, map: (element: string) => string): string {
  return text.replace(/"([^"\\]*(?:\\.[^"\\]*)*)"|[^{},"]+/gs, (bare, quoted?: string) => {
    if (quoted === undefined && bare.toUpperCase() === 'NULL') return 'NULL';
    return JSON.stringify(map(quoted === undefined ? bare : quoted.replace(/\\(.)/gs, '$1')));
  });
}
