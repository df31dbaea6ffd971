import { checkInteger, describe, messageOf } from '../common/arguments.js';
import { Origin } from '../random/origin.js';
import { type CanonicalSeed, canonicalSeed, type Seed } from '../random/seed.js';
import { openStored } from '../random/stored.js';
import { MAX_CHECK_EVERY, MAX_TICK_RATE, ReplayError, refuseReplay as refuse } from './format.js';

/** What the replays of simulations and of whole games have in common. */
interface Header {
  readonly seed: CanonicalSeed;
  readonly gameVersion?: string;
  readonly tickRate: number;
  readonly ticks: number;
  readonly checkEvery: number;
}

export interface Expected {
  /** Refuse a replay of any other version of the game, or of none. */
  gameVersion?: string;
  /** Refuse a replay that does not begin at the very start of this seed. */
  seed?: Seed;
  /** Refuse a replay of any other tick rate, such as one played in slow motion. */
  tickRate?: number;
  /** Refuse a longer replay; 10,000,000 by default, which is 46 hours at 60 Hz. */
  maxTicks?: number;
}

export const SEAL_BROKEN = 'it does not match its seal, so was edited or damaged';
export const OF_A_SIMULATION = 'it is the replay of a simulation, not of a whole game';
export const MAX_TEXT_LENGTH = 64 * 2 ** 20;
export const DEFAULT_MAX_TICKS = 10_000_000;

/** Turns whatever `read` throws into a ReplayError. */
export function refusing<T>(read: () => T): T {
  try {
    return read();
  } catch (error) {
    throw error instanceof ReplayError ? error : refuse(messageOf(error));
  }
}

export function checkSize({ length }: { length: number }): void {
  if (length > MAX_TEXT_LENGTH) throw refuse('it is larger than the limit of 64 MiB');
}

/** The two kinds number their versions apart, so the kind is checked first. */
export function openReplay(source: unknown, isGameWanted: boolean, newestVersion: number): Record<string, unknown> {
  if (typeof source === 'string') checkSize(source);
  const stored = openStored(source, Number.POSITIVE_INFINITY, refuse);
  if (isGameWanted && stored.kind !== 'game') throw refuse('holds' in stored ? OF_A_SIMULATION : 'it is no replay');
  if (!isGameWanted && stored.kind === 'game' && !('holds' in stored))
    throw refuse('it is the replay of a whole game, not of a simulation');
  return openStored(stored, newestVersion, refuse);
}

export function checkList(
  name: string,
  list: unknown,
  isElement: (element: unknown) => boolean,
  length?: number,
): void {
  if (!Array.isArray(list)) throw refuse(`its ${name} are missing`);
  if (length !== undefined && list.length !== length)
    throw refuse(`it has ${list.length} ${name}, and its ticks need ${length}`);
  const bad = list.findIndex((element) => !isElement(element));
  if (bad !== -1) throw refuse(`${name}[${bad}] is ${describe(list[bad])}`);
}

export function checkHeader(call: string, header: Header, { maxTicks = DEFAULT_MAX_TICKS, tickRate }: Expected): void {
  checkInteger(call, 'maxTicks', maxTicks, 0);
  if (tickRate !== undefined) checkInteger(call, 'tickRate', tickRate, 1, MAX_TICK_RATE);
  refusing(() => {
    const { ticks, gameVersion } = header;
    if (ticks > maxTicks) throw refuse(`it claims ${describe(ticks)} ticks, and the limit is ${maxTicks}`);
    checkInteger('its header', 'ticks', ticks, 0);
    checkInteger('its header', 'tickRate', header.tickRate, 1, MAX_TICK_RATE);
    checkInteger('its header', 'checkEvery', header.checkEvery, 1, MAX_CHECK_EVERY);
    canonicalSeed('its header', header.seed);
    if (gameVersion !== undefined && typeof gameVersion !== 'string') throw refuse('its gameVersion is not text');
  });
}

export function isSameSeed(a: Seed, b: Seed): boolean {
  return Origin.of(canonicalSeed('seed', a)).equals(Origin.of(canonicalSeed('seed', b)));
}

export function checkExpected(header: Header, { gameVersion, seed, tickRate }: Expected): void {
  if (gameVersion !== undefined && header.gameVersion !== gameVersion) {
    throw refuse(`it is of game version ${describe(header.gameVersion)}, and this is ${describe(gameVersion)}`);
  }
  if (tickRate !== undefined && header.tickRate !== tickRate) {
    throw refuse(`it ran at ${header.tickRate} ticks a second, not at ${tickRate}`);
  }
  if (seed !== undefined && !isSameSeed(seed, header.seed)) {
    throw refuse(`it is of seed ${describe(header.seed)}, not of ${describe(seed)}`);
  }
}
