import { type FieldNode, type GraphQLField, type GraphQLObjectType, getArgumentValues, getNamedType } from 'graphql';
import type { Access } from '../access/types.ts';
import { WritesetError } from '../errors.ts';
import { memberOf } from '../filter/members.ts';
import type { Column, Entity } from '../model/types.ts';
import { AGGREGATE_FUNCTIONS } from '../read/measures.ts';
import {
  type ConnectionParts,
  checkReadCount,
  planAggregate,
  planConnection,
  planList,
  planOne,
} from '../read/plan.ts';
import type { Measure, Read, Selection } from '../read/types.ts';
import { meaningOf, type ReadMeaning } from './meaning.ts';
import { collectSubfields, type SelectionInfo } from './selection.ts';

/** Aliases can show one field of a row hundreds of times. So many repeats count as another row of the response. */
const REPEATS_PER_ROW = 10;

/** The nodes of one response key, which the executor merges. */
export type Group = readonly FieldNode[];

type Field = GraphQLField<unknown, unknown>;

/** Turns selections into read plans. A field comes as several groups where the same rows stand in several places. */
export class Lookahead {
  private reads = 0;
  /** In the row being planned, its connections and aggregates included. */
  private repeats = 0;

  constructor(
    private readonly access: Access,
    private readonly info: SelectionInfo,
  ) {}

  field(meaning: ReadMeaning, type: Field['type'], args: Record<string, unknown>, groups: readonly Group[]): Read {
    this.reads += groups.length;
    checkReadCount(this.reads);
    const { entity, relation } = meaning;
    const request = { entity, relation, args, access: this.access };
    const objectType = getNamedType(type) as GraphQLObjectType;
    switch (meaning.kind) {
      case 'one':
        return planOne(request, this.rows(entity, groups));
      case 'list':
        return planList(request, this.rows(entity, groups));
      case 'connection':
        return planConnection(request, this.connection(entity, objectType, groups));
      case 'aggregate':
        return planAggregate(request, this.measures(entity, objectType, groups));
    }
  }

  /** What the fields under `parents` need of an entity's rows. */
  rows(entity: Entity, parents: readonly Group[], repeatsAround = 0): Selection {
    const outer = this.repeats;
    this.repeats = repeatsAround;
    const groups = parents.flatMap((parent) => this.collect(parent, entity.names.type));
    const { columns, reads } = this.fields(entity, groups);
    const uses = Math.max(parents.length, 1) + Math.floor(this.repeats / REPEATS_PER_ROW);
    this.repeats = outer;
    return { entity, columns, reads, uses };
  }

  /** What these fields of an entity need. */
  fields(entity: Entity, groups: readonly Group[]): Selection {
    const fields = (this.info.schema.getType(entity.names.type) as GraphQLObjectType).getFields();
    const columns = new Set<Column>();
    const relations = new Map<FieldNode, { field: Field; meaning: ReadMeaning; groups: Group[] }>();
    for (const group of groups) {
      const node = group[0] as FieldNode;
      const field = fields[node.name.value];
      const meaning = field && (meaningOf(field) ?? { kind: 'computed' as const, columns: entity.columns });
      if (!field || !meaning || meaning.kind === 'property' || meaning.kind === 'write') continue;
      if (meaning.kind === 'column') {
        columns.add(meaning.column);
      } else if (meaning.kind === 'computed') {
        // The field may return its row, whose other fields are then loaded by key.
        for (const column of [...meaning.columns, ...(entity.identity?.columns ?? [])]) columns.add(column);
      } else {
        relations.set(node, { field, meaning, groups: [...(relations.get(node)?.groups ?? []), group] });
      }
    }
    const reads = new Map<object, Read>();
    for (const [node, { field, meaning, groups: same }] of relations) {
      const args = node.arguments?.length ? getArgumentValues(field, node, this.info.variableValues) : {};
      try {
        reads.set(node, this.field(meaning, field.type, args, same));
      } catch (error) {
        throw locatedAt(node, error);
      }
    }
    return { entity, columns: [...columns], reads, uses: 1 };
  }

  private connection(entity: Entity, type: GraphQLObjectType, groups: readonly Group[]): ConnectionParts {
    const parts = this.under(type, groups);
    const edges = parts.get('edges') ?? [];
    const before = this.repeats;
    const rows = [...(parts.get('nodes') ?? []), ...(this.under(typeOf(type, 'edges'), edges).get('node') ?? [])];
    const inEdges = this.repeats - before + Math.max(edges.length - 1, 0);
    return {
      selection: rows.length + edges.length > 0 ? this.rows(entity, rows, inEdges) : undefined,
      edges: edges.length > 0,
      pageInfo: new Set(this.under(typeOf(type, 'pageInfo'), parts.get('pageInfo') ?? []).keys()),
      totalCount: parts.has('totalCount'),
    };
  }

  private measures(entity: Entity, type: GraphQLObjectType, groups: readonly Group[]): Measure[] {
    const parts = this.under(type, groups);
    return AGGREGATE_FUNCTIONS.filter((name) => parts.has(name)).flatMap((name) =>
      [...this.under(typeOf(type, name), parts.get(name) ?? []).keys()].flatMap((field) => {
        const column = memberOf(entity, field, false);
        return column && !('target' in column) ? [{ function: name, column }] : [];
      }),
    );
  }

  /** The groups under some groups, by field name. */
  private under(type: GraphQLObjectType, parents: readonly Group[]): Map<string, Group[]> {
    const byName = new Map<string, Group[]>();
    for (const parent of parents) {
      for (const group of this.collect(parent, type.name)) {
        const name = (group[0] as FieldNode).name.value;
        const same = byName.get(name);
        if (same) same.push(group);
        else byName.set(name, [group]);
      }
    }
    return byName;
  }

  private collect(parent: Group, typeName: string): Group[] {
    const groups = [...collectSubfields(parent, typeName, this.info).values()];
    if (groups.some(([node]) => node?.alias)) {
      this.repeats += groups.length - new Set(groups.map(([node]) => node?.name.value)).size;
    }
    return groups;
  }
}

function typeOf(type: GraphQLObjectType, field: string): GraphQLObjectType {
  return getNamedType(type.getFields()[field]?.type) as GraphQLObjectType;
}

/** A fault in a nested field's arguments fails the root field, but its location is to show the nested one. */
function locatedAt(node: FieldNode, error: unknown): unknown {
  const isArgumentFault = error instanceof WritesetError && error.details.inputPath && !error.nodes;
  return isArgumentFault ? Object.assign(error, { nodes: [node] }) : error;
}
