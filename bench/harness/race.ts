import { resetOrders } from '../shop/seed.ts';
import type { Condition, Workload } from '../workloads/types.ts';
import type { Entrant } from './entrant.ts';
import { inspect, type Lab, profiled, rotated } from './lab.ts';
import { type Counts, type Race, summarise } from './results.ts';
import { prepare, type Turn, takeTurn } from './turn.ts';

/** How long a turn should take. One that is slower still sends a request from each client. */
const TURN_MS = 100;
/** The first workload of a process also waits for the code that all of them share to be compiled. */
const WARM_UP_MS = { first: 3000, later: 750, crowd: 400 };

/** PostgreSQL plans a prepared statement anew for its first five runs on each connection. */
const SETTLING = { requestsPerClient: 8, atMostMs: 2000 };

const warmed = new WeakSet<Entrant>();

/** Races the entrants at a workload, once for each of its conditions. */
export async function* races(lab: Lab, workload: Workload, entrants: Entrant[]): AsyncGenerator<Race> {
  const counts = new Map<Entrant, Counts>();
  for (const entrant of entrants) {
    entrant.proxy.delayMs = 0;
    await warmUp(lab, entrant, workload, 1, warmed.has(entrant) ? WARM_UP_MS.later : WARM_UP_MS.first);
    warmed.add(entrant);
    counts.set(entrant, await inspect(lab, entrant, workload));
  }
  for (const condition of workload.conditions.filter(lab.admits)) {
    const turns = await interleave(lab, workload, entrants, condition);
    const timings = entrants.map((each) => summarise(each.contender, counts.get(each)!, turns.get(each)!));
    yield { workload: workload.name, title: workload.title, ...condition, timings };
  }
}

async function interleave(lab: Lab, workload: Workload, entrants: Entrant[], { delayMs, clients }: Condition) {
  if (workload.query.startsWith('mutation')) await resetOrders(entrants[0]!.store);
  const sizes = new Map<Entrant, number>();
  for (const entrant of entrants) {
    entrant.proxy.delayMs = delayMs;
    const msEach = await warmUp(lab, entrant, workload, clients, clients > 1 ? WARM_UP_MS.crowd : TURN_MS);
    // A turn of many clients is longer, so that its start and end, when fewer are waiting, weigh little.
    sizes.set(entrant, clients * Math.ceil((clients > 1 ? 3 * TURN_MS : TURN_MS) / msEach / clients));
  }

  const turns = new Map(entrants.map((entrant): [Entrant, Turn[]] => [entrant, []]));
  const rounds = clients > 1 ? Math.ceil(lab.rounds / 3) : lab.rounds;
  await profiled(lab, entrants, `${workload.name}.${delayMs}ms.x${clients}`, async () => {
    for (let round = 0; round < rounds; round++) {
      for (const entrant of rotated(entrants, round)) {
        const batch = await prepare(entrant, workload, sizes.get(entrant)!);
        turns.get(entrant)!.push(await takeTurn(lab.postgres, entrant, batch, clients));
      }
    }
  });
  return turns;
}

/** Lets connections open, statements be prepared and code be compiled. Gives the time that a request then adds. */
async function warmUp(lab: Lab, entrant: Entrant, workload: Workload, clients: number, forMs: number) {
  let spentMs = 0;
  let msEach = Number.POSITIVE_INFINITY;
  let sent = 0;
  while (spentMs < forMs || (sent < clients * SETTLING.requestsPerClient && spentMs < SETTLING.atMostMs)) {
    const count = clients * Math.max(1, Math.floor(forMs / 4 / msEach / clients));
    const { wallMs } = await takeTurn(lab.postgres, entrant, await prepare(entrant, workload, count), clients);
    // The first request may be mostly start-up.
    spentMs += Number.isFinite(msEach) ? wallMs : Math.min(wallMs, forMs / 2);
    msEach = wallMs / count;
    sent += count;
  }
  return msEach;
}
