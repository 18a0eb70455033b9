import pluralize from 'pluralize';

/** Takes `preferred`, or else the first free one of `preferred2`, `preferred3`… */
export function claim(taken: Set<string>, preferred: string): string {
  const name = firstFree([preferred], (candidate) => !taken.has(candidate));
  taken.add(name);
  return name;
}

/** The first free candidate, or else the last one with a number. */
export function firstFree(candidates: readonly string[], isFree: (name: string) => boolean): string {
  let name = candidates.find(isFree);
  for (let number = 2; name === undefined; number++) name = [`${candidates.at(-1)}${number}`].find(isFree);
  return name;
}

export const isValidName = (name: string) => /^(?!__)[A-Za-z_]\w*$/.test(name);

/** Latin letters that Unicode does not take apart into a plain letter and a mark. */
const LETTERS = new Map('ßss æae ÆAe œoe ŒOe øo ØO łl ŁL đd ĐD ðd þth ıi'.split(' ').map((it) => [it[0], it.slice(1)]));

/** Accents are dropped, other scripts become code points such as `u540d`, and anything else becomes `_`. */
export function validName(name: string): string {
  if (isValidName(name)) return name;
  const ascii = name.replace(/\W/gu, (character) => {
    const plain = LETTERS.get(character) ?? character.normalize('NFKD').replace(/\p{M}/gu, '');
    if (/^\w*$/.test(plain)) return plain;
    return /[\p{L}\p{N}]/u.test(character) ? `u${character.codePointAt(0)?.toString(16)}` : '_';
  });
  return ascii.replace(/^(?:_+|(?=\d)|$)/, '_');
}

export const upperFirst = (name: string) => name.charAt(0).toUpperCase() + name.slice(1);

export function pascalCase(name: string): string {
  const valid = validName(name);
  const words = (/[a-z]/.test(valid) || !valid.includes('_') ? valid : valid.toLowerCase()).split('_');
  const joined = words.map(upperFirst).join('');
  return /^[A-Z]/.test(joined) ? joined : `T${joined}`;
}

/** `APIKey` gives `apiKey`. */
export function camelCase(pascal: string): string {
  return pascal.replace(/^[A-Z]+(?=s?(?:[A-Z\d]|$))|^[A-Z]/, (start) => start.toLowerCase());
}

function inflect(name: string, change: (word: string) => string): string {
  return name.replace(/[A-Z]+s?$|[A-Z]?[a-z]+$|\d$/, (word) => (/data$/i.test(word) ? word : change(word)));
}

export const singular = (name: string) => inflect(name, (word) => pluralize.singular(word) || word);
export const plural = (name: string) => inflect(name, (word) => pluralize.plural(word).replace(/^([A-Z\d]+)S$/, '$1s'));

/** By code unit, so that no locale can change which of two rivals keeps a name. */
export const byText = (a: string, b: string) => (a < b ? -1 : a > b ? 1 : 0);
