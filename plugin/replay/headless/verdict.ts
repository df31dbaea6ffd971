import type { CanonicalSeed, Seed } from '../../random/seed.js';
import type { Expected } from '../header.js';
import type { GameDesync } from '../recorder/format/checker.js';
import { hasFeature } from '../recorder/format/features.js';
import type { ClaimKind, Claims, GameReplay } from '../recorder/format/format.js';
import { countPresses, type Presses } from '../recorder/format/presses.js';
import { isSaveClaim, type SaveClaim, type StorageKey } from '../recorder/format/read-lists.js';
import type { Success } from '../recorder/page/node-port.js';
import { parseState } from './non-finite.js';
import { checkSeed, joinClaims, REFUSED_BY_DEFAULT, refusalOf } from './refusals.js';
import { SaveLedger } from './sittings.js';

export interface VerifyGameOptions extends Omit<Expected, 'seed'> {
  /** Refuse a run of any other seed. By default it is the page's own, if it has one, on this machine's date. `null` accepts any. */
  seed?: Seed | null;
  /** Milliseconds after which the run is stopped, counted from its turn; 120,000 by default. */
  timeout?: number;
  /** The kinds of claim that fail a run. By default, all but `'text'`, `'size'` and `'device'`. */
  refuse?: readonly ClaimKind[];
  /** Kinds of claim, keys of storage, or saves that need no proof, such as `['clock', 'localStorage.difficulty', 'save.*']`. */
  allow?: readonly (ClaimKind | StorageKey | SaveClaim)[];
  /** An aborted call leaves the queue, or stops its run, and rejects with the signal's reason. */
  signal?: AbortSignal;
}

export type GameVerdict =
  | {
      ok: true;
      sittings: number;
      /** Of all sittings together, as are `claims`, `presses` and `longestWait`. */
      ticks: number;
      /** The seed that `this.rng.root` had when a scene's `create` last ended. */
      seed: CanonicalSeed;
      /** What the page's `state` function gives at the last tick, if it has one. */
      state?: Record<string, unknown>;
      registry: Record<string, unknown>;
      claims: Claims;
      presses: Presses;
      /** The most ticks in a row for which a scene ran while a file or a `waitFor` was on its way. */
      longestWait: number;
    }
  | (GameDesync & {
      /** Which sitting failed, from 1, in a run of several. */
      sitting?: number;
    });

/** `ownSeed` is looked for only if the options name no seed. */
export type Passed = Success & { ownSeed: CanonicalSeed | undefined };
export type Failure = Extract<GameVerdict, { ok: false }>;

export function inSitting(failure: Failure, sitting: number, count: number): Failure {
  return count === 1 ? failure : { ...failure, sitting, message: `Sitting ${sitting} of ${count}: ${failure.message}` };
}

/** The seed of a run that ends with this sitting, and whether one was expected. */
function checkSeedOf(
  replay: GameReplay,
  { seeds, ownSeed }: Passed,
  option: Seed | null | undefined,
): [CanonicalSeed, boolean] {
  const seed = seeds?.last ?? replay.seed;
  const expected = option ?? ownSeed;
  checkSeed(seed, expected, option === undefined);
  if (!hasFeature(replay.version, 'followsRoot') && option === undefined) checkSeed(replay.seed, seeds?.given, true);
  return [seed, expected !== undefined];
}

export function verdictOn(sittings: GameReplay[], passed: Passed[], options: VerifyGameOptions): GameVerdict {
  const { refuse = REFUSED_BY_DEFAULT, allow = [] } = options;
  const last = passed[passed.length - 1];
  const [seed, isSeedExpected] = checkSeedOf(sittings[sittings.length - 1], last, options.seed);
  // A seed that is claimed for the config would get round the expected one.
  const refused: readonly ClaimKind[] = isSeedExpected ? [...refuse, 'seed'] : refuse;
  const failure = (sitting: number, message: string): Failure =>
    inSitting({ ok: false, tick: sittings[sitting - 1].ticks, lastGoodTick: 0, message }, sitting, sittings.length);

  const ledger = new SaveLedger();
  let claims: Claims = {};
  for (const [i, outcome] of passed.entries()) {
    ledger.add(outcome.saves);
    claims = joinClaims(claims, outcome.claims, { storage: [...ledger.claims] });
    const message = refusalOf(claims, refused, allow, outcome.reveal ?? []);
    if (message) return failure(i + 1, message);
  }
  const idle = claims.storage?.some(isSaveClaim) ? undefined : ledger.idleSitting;
  if (idle) return failure(idle, 'no later sitting loads any of its saves, so it is no part of this run');

  const presses = sittings.map(countPresses);
  return {
    ok: true,
    sittings: sittings.length,
    ticks: sittings.reduce((sum, { ticks }) => sum + ticks, 0),
    seed,
    ...(last.state !== undefined && { state: parseState(last.state) }),
    registry: parseState(last.registry),
    claims,
    presses: {
      total: presses.reduce((sum, { total }) => sum + total, 0),
      mostInASecond: Math.max(...presses.map(({ mostInASecond }) => mostInASecond)),
    },
    longestWait: Math.max(...passed.map(({ longestWait = 0 }) => longestWait)),
  };
}
