import { messageOf } from '../../../common/arguments.js';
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
  /** The key of the first scene that differs, in a run recorded without `state`. */
  scene?: string;
  /** Only for a run recorded with `guard`, and without `state`. */
  object?: string;
  /** These three only for a run recorded with `state` or `guard`. The values are given as text. */
  property?: string;
  recorded?: string;
  played?: string;
}

export type Mismatch = Omit<GameDesync, 'ok' | 'tick' | 'lastGoodTick'>;

/** Writes a run's checks, or compares a game with them. Each takes the checks in order. */
export interface Checker {
  /** The last check is not kept, as the run may go on after its replay was taken. */
  write(isKept: boolean): Check;
  compare(check: Check): Mismatch | undefined;
}

function mismatch(place: string, recorded: string | undefined, played: string | undefined): Mismatch {
  const message = `${place} is ${nameOfValue(played)}, but was recorded as ${nameOfValue(recorded)}`;
  return { recorded, played, message };
}

/** The parts whose checksums differ, scenes first, as they tell more than the game's own. */
function partsThatDiffer(recorded: readonly string[], played: readonly string[]): string[] {
  const [theirs, ours] = [recorded, played].map(
    (pairs) => new Map(pairs.flatMap((key, i) => (i % 2 === 0 ? [[key, pairs[i + 1]] as const] : []))),
  );
  const keys = [...new Set([...ours.keys(), ...theirs.keys()])].filter((key) => ours.get(key) !== theirs.get(key));
  return [...keys.filter((key) => key !== ''), ...keys.filter((key) => key === '')];
}

/** Checks all that the scenes show, by checksums and, `withValues`, value by value too. */
export function sceneChecker(show: ShowState, withValues: boolean): Checker {
  let last: Dump = new Map();
  return {
    write(isKept) {
      const checksums = checksumsOf(show);
      if (!withValues) return [checksums];
      const dump = dumpOf(show);
      const changes = changesBetween(last, dump);
      if (isKept) last = dump;
      return [checksums, changes];
    },
    compare([checksums, changes]) {
      if (changes) applyChanges(last, changes);
      const [part] = partsThatDiffer(checksums, checksumsOf(show));
      if (part === undefined) return undefined;
      const where = part === '' ? {} : { scene: part };
      const difference = changes && [...differences(last, dumpOf(show))].find(({ scene }) => scene === part);
      if (!difference)
        return { ...where, message: `${part === '' ? 'the registry or a random stream' : nameOfPart(part)} differs` };
      const { object, property, before, after } = difference;
      return { ...where, object, property, ...mismatch(nameOfPlace(difference), before, after) };
    },
  };
}

/** Checks what the game's `state` function gives. One that fails is reported once, and the game goes on. */
export function stateChecker(read: () => Dump, report: (message: string) => void): Checker {
  let last: Dump = new Map();
  let [failure, hasReported] = ['', false];
  const take = (): Dump => {
    try {
      failure = '';
      return read();
    } catch (error) {
      failure = messageOf(error);
      if (!hasReported) report(failure);
      hasReported = true;
      // Not the message, which differs between browsers.
      return new Map([['state', 'an error']]);
    }
  };
  return {
    write(isKept) {
      const dump = take();
      const changes = changesBetween(last, dump);
      if (isKept) last = dump;
      return [[], changes];
    },
    compare([, changes = []]) {
      applyChanges(last, changes);
      const [path, played] = changesBetween(last, take());
      if (typeof path !== 'string') return undefined;
      if (failure) return { message: failure };
      const property = path.replace(/^state\./, '');
      return { property, ...mismatch(path.slice(0, 200), last.get(path), played ?? undefined) };
    },
  };
}
