export type Suite = 'writes' | 'reads';

export interface Contender {
  readonly name: string;
  readonly title: string;
  /** The targets are about the `subject`. A `variant` is writeset set up another way. */
  readonly role: 'subject' | 'variant' | 'peer' | 'floor';
  readonly suites: readonly Suite[];
  /** The file in this folder that serves it, where that is not named after it. */
  readonly module?: string;
  readonly overNeonHttp?: boolean;
}

const both = ['writes', 'reads'] as const;
const variant = { role: 'variant', suites: both, module: 'writeset' } as const;

export const WRITESET: Contender = { name: 'writeset', title: 'writeset', role: 'subject', suites: both };
export const FLOOR: Contender = { name: 'floor', title: 'Floor: SQL, no GraphQL', role: 'floor', suites: both };

export const CONTENDERS: readonly Contender[] = [
  WRITESET,
  { ...variant, name: 'writeset-rules', title: 'writeset, access rules' },
  { ...variant, name: 'writeset-no-pipeline', title: 'writeset, no pipeline' },
  { ...variant, name: 'writeset-neon-http', title: 'writeset, neon-http', overNeonHttp: true },
  { name: 'drizzle', title: 'Drizzle by hand', role: 'peer', suites: ['writes'] },
  { name: 'mikro-orm', title: 'MikroORM', role: 'peer', suites: ['writes'] },
  { name: 'objection', title: 'Objection', role: 'peer', suites: ['writes'] },
  { name: 'prisma', title: 'Prisma', role: 'peer', suites: ['writes'] },
  { name: 'postgraphile', title: 'PostGraphile', role: 'peer', suites: ['reads'] },
  { name: 'drizzle-graphql', title: 'drizzle-graphql', role: 'peer', suites: ['reads'] },
  { name: 'pothos-prisma', title: 'Pothos with Prisma', role: 'peer', suites: ['reads'] },
  FLOOR,
];
