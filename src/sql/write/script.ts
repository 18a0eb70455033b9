import { type Bind, literal, type Statement } from '../statement.ts';

/** A jsonb value that one step leaves for later ones. */
export class Slot {
  /** The transaction-local setting that carries it from one statement to the next. */
  readonly setting: string;
  /** The CTE or variable that holds it within a statement. */
  readonly name: string;

  constructor(id: number) {
    this.setting = `'writeset.s${id}'`;
    this.name = `"w:${id}"`;
  }

  get load(): string {
    return `current_setting(${this.setting})::jsonb`;
  }

  store(value: string): string {
    return `set_config(${this.setting}, (${value})::text, true)`;
  }
}

/** Where SQL is being written: it says how values and slots are reached from there. */
export interface Scope {
  readonly bind: Bind;
  read(slot: Slot): string;
}

interface Section {
  readonly params: (string | null)[];
  readonly ctes: string[];
  readonly readable: Set<Slot>;
  /** Evaluated in this order: guards, then what is kept for later, then writes. */
  readonly guards: string[];
  readonly kept: Set<Slot>;
  readonly writes: string[];
}

const newSection = (): Section => ({
  params: [],
  ctes: [],
  readable: new Set(),
  guards: [],
  kept: new Set(),
  writes: [],
});

/**
 * The statements of one root field. Steps share a statement, as CTEs, until one has locked or written rows, which
 * only a new statement can see. A slot goes through a setting only if a later statement reads it.
 *
 * Slots are maps and lists that are looked into, never joined with each other: the planner knows nothing of their
 * sizes, and would pick plans that are quadratic in the rows of the input.
 */
export class Script implements Scope {
  readonly #entries: (Section | Statement)[] = [];
  readonly #homes = new Map<Slot, Section>();
  #open = newSection();
  #count = 0;

  readonly bind: Bind = (text) => `$${this.#open.params.push(text)}::text`;

  /** The position that the statement now being written will have. */
  get position(): number {
    return this.#entries.length;
  }

  /** A name for a CTE, or a slot that a write stores itself. */
  reserve(): Slot {
    return new Slot(++this.#count);
  }

  /** Names a query for the rest of this statement. */
  rows(query: string): string {
    const { name } = this.reserve();
    this.#open.ctes.push(`${name} as materialized (${query})`);
    return name;
  }

  value(expression: string): Slot {
    const slot = this.reserve();
    this.#define(slot, expression);
    this.#homes.set(slot, this.#open);
    return slot;
  }

  data(json: unknown): Slot {
    return this.value(`${this.bind(JSON.stringify(json))}::jsonb`);
  }

  read(slot: Slot): string {
    if (!this.#open.readable.has(slot)) this.#define(this.keep(slot), slot.load);
    return `(select v from ${slot.name})`;
  }

  keep(slot: Slot): Slot {
    this.#homes.get(slot)?.kept.add(slot);
    return slot;
  }

  /** Evaluates `expression`, which aborts or locks, for every row of `from`. */
  guard(expression: string, from: string): void {
    this.#open.guards.push(`(select count(${expression}) from ${from})`);
  }

  /** Adds data-modifying CTEs and the expressions that use them, and ends the statement. */
  write(ctes: readonly string[], effects: readonly string[]): void {
    this.#open.ctes.push(...ctes);
    this.#open.writes.push(...effects);
    this.end();
  }

  /** A `DO` block, for the little that needs to catch an error. It takes no parameters, so values come in a slot. */
  procedure(build: (scope: Scope) => { readonly variables: readonly string[]; readonly body: string }): number {
    const values: (string | null)[] = [];
    const slots = new Set<Slot>();
    const { variables, body } = build({
      bind: (text) => `("w:values" ->> ${values.push(text) - 1})`,
      read: (slot) => {
        slots.add(this.keep(slot));
        return slot.name;
      },
    });
    const declarations = [...slots].map((slot) => `${slot.name} jsonb := ${slot.load}`);
    if (values.length > 0) declarations.push(`"w:values" jsonb := ${this.keep(this.data(values)).load}`);
    const code = `declare ${[...declarations, ...variables].join('; ')}; begin ${body} end`;
    return this.add({ sql: `do ${literal(code)}`, params: [] });
  }

  /** For SQL that stands in a statement of somebody else's making. */
  outside(bind: Bind): Scope {
    return { bind, read: (slot) => `(select ${this.keep(slot).load})` };
  }

  /** Gives the statement's position. */
  add(statement: Statement): number {
    this.end();
    return this.#entries.push(statement) - 1;
  }

  end(): void {
    if (this.#open.ctes.length + this.#open.guards.length > 0) this.#entries.push(this.#open);
    this.#open = newSection();
  }

  finish(): Statement[] {
    this.end();
    return this.#entries.map((entry) => ('sql' in entry ? entry : render(entry)));
  }

  #define(slot: Slot, expression: string): void {
    this.#open.ctes.push(`${slot.name} as materialized (select ${expression} v)`);
    this.#open.readable.add(slot);
  }
}

function render({ params, ctes, guards, kept, writes }: Section): Statement {
  const stores = [...kept].map((slot) => slot.store(`select v from ${slot.name}`));
  return { sql: inOrder(ctes, [...guards, ...stores, ...writes]), params };
}

/** A select that evaluates expressions one after another, as the items of an array are, and answers next to nothing. */
export function inOrder(ctes: readonly string[], effects: readonly string[]): string {
  const items = effects.map((effect) => `${effect} is null`);
  return `${ctes.length > 0 ? `with ${ctes.join(',\n')}\n` : ''}select array[${items.join(', ')}]::boolean[]::text`;
}
