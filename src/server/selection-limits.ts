import { type DocumentNode, type FragmentDefinitionNode, Kind, type SelectionSetNode } from 'graphql';
import { type Limits, limitExceeded } from '../runtime/limits.ts';
import { maxNesting, refused } from './json-shape.ts';

/** Validation compares, pair by pair, all fields that merge into one and all fragments that meet in one place. */
const MAX_COMPARISONS = 200_000;
const CHARACTERS_PER_COMPARISON = 10;

/** An alias is written out once for every row. */
const MAX_ALIAS_LENGTH = 100;
/** No row limit applies to introspection, whose lists multiply each alias. */
const ALIASES_PER_INTROSPECTION = 10;

/** One place in the response. */
interface Place {
  readonly depth: number;
  /** Introspection has a fixed depth of its own, which tools need whatever the limit. */
  readonly introspection: boolean;
  readonly fields: Map<string, Place>;
  readonly fragments: Set<string>;
  /** What it costs to compare one more field with those that merge here. */
  weight: number;
}

function newPlace(depth: number, introspection: boolean): Place {
  return { depth, introspection, fields: new Map(), fragments: new Set(), weight: 0 };
}

/** Walks the document with its fragments spread out, and stops as soon as that is too much. */
export function checkSelections(document: DocumentNode, limits: Limits): void {
  const fragments = new Map<string, FragmentDefinitionNode>();
  for (const each of document.definitions) {
    if (each.kind === Kind.FRAGMENT_DEFINITION) fragments.set(each.name.value, each);
  }
  const reached = new Set<FragmentDefinitionNode>();
  const spreading = new Set<FragmentDefinitionNode>();
  let selections = 0;
  let comparisons = 0;
  let aliases = 0;

  function walk(set: SelectionSetNode, place: Place, nesting: number): void {
    if (nesting > maxNesting(limits)) throw limitExceeded('depth', 'Fragments are nested too deeply.', refused);
    // Each fragment around a selection has its pairs compared once more.
    const rounds = 1 + nesting - place.depth;
    for (const selection of set.selections) {
      if (++selections > limits.tokens || comparisons > MAX_COMPARISONS) {
        const message = 'The document repeats fields or fragments too often. Ask for each field once.';
        throw limitExceeded('tokens', message, refused);
      }
      if (selection.kind === Kind.INLINE_FRAGMENT) {
        walk(selection.selectionSet, place, nesting + 1);
      } else if (selection.kind === Kind.FRAGMENT_SPREAD) {
        const fragment = fragments.get(selection.name.value);
        // graphql-js's check of introspection depth follows every repeat of a fragment.
        if (place.fragments.has(selection.name.value) && !place.introspection) continue;
        comparisons += place.fragments.size;
        place.fragments.add(selection.name.value);
        if (fragment) spread(fragment, place, nesting + 1);
      } else {
        const key = (selection.alias ?? selection.name).value;
        let inner = place.fields.get(key);
        if (!inner) {
          inner = newPlace(place.depth + 1, place.introspection || /^__(schema|type)$/.test(selection.name.value));
          place.fields.set(key, inner);
          if (selection.alias) countAlias(key, place.introspection || selection.name.value === '__schema');
          if (inner.depth > limits.depth && !inner.introspection) {
            throw limitExceeded('depth', `The selection is more than ${limits.depth} levels deep.`, refused);
          }
        }
        const args = selection.arguments ?? [];
        const characters = (args.at(-1)?.loc?.end ?? 0) - (args[0]?.loc?.start ?? 0);
        comparisons += inner.weight * rounds;
        inner.weight += 1 + characters / CHARACTERS_PER_COMPARISON;
        if (selection.selectionSet) walk(selection.selectionSet, inner, nesting + 1);
      }
    }
  }

  function countAlias(alias: string, inIntrospection: boolean): void {
    if (alias.length > MAX_ALIAS_LENGTH) {
      throw limitExceeded('aliases', `An alias is longer than ${MAX_ALIAS_LENGTH} characters.`, refused);
    }
    aliases += inIntrospection ? ALIASES_PER_INTROSPECTION : 1;
    if (aliases > limits.aliases) {
      const note = inIntrospection ? ` One in introspection counts as ${ALIASES_PER_INTROSPECTION}.` : '';
      throw limitExceeded('aliases', `The operation has more than ${limits.aliases} aliases.${note}`, refused);
    }
  }

  function spread(fragment: FragmentDefinitionNode, place: Place, nesting: number): void {
    // Validation reports the cycle.
    if (spreading.has(fragment)) return;
    reached.add(fragment);
    spreading.add(fragment);
    walk(fragment.selectionSet, place, nesting);
    spreading.delete(fragment);
  }

  for (const each of document.definitions) {
    aliases = 0;
    if (each.kind === Kind.OPERATION_DEFINITION) walk(each.selectionSet, newPlace(0, false), 0);
  }
  for (const each of document.definitions) {
    if (each.kind === Kind.FRAGMENT_DEFINITION && !reached.has(each)) spread(each, newPlace(0, false), 0);
  }
}
