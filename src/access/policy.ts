import { ConfigError } from '../errors.ts';
import { parseOption, relationCondition } from '../filter/parse.ts';
import type { Condition } from '../filter/types.ts';
import type { Entity, Model } from '../model/types.ts';
import { didYouMean } from '../suggest.ts';
import type { Access, Action, Policy } from './types.ts';

const ACTIONS: readonly Action[] = ['read', 'create', 'update', 'delete'];

type Rule = Condition | boolean | DynamicRule;

interface DynamicRule {
  readonly kind: 'dynamic';
  readonly option: string;
  readonly evaluate: (context: object) => unknown;
}

type Rules = Partial<Record<Action, Rule>>;

/** Checks the `access` option, and every fixed filter with it. */
export function buildPolicy(model: Model, access: unknown): Policy {
  for (const entity of model.entities) entity.relations.forEach(relationCondition);
  const rules = readRules(model, access);
  const ruleOf = (entity: Entity, action: Action): Rule =>
    entity.isView && action !== 'read' ? false : (rules.get(entity)?.[action] ?? false);

  return {
    exposes: (entity) => rules.has(entity),
    verdict(entity, action) {
      const rule = ruleOf(entity, action);
      return rule === true ? 'always' : rule === false ? 'never' : 'depends';
    },
    forCaller(context, report): Access {
      const outcomes = new Map<DynamicRule, { condition: Condition | boolean } | { error: unknown }>();
      return {
        rule(entity, action) {
          const rule = ruleOf(entity, action);
          if (typeof rule === 'boolean' || rule.kind !== 'dynamic') return rule;
          let outcome = outcomes.get(rule);
          if (!outcome) {
            try {
              outcome = { condition: conditionOf(rule, entity, context, report) };
            } catch (error) {
              outcome = { error };
            }
            outcomes.set(rule, outcome);
          }
          if ('error' in outcome) throw outcome.error;
          return outcome.condition;
        },
      };
    },
  };
}

function conditionOf(rule: DynamicRule, entity: Entity, context: object, report?: (error: unknown) => void) {
  const filter = rule.evaluate(context);
  if (typeof filter === 'boolean') return filter;
  // `userId && { … }` gives whichever empty value the context holds.
  if (!filter) return false;
  if (filter instanceof Promise) {
    filter.catch(() => {});
    report?.(new ConfigError(`${rule.option} denies, because it is async. Do the waiting in "context".`));
    return false;
  }
  try {
    return parseOption(rule.option, entity, filter);
  } catch (error) {
    // A missing operand is how a rule usually meets an anonymous caller, and no fault.
    if (!hasGap(filter)) report?.(error);
    return false;
  }
}

function hasGap(value: unknown, depth = 0): boolean {
  if (value == null) return true;
  return typeof value === 'object' && depth < 16 && Object.values(value).some((item) => hasGap(item, depth + 1));
}

function readRules(model: Model, access: unknown): Map<Entity, Rules> {
  if (access === 'public') {
    return new Map(model.entities.map((entity) => [entity, { read: true, create: true, update: true, delete: true }]));
  }
  const byKey = new Map(model.entities.map((entity) => [entity.key, entity]));
  const rules = new Map<Entity, Rules>();
  for (const [key, entry] of entriesOf(access, `access must be 'public', or an object with rules for each table.`)) {
    const entity = byKey.get(key);
    if (!entity) throw new ConfigError(`access.${key} is no table or view.${didYouMean(key, [...byKey.keys()])}`);
    const given = entriesOf(entry, `access.${key} must be an object such as { read: true }.`);
    rules.set(entity, Object.fromEntries(given.map(([action, rule]) => [action, readRule(entity, action, rule)])));
  }
  return rules;
}

function readRule(entity: Entity, action: string, rule: unknown): Rule {
  const option = `access.${entity.key}.${action}`;
  if (!ACTIONS.includes(action as Action)) {
    throw new ConfigError(`${option} is none of ${ACTIONS.join(', ')}.${didYouMean(action, ACTIONS)}`);
  }
  if (typeof rule === 'boolean') return rule;
  if (typeof rule === 'function') return { kind: 'dynamic', option, evaluate: (context) => rule(context) };
  if (entriesOf(rule, `${option} must be a boolean, a filter or a function.`).length === 0) {
    throw new ConfigError(`${option} holds no condition. To allow every row, write true.`);
  }
  return parseOption(option, entity, rule);
}

function entriesOf(value: unknown, complaint: string): [string, unknown][] {
  if (typeof value !== 'object' || value === null || Array.isArray(value)) throw new ConfigError(complaint);
  return Object.entries(value).filter(([, item]) => item !== undefined);
}
