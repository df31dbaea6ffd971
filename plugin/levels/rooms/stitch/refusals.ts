import { describe, listOf } from '../../../common/arguments.js';
import { MAX_CELLS, MAX_SIDE } from '../../../common/map-size.js';
import { USUAL_KINDS } from '../set/draft.js';
import { type DoorGroups, doorsByJoint } from '../set/fit.js';
import { placeText } from '../set/problems.js';
import { inEditor, type Template } from '../set/template.js';
import { fitsNothing, unfitDoors } from '../set/warnings.js';
import { Catalogue, type Kind } from './catalogue.js';
import { greatestDepth, type Job } from './job.js';
import { cellsForKey } from './locks.js';
import { type Effort, findPlan, QUICK, SAMPLING } from './plan.js';

/** To find the cause, each of a few easier jobs gets this much. */
const GUESS: Effort = { ...SAMPLING, work: QUICK.work / 10, workForARoom: QUICK.workForARoom };

const NO_BOUNDS = { width: MAX_SIDE, height: MAX_SIDE };

const formsIn = ({ stocks }: Kind): Template[] => stocks.map(({ template }) => template);
const sumOf = (numbers: readonly number[]): number => numbers.reduce((a, b) => a + b, 0);

/** How many rooms of each kind the level has. */
function countsByKind(catalogue: Catalogue, job: Job): Map<Kind, number> {
  const counts = new Map<Kind, number>();
  const add = (kind: Kind, count: number): unknown => count > 0 && counts.set(kind, count + (counts.get(kind) ?? 0));
  add(catalogue.starts, 1);
  add(catalogue.exits, 1);
  add(catalogue.ordinary, greatestDepth(job) - 1);
  for (const { kind, count } of job.specials) add(catalogue.kind(kind), count);
  return counts;
}

function missingKind(catalogue: Catalogue, job: Job): string | undefined {
  const kinds = [...new Set(catalogue.rooms.map(({ kind }) => kind))];
  const usual = job.specials.find(({ kind }) => USUAL_KINDS.includes(kind));
  if (usual) return `${describe(usual.kind)} is not a special kind`;
  for (const [kind, count] of countsByKind(catalogue, job)) {
    const name = describe(kind.name);
    const limits = sumOf(kind.rooms.map(({ limit }) => limit));
    if (limits === 0)
      return `the level needs a room of the kind ${name}, but the set has none with a weight above 0. Its kinds are ${listOf(kinds) || 'none'}`;
    if (limits < count)
      return `the level needs ${count} rooms of the kind ${name}, but their limits add up to ${limits}`;
  }
  return undefined;
}

function causeAgainstLocks(catalogue: Catalogue, job: Job): string | undefined {
  if (job.locks === 0) return undefined;
  const oneWay = catalogue.stocks.flatMap(({ ports }) => ports).find(({ door }) => door.way);
  if (oneWay) {
    const place = placeText(oneWay.template.name, inEditor(oneWay.template, oneWay.door));
    return `a one-way door could leave a key behind, so locks must be 0. There is one in ${place}`;
  }
  const hasCell = (kind: Kind, isStart: boolean): boolean =>
    kind.rooms.some((template) => cellsForKey(template, isStart, job.keysOn).length > 0);
  const { starts, ordinary, halls } = catalogue;
  return hasCell(starts, true) || hasCell(ordinary, false) || hasCell(halls, false) ? undefined : noCellForKey(job);
}

const noCellForKey = ({ keysOn }: Job): string =>
  keysOn === undefined
    ? 'too few rooms have a free cell for a key: leave some floor without a mark, or ask for fewer locks'
    : `too few rooms have a mark of the type ${describe(keysOn)} on their floor, not counting the exit's or special rooms: add some, or ask for fewer locks`;

function boundsText({ width, height, rooms }: Job): string {
  if (width === MAX_SIDE && height === MAX_SIDE)
    return `${rooms} of these rooms do not fit the bounds of a level, which has at most ${MAX_SIDE} tiles a side and ${MAX_CELLS} in all`;
  return `the bounds are too tight: ${rooms} rooms do not fit a width of ${width} and a height of ${height}`;
}

function causeInBounds(catalogue: Catalogue, job: Job): string | undefined {
  const leastAreas = Array.from(countsByKind(catalogue, job), ([kind, count]) => {
    const small = formsIn(kind).filter(({ width, height }) => width <= job.width && height <= job.height);
    return count * small.reduce((least, { area }) => Math.min(least, area), Infinity);
  });
  return sumOf(leastAreas) > Math.min(MAX_CELLS, job.width * job.height) ? boundsText(job) : undefined;
}

function kindWithNoWayIn(catalogue: Catalogue, job: Job, groups: DoorGroups): string | undefined {
  for (const kind of countsByKind(catalogue, job).keys()) {
    if (!kind.rooms.every((template) => fitsNothing(template, groups))) continue;
    const [unfit] = unfitDoors(kind.rooms, groups);
    if (unfit) return `no door fits any room of the kind ${describe(kind.name)}. See ${unfit}`;
  }
  return undefined;
}

/** What rules a job out, as far as that can be told without a search. */
export function evidentCause(catalogue: Catalogue, job: Job): string | undefined {
  return missingKind(catalogue, job) ?? causeAgainstLocks(catalogue, job) ?? causeInBounds(catalogue, job);
}

function tooFewForks(catalogue: Catalogue, job: Job): string {
  const all = catalogue.rooms.filter(({ kind }) => kind === 'room' || kind === 'hall');
  const forks = all.filter(({ doors }) => doors.length > 2 && doors.some(({ way }) => !way)).length;
  const cure = job.exitDepth === undefined ? 'ask for fewer rooms' : 'raise exitDepth';
  return `too few rooms have a third door, so the level cannot branch enough: ${forks} of ${all.length} have one. Add some, or ${cure}`;
}

/** After a search has failed. It eases one thing at a time, and blames the first that helps. */
export function likeliestCause(catalogue: Catalogue, job: Job): string {
  const all = catalogue.rooms;
  const groups = doorsByJoint(all);
  const cutOff = kindWithNoWayIn(catalogue, job, groups);
  if (cutOff) return cutOff;
  const wouldWork = (changes: Partial<Job>, rooms: Catalogue = catalogue): boolean =>
    findPlan(rooms, { ...job, ...changes }, GUESS, 1) !== undefined;
  if (job.accept && wouldWork({ accept: undefined }))
    return 'accept leaves too few rooms for some depth, or after some room. The start has a depth of 0 and no previous';
  const hasBounds = job.width < MAX_SIDE || job.height < MAX_SIDE;
  if (hasBounds && wouldWork(NO_BOUNDS)) return boundsText(job);
  if (
    job.locks > 0 &&
    all.some((template) => cellsForKey(template, true, job.keysOn).length < 2) &&
    wouldWork({ locks: 0 })
  )
    return noCellForKey(job);

  const limited = all.filter(({ limit }) => Number.isFinite(limit));
  const withoutLimits = (): Catalogue => new Catalogue(all.map((template) => ({ ...template, limit: Infinity })));
  if (limited.length > 0 && wouldWork({}, withoutLimits()))
    return `the limits leave too few rooms with the right doors: raise those of ${listOf(limited.slice(0, 10).map(({ name }) => name))}`;
  if (job.minHalls > 0 && catalogue.halls.stocks.length > 0 && wouldWork({ minHalls: 0 }))
    return 'the halls do not lead from each room to the next: add halls with other doors, or set halls.min to 0';

  const [unfit] = unfitDoors(all, groups);
  const hint = unfit ? `. See also ${unfit}` : '';
  const hasSideRooms = job.specials.length > 0 || (job.exitDepth ?? Infinity) < greatestDepth(job);
  if (hasSideRooms && wouldWork({ specials: [], exitDepth: undefined })) return tooFewForks(catalogue, job) + hint;
  // A large job may have been too much for the guesses above.
  const longest = Math.max(...all.map(({ width, height }) => Math.max(width, height)));
  const mayReachBounds = job.rooms * longest * (1 + job.minHalls) > Math.min(job.width, job.height);
  const small = { rooms: Math.min(job.rooms, 20), specials: [], exitDepth: undefined, locks: 0 };
  if (mayReachBounds && wouldWork({ ...small, ...NO_BOUNDS })) return boundsText(job) + hint;
  const wanted = job.exitDepth === undefined ? `${job.rooms} rooms` : `a depth of ${job.exitDepth}`;
  return `too few doors lead on from room to room, so there is no way from a start to an exit with ${wanted}${hint}`;
}
