import { clamp } from '../../../common/math/clamp.js';
import { Fork } from '../../../random/fork.js';
import { Rng } from '../../../random/rng.js';
import type { Catalogue, Stock } from './catalogue.js';
import { CALL, greatestDepth, type Job } from './job.js';
import { type Layout, search } from './search.js';

/** The proof that a job can be done. It comes from a fixed seed, so no game's seed decides what is accepted. */
export interface Plan {
  readonly exitDepth: number;
  /** The budget for a game's seed. */
  readonly work: number;
  /** For the very rare seed whose search uses that up. */
  readonly fallback: Layout;
}

/** About a fifth of a second. */
export const WORK_OF_A_PROOF = 15_000_000;
/** Several layouts show that the first was no stroke of luck. A huge level is no such stroke, and there is time for just one. */
const layoutsInProof = ({ rooms }: Job): number => (rooms <= 300 ? 3 : 1);
/** While other depths are left to try, one may take half of the budget, and no more than this for each room. */
const WORK_FOR_A_ROOM = 25_000;
/** A game's seed gets so many times what the proof had for each layout. */
const PATIENCE = 12;

function canBranch({ starts, ordinary, halls }: Catalogue): boolean {
  const isFork = ({ ports }: Stock): boolean => {
    const live = ports.filter(({ mate, door }) => door.way === 'in' || ordinary.isReachedBy[mate]);
    return live.length > 2 && live.some(({ door }) => !door.way);
  };
  return [starts, ordinary, halls].some(({ stocks }) => stocks.some(isFork));
}

/** The depths to try for the exit, from the one that makes the best levels. */
function depthsFor(catalogue: Catalogue, job: Job): number[] {
  if (job.exitDepth !== undefined) return [job.exitDepth];
  const least = Math.max(1, job.locks, ...job.specials.map(({ minDepth }) => minDepth));
  const chain = greatestDepth(job);
  const allowed = (depth: number): number => clamp(Math.round(depth), least, chain);
  const best = allowed(1.5 * Math.sqrt(job.rooms));
  const deeper = [best + 1, 1.5 * best, 2 * best, (2 * best + chain) / 2, chain];
  const shallower = [chain - 1, best - 1, best - 2, best / 2, 2, 1];
  return [...new Set([canBranch(catalogue) ? best : chain, best, ...deeper, ...shallower].map(allowed))];
}

/** Gives nothing if no depth gives enough layouts within `work`. */
export function findPlan(
  catalogue: Catalogue,
  job: Job,
  work: number,
  layouts: number = layoutsInProof(job),
): Plan | undefined {
  const random = new Fork(CALL, new Rng(0));
  const depths = depthsFor(catalogue, job);
  let workLeft = work;
  for (const [tried, exitDepth] of depths.entries()) {
    const share = workLeft / Math.min(2, depths.length - tried);
    const allowance = depths.length > 1 ? Math.min(share, WORK_FOR_A_ROOM * job.rooms) : share;
    const budget = { work: allowance };
    let layout = search(random, catalogue, job, exitDepth, budget);
    for (let found = 1; layout && found < layouts; found++) layout = search(random, catalogue, job, exitDepth, budget);
    if (layout) return { exitDepth, work: (PATIENCE * allowance) / layouts, fallback: layout };
    workLeft -= allowance;
  }
  return undefined;
}
