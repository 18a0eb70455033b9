import type { EnumType } from '../values/types.ts';
import { byText, claim, isValidName, pascalCase, validName } from './naming.ts';
import type { Draft } from './types.ts';

const LITERALS = ['true', 'false', 'null'];

/** The enums that columns use, each once. They are named last, because tables choose their names first. */
export class Enums {
  readonly #bySql = new Map<string, Draft<EnumType>>();

  get(sql: string, name: string, labels: readonly string[]): EnumType {
    const type = this.#bySql.get(sql) ?? { name: pascalCase(name), values: enumValues(labels) };
    this.#bySql.set(sql, type);
    return type;
  }

  claimNames(typeNames: Set<string>): void {
    // An enum outside any schema has the shorter name, and chooses first.
    for (const [, type] of [...this.#bySql].sort(([a], [b]) => a.length - b.length || byText(a, b))) {
      type.name = claim(typeNames, typeNames.has(type.name) ? `${type.name}Enum` : type.name);
    }
  }
}

function enumValues(labels: readonly string[]): EnumType['values'] {
  const keepsLabel = (label: string) => isValidName(label) && !LITERALS.includes(label);
  const taken = new Set(labels.filter(keepsLabel));
  return labels.map((label) => {
    if (keepsLabel(label)) return { name: label, label };
    return { name: claim(taken, LITERALS.includes(label) ? `_${label}` : validName(label)), label };
  });
}
