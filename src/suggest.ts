/** `''`, or ` Did you mean "x"?` for the nearest candidate, if one is near enough to be what was meant. */
export function didYouMean(name: string, candidates: Iterable<string>): string {
  const typed = simplify(name.slice(0, 100));
  let best: string | undefined;
  let bestDistance = Number.POSITIVE_INFINITY;
  for (const candidate of candidates) {
    const simple = simplify(candidate);
    const distance = editDistance(typed, simple);
    const overlaps = Math.min(typed.length, simple.length) > 2 && (simple.includes(typed) || typed.includes(simple));
    if (distance < bestDistance && (overlaps || distance <= Math.ceil(typed.length * 0.4))) {
      best = candidate;
      bestDistance = distance;
    }
  }
  return best === undefined ? '' : ` Did you mean "${best}"?`;
}

const simplify = (name: string) => name.toLowerCase().replaceAll('_', '');

/** Insertions, deletions, replacements and swaps of neighbours count one each. */
function editDistance(a: string, b: string): number {
  const rows = [Array.from({ length: b.length + 1 }, (_, j) => j)];
  const at = (i: number, j: number) => rows[i]?.[j] ?? Number.POSITIVE_INFINITY;
  for (let i = 1; i <= a.length; i++) {
    const row = [i];
    rows.push(row);
    for (let j = 1; j <= b.length; j++) {
      const replaced = at(i - 1, j - 1) + (a[i - 1] === b[j - 1] ? 0 : 1);
      const swapped = a[i - 1] === b[j - 2] && a[i - 2] === b[j - 1] ? at(i - 2, j - 2) + 1 : replaced;
      row.push(Math.min(at(i - 1, j) + 1, at(i, j - 1) + 1, replaced, swapped));
    }
  }
  return at(a.length, b.length);
}
