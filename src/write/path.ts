import type { InputPath } from '../errors.ts';

/** An input path as a linked list, so that a hundred thousand rows share what they have in common. */
export type Path = { readonly before: Path; readonly step: string | number } | undefined;

export function at(path: Path, step: string | number): Path {
  return { before: path, step };
}

export function spell(path: Path, ...more: InputPath): InputPath {
  const steps: (string | number)[] = [];
  for (let rest = path; rest; rest = rest.before) steps.push(rest.step);
  return [...steps.reverse(), ...more];
}
