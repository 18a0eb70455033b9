import {
  type FieldNode,
  GraphQLIncludeDirective,
  type GraphQLResolveInfo,
  GraphQLSkipDirective,
  getDirectiveValues,
  isAbstractType,
  isObjectType,
  Kind,
  type NamedTypeNode,
  type SelectionNode,
  type SelectionSetNode,
} from 'graphql';

export type SelectionInfo = Pick<GraphQLResolveInfo, 'schema' | 'fragments' | 'variableValues'>;

interface Selecting {
  readonly selectionSet?: SelectionSetNode | undefined;
}

/** The fields under some nodes by response key, as the executor will collect them for an object of this type. */
export function collectSubfields(
  nodes: Selecting | readonly Selecting[],
  typeName: string,
  info: SelectionInfo,
): Map<string, FieldNode[]> {
  const fields = new Map<string, FieldNode[]>();
  const spread = new Set<string>();
  const collect = ({ selectionSet }: Selecting) => {
    for (const node of selectionSet?.selections ?? []) {
      if (!isIncluded(node, info)) continue;
      if (node.kind === Kind.FIELD) {
        const key = (node.alias ?? node.name).value;
        const same = fields.get(key);
        if (same) same.push(node);
        else fields.set(key, [node]);
      } else if (node.kind === Kind.INLINE_FRAGMENT) {
        if (applies(node.typeCondition, typeName, info)) collect(node);
      } else if (!spread.has(node.name.value)) {
        spread.add(node.name.value);
        const fragment = info.fragments[node.name.value];
        if (fragment && applies(fragment.typeCondition, typeName, info)) collect(fragment);
      }
    }
  };
  if ('length' in nodes) nodes.forEach(collect);
  else collect(nodes);
  return fields;
}

function isIncluded(node: SelectionNode, { variableValues }: SelectionInfo): boolean {
  if (!node.directives?.length) return true;
  if (getDirectiveValues(GraphQLSkipDirective, node, variableValues)?.if === true) return false;
  return getDirectiveValues(GraphQLIncludeDirective, node, variableValues)?.if !== false;
}

function applies(condition: NamedTypeNode | undefined, typeName: string, { schema }: SelectionInfo): boolean {
  if (!condition || condition.name.value === typeName) return true;
  const [wanted, actual] = [schema.getType(condition.name.value), schema.getType(typeName)];
  return isAbstractType(wanted) && isObjectType(actual) && schema.isSubType(wanted, actual);
}
