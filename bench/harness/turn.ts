import type { Case, Workload } from '../workloads/types.ts';
import type { Entrant } from './entrant.ts';
import { type Answer, bodyOf, resultOf } from './http.ts';
import type { Postgres } from './postgres.ts';

/** Requests that are ready to be sent, so that only `send` needs to be timed. */
export interface Batch {
  send(clients?: number): Promise<void>;
  /** Checks every answer for errors and the last one in full, and gives their times. */
  check(): Promise<number[]>;
}

export interface Turn {
  readonly times: readonly number[];
  readonly wallMs: number;
  readonly cpuMs: number;
  readonly databaseCpuMs: number;
}

export async function prepare(entrant: Entrant, workload: Workload, count: number): Promise<Batch> {
  const { name } = entrant.contender;
  const ask = async (query: string, variables?: object) => resultOf(await entrant.post(bodyOf(query, variables)));
  const cases: Case[] = await workload.cases(count, entrant.store, ask);
  const bodies = cases.map(({ variables }) => bodyOf(workload.dialects?.[name] ?? workload.query, variables));
  const answers: Answer[] = [];

  return {
    async send(clients = 1) {
      const queue = bodies.entries();
      const client = async () => {
        for (const [index, body] of queue) answers[index] = await entrant.post(body);
      };
      await Promise.all(Array.from({ length: clients }, client));
    },
    async check() {
      try {
        await cases.at(-1)?.check(answers.map(resultOf).at(-1));
      } catch (cause) {
        throw new Error(`${name} failed at ${workload.name}.`, { cause });
      }
      return answers.map(({ ms }) => ms);
    },
  };
}

/** Each client sends its next request as soon as it has an answer. */
export async function takeTurn(postgres: Postgres, entrant: Entrant, batch: Batch, clients: number): Promise<Turn> {
  let wallMs = 0;
  const cpuBefore = await entrant.call('cpuMs');
  const databaseCpuMs = await postgres.cpuMs(async () => {
    const started = performance.now();
    await batch.send(clients);
    wallMs = performance.now() - started;
  });
  const cpuMs = (await entrant.call('cpuMs')) - cpuBefore;
  return { times: await batch.check(), wallMs, cpuMs, databaseCpuMs };
}
