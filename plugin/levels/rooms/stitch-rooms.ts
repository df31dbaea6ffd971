import { badArgument } from '../../common/arguments.js';
import { Fork } from '../../random/fork.js';
import { Rng } from '../../random/rng.js';
import { arrangementFrom } from './level-snapshot.js';
import type { RoomSet } from './room-set.js';
import { arrange } from './stitch/arrange.js';
import { buildLevel } from './stitch/build-level.js';
import { Catalogue } from './stitch/catalogue.js';
import { CALL, type Job, readJob, type StitchOptions } from './stitch/job.js';
import { placeLocks } from './stitch/keys.js';
import { findZones } from './stitch/locks.js';
import { addLoops } from './stitch/loops.js';
import { checkMarkType } from './stitch/marks.js';
import { treeOf } from './stitch/network.js';
import { followPlan, type Plan, prove } from './stitch/plan.js';
import { evidentCause, likeliestCause } from './stitch/refusals.js';
import type { StitchedLevel } from './types.js';

/** What is known of a set. A job has its plan, or the cause of its refusal. */
interface Memory {
  readonly catalogue: Catalogue;
  readonly answers: Map<string, Plan | string>;
}

const JOBS_REMEMBERED = 32;

const memories: WeakMap<RoomSet, Memory> = /* @__PURE__ */ new WeakMap();

function memoryOf(set: RoomSet): Memory {
  if (!Array.isArray(set?.templates))
    throw badArgument(CALL, 'pass a set from RoomSet.parse or this.cache.rooms.get', set, false);
  const memory = memories.get(set) ?? { catalogue: new Catalogue(set.templates), answers: new Map() };
  memories.set(set, memory);
  return memory;
}

const answerTo = (catalogue: Catalogue, job: Job): Plan | string =>
  evidentCause(catalogue, job) ?? prove(catalogue, job) ?? likeliestCause(catalogue, job);

function rememberedAnswerTo({ catalogue, answers }: Memory, job: Job): Plan | string {
  const key = JSON.stringify(job);
  const known = answers.get(key);
  if (known) return known;
  const answer = answerTo(catalogue, job);
  if (answers.set(key, answer).size > JOBS_REMEMBERED) answers.delete(answers.keys().next().value as string);
  return answer;
}

function planFor(memory: Memory, job: Job): Plan {
  // Even the same function may answer otherwise on the next floor.
  const answer = job.accept ? answerTo(memory.catalogue, job) : rememberedAnswerTo(memory, job);
  if (typeof answer === 'string') throw new RangeError(`${CALL}: ${answer}`);
  return answer;
}

/**
 * Puts rooms of a set side by side, door to door, into a level that can be finished on every seed. Always uses
 * four values from `rng`, whatever the options.
 *
 * @example stitchRooms(this.rng.derive('floor', depth), set, { rooms: 12, special: { shop: 1 }, locks: 1 })
 * @throws RangeError if the set cannot make such a level, with the likeliest cause. That never depends on the seed.
 * @throws SnapshotError if `snapshot` is damaged, or one of its rooms is gone or has other walls or doors.
 */
export function stitchRooms(rng: Rng, set: RoomSet, options: StitchOptions): StitchedLevel {
  Rng.streamOf(CALL, rng);
  const memory = memoryOf(set);
  const { job, loopShare } = readJob(options);
  if (options.snapshot !== undefined) {
    const level = buildLevel(set, arrangementFrom(options.snapshot, set.byName));
    // The four values are still used, so that later draws are as for the new level.
    new Fork(CALL, rng);
    return level;
  }
  if (job.keysOn !== undefined) checkMarkType(CALL, 'keysOn', job.keysOn, set.markTypes);
  const plan = planFor(memory, job);

  const random = new Fork(CALL, rng);
  const layout = followPlan(random, memory.catalogue, job, plan);
  const { pieces } = layout.board;
  const nodes = treeOf(pieces, findZones(pieces, job));
  const depths = addLoops(random, layout, nodes, loopShare, job.accept);
  return buildLevel(set, arrange(layout, nodes, depths, placeLocks(random, nodes, depths, job.keysOn)));
}
