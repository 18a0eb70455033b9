import { type DrizzleColumn, isColumn, isKind } from './internals.ts';

/** A relation that the user declared, with both of its ends worked out. Columns go by Drizzle's name for them. */
export interface DeclaredRelation {
  readonly name: string;
  readonly source: object;
  readonly target: object;
  readonly many: boolean;
  readonly from: readonly string[];
  readonly to: readonly string[];
  /** False where the columns were taken from the declaration on the other side. */
  readonly statesColumns: boolean;
  readonly through?: { readonly table: object; readonly from: readonly string[]; readonly to: readonly string[] };
  /** A filter in Drizzle's own notation. */
  readonly where?: object;
  /** The filter came from the other side, and so is about the source row. */
  readonly filtersSource?: boolean | undefined;
}

/** Reads `relations()` of 0.45 and `defineRelations()` of 1.0 from a schema module's exports. */
export function readRelations(exports: readonly unknown[]): DeclaredRelation[] {
  return [...fromRelations(exports.filter((value) => isKind(value, 'Relations'))), ...exports.flatMap(fromDefined)];
}

interface Link {
  readonly name: string;
  readonly source: object;
  readonly target: object;
  readonly many: boolean;
  readonly config?: { relationName?: string; fields?: DrizzleColumn[]; references?: DrizzleColumn[] };
}

const names = (columns: readonly DrizzleColumn[] = []) => columns.map((column) => column.name);

function fromRelations(declarations: readonly unknown[]): DeclaredRelation[] {
  const bySource = new Map<object, Link[]>();
  for (const { table, config } of declarations as { table: object; config(helpers: object): object }[]) {
    // Drizzle's helpers only record their arguments, so these stand in for them.
    const helper = (many: boolean) => (target: object, options?: Link['config']) => ({
      withFieldName: (name: string): Link => ({ name, source: table, target, many, config: options }),
    });
    const links = Object.values(config({ one: helper(false), many: helper(true) }));
    bySource.set(table, [...(bySource.get(table) ?? []), ...links]);
  }
  return [...bySource.values()].flat().map(({ config, ...link }) => {
    if (config?.fields)
      return { ...link, from: names(config.fields), to: names(config.references), statesColumns: true };
    const opposites = (bySource.get(link.target) ?? []).filter(
      (other) => other.target === link.source && other.config?.fields,
    );
    const named = opposites.filter((other) => other.config?.relationName === config?.relationName);
    const opposite = named.length === 1 ? named[0]?.config : undefined;
    return { ...link, from: names(opposite?.references), to: names(opposite?.fields), statesColumns: false };
  });
}

interface End {
  readonly _: { readonly column: DrizzleColumn | { readonly fieldAlias: string } };
}

interface DefinedRelation {
  readonly relationType: 'one' | 'many';
  readonly targetTable: object;
  readonly sourceColumns?: readonly End[];
  readonly targetColumns?: readonly End[];
  readonly through?: { readonly source: readonly End[]; readonly target: readonly End[] };
  readonly throughTable?: object;
  readonly where?: unknown;
  /** Set only where the columns, and with `true` the filter too, came from the other side. */
  readonly isFilterReversed?: boolean;
}

const endNames = (ends: readonly End[] = []) =>
  ends.map(({ _: { column } }) => (isColumn(column) ? column.name : column.fieldAlias));

function fromDefined(value: unknown): DeclaredRelation[] {
  if (typeof value !== 'object' || value === null || Object.getPrototypeOf(value) !== Object.prototype) return [];
  return Object.values(value).flatMap((entry: { table?: object; relations?: object } | null) => {
    const source = entry?.table;
    if (!source || !entry.relations) return [];
    return Object.entries(entry.relations).flatMap(([name, candidate]) => {
      if (!isKind(candidate, 'RelationV2')) return [];
      const relation = candidate as DefinedRelation;
      const { through, throughTable: table, where } = relation;
      const filtered = typeof where === 'object' && where !== null && Object.keys(where).length > 0;
      return {
        name,
        source,
        target: relation.targetTable,
        many: relation.relationType === 'many',
        from: endNames(relation.sourceColumns),
        to: endNames(relation.targetColumns),
        statesColumns: relation.isFilterReversed === undefined,
        ...(through && table && { through: { table, from: endNames(through.source), to: endNames(through.target) } }),
        ...(filtered && { where, filtersSource: relation.isFilterReversed }),
      };
    });
  });
}
