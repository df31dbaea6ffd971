import { clamp } from '../../../common/math/clamp.js';
import { Fork } from '../../../random/fork.js';
import { Rng } from '../../../random/rng.js';
import type { Budget } from './builder.js';
import type { Catalogue, Stock } from './catalogue.js';
import { CALL, greatestDepth, type Job } from './job.js';
import { type Layout, search } from './search.js';

/** The proof that a job can be done. It comes from a fixed seed, so no game's seed decides what is accepted. */
export interface Plan {
  readonly exitDepth: number;
  /** For each try of a game's seed. */
  readonly budget: Readonly<Budget>;
  /** For the very rare seed that fails on every try. */
  readonly fallback: Layout;
}

/** How hard a proof is looked for. */
export interface Effort extends Readonly<Budget> {
  /** While other depths are left to try, one may take half of the work, and no more than this for each room. */
  readonly workForARoom: number;
}

/** About a fifth of a second. */
export const QUICK: Effort = { work: 15_000_000, workForARoom: 25_000, mostWeighed: Infinity };
const THOROUGH: Effort = { work: 150_000_000, workForARoom: 250_000, mostWeighed: Infinity };
/** Weighing the rooms of a large set can use up any budget. */
export const SAMPLING: Effort = { ...THOROUGH, mostWeighed: 24 };

/** Several layouts show that the first was no stroke of luck. A huge level is no such stroke, and there is time for just one. */
const layoutsInProof = ({ rooms }: Job): number => (rooms <= 300 ? 3 : 1);
/** A game's seed gets so many times what the proof had for each layout. */
const PATIENCE = 12;
const TRIES = 8;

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

/** Gives nothing if no depth gives enough layouts within the effort. */
export function findPlan(
  catalogue: Catalogue,
  job: Job,
  { work, workForARoom, mostWeighed }: Effort,
  layouts: number = layoutsInProof(job),
): Plan | undefined {
  const random = new Fork(CALL, new Rng(0));
  const depths = depthsFor(catalogue, job);
  let workLeft = work;
  for (const [tried, exitDepth] of depths.entries()) {
    const share = workLeft / Math.min(2, depths.length - tried);
    const allowance = depths.length > 1 ? Math.min(share, workForARoom * job.rooms) : share;
    const budget = { work: allowance, mostWeighed };
    let layout = search(random, catalogue, job, exitDepth, budget);
    for (let found = 1; layout && found < layouts; found++) layout = search(random, catalogue, job, exitDepth, budget);
    if (layout) return { exitDepth, budget: { work: (PATIENCE * allowance) / layouts, mostWeighed }, fallback: layout };
    workLeft -= allowance;
  }
  return undefined;
}

/** The first effort that succeeds decides a job's levels, so further ones may only be added at the end. */
export function prove(catalogue: Catalogue, job: Job): Plan | undefined {
  const plan = findPlan(catalogue, job, QUICK) ?? findPlan(catalogue, job, THOROUGH);
  if (plan) return plan;
  const isLarge = [catalogue.ordinary, catalogue.halls, catalogue.exits].some(({ entrances }) =>
    entrances.some(({ length }) => length > SAMPLING.mostWeighed),
  );
  return isLarge ? findPlan(catalogue, job, SAMPLING) : undefined;
}

export function followPlan(random: Fork, catalogue: Catalogue, job: Job, plan: Plan): Layout {
  for (let tried = 0; tried < TRIES; tried++) {
    const layout = search(random, catalogue, job, plan.exitDepth, { ...plan.budget });
    if (layout) return layout;
  }
  return plan.fallback;
}
