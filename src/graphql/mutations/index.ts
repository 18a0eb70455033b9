import { DirectiveLocation, GraphQLDirective } from 'graphql';
import type { Kit } from '../kit.ts';

export const dryRunDirective = new GraphQLDirective({
  name: 'dryRun',
  description: 'Runs the mutation, constraints included, and keeps nothing. `extensions.plan` lists the steps.',
  locations: [DirectiveLocation.MUTATION],
});

export function addMutations(_kit: Kit): boolean {
  return false;
}
