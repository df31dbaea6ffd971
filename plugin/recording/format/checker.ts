import type { Check } from './format.js';
import {
  applyChanges,
  changesBetween,
  checksumsOf,
  type Dump,
  differences,
  dumpOf,
  nameOfPart,
  nameOfPlace,
  nameOfValue,
  type ShowState,
} from './state.js';

/** Where playback first parted from the recording: some time after `lastGoodTick`, and by `tick`. */
export interface GameDesync {
  ok: false;
  tick: number;
  lastGoodTick: number;
  message: string;
  /** The key of the first scene that differs. */
  scene?: string;
  /** These four only for a run recorded with `guard`. The values are given as text. */
  object?: string;
  property?: string;
  recorded?: string;
  played?: string;
}

/** The parts whose checksums differ, scenes first, as they tell more than the game's own. */
function partsThatDiffer(recorded: readonly string[], played: readonly string[]): string[] {
  const [theirs, ours] = [recorded, played].map(
    (pairs) => new Map(pairs.flatMap((key, i) => (i % 2 === 0 ? [[key, pairs[i + 1]] as const] : []))),
  );
  const keys = [...new Set([...ours.keys(), ...theirs.keys()])].filter((key) => ours.get(key) !== theirs.get(key));
  return [...keys.filter((key) => key !== ''), ...keys.filter((key) => key === '')];
}

/** Writes a run's checks, or compares a game with them. Each takes the checks in order. */
export class Checker {
  lastGoodTick = 0;
  #dump: Dump = new Map();

  constructor(private readonly show: ShowState) {}

  /** The last check is not kept, as the run may go on after its replay was taken. */
  write(withValues: boolean, isKept: boolean): Check {
    const checksums = checksumsOf(this.show);
    if (!withValues) return [checksums];
    const dump = dumpOf(this.show);
    const changes = changesBetween(this.#dump, dump);
    if (isKept) this.#dump = dump;
    return [checksums, changes];
  }

  compare(tick: number, [checksums, changes]: Check): GameDesync | undefined {
    if (changes) applyChanges(this.#dump, changes);
    const [part] = partsThatDiffer(checksums, checksumsOf(this.show));
    if (part === undefined) {
      this.lastGoodTick = tick;
      return undefined;
    }
    const where = part === '' ? {} : { scene: part };
    const difference = changes && [...differences(this.#dump, dumpOf(this.show))].find(({ scene }) => scene === part);
    if (!difference) {
      const what = part === '' ? 'the registry or a random stream' : nameOfPart(part);
      return { ...this.failure(tick, `${what} differs; record with guard to learn more`), ...where };
    }
    const { object, property, before: recorded, after: played } = difference;
    const cause = `${nameOfPlace(difference)} is ${nameOfValue(played)}, but was recorded as ${nameOfValue(recorded)}`;
    return { ...this.failure(tick, cause), ...where, object, property, recorded, played };
  }

  failure(tick: number, cause: string): GameDesync {
    const { lastGoodTick } = this;
    return {
      ok: false,
      tick,
      lastGoodTick,
      message: `Desync at tick ${tick} (last good at ${lastGoodTick}): ${cause}`,
    };
  }
}
