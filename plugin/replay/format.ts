import type { CanonicalSeed } from '../random/seed.js';
import type { Snapshot } from '../random/snapshot.js';
import { checksum } from './checksum.js';

export const REPLAY_VERSION = 1;
export const MAX_TICK_RATE = 10_000;
export const MAX_CHECK_EVERY = 1_000_000;

/** Where a recording begins, when not at the beginning of its seed. */
export interface ReplayStart {
  readonly snapshot: Snapshot;
  readonly state?: unknown;
}

/** A recorded run, as plain data that survives JSON. docs/formats.md describes each field. */
export interface Replay<Input = unknown> {
  readonly version: number;
  readonly seed: CanonicalSeed;
  readonly gameVersion?: string;
  readonly start?: ReplayStart;
  readonly tickRate: number;
  readonly ticks: number;
  readonly checkEvery: number;
  readonly inputs: readonly Input[];
  readonly holds: readonly number[];
  readonly checksums: readonly string[];
  readonly streams: readonly string[];
  readonly draws: readonly string[];
  readonly seal: string;
}

/** A replay that is damaged, too long, or of another version of the format or of the game. */
export class ReplayError extends Error {
  override readonly name = 'ReplayError';
}

export function refuseReplay(cause: string): ReplayError {
  return new ReplayError(`Cannot use this replay: ${cause}`);
}

/** Covers the fields of the format and no others, so a game may add its own, such as the player's name. */
export function sealOf(replay: Omit<Replay, 'seal'>): string {
  const { version, seed, gameVersion, start, tickRate, ticks, checkEvery, inputs, holds, checksums, streams, draws } =
    replay;
  return checksum([
    version,
    seed,
    gameVersion,
    start,
    tickRate,
    ticks,
    checkEvery,
    inputs,
    holds,
    checksums,
    streams,
    draws,
  ]);
}

/** The last tick is always checked, even tick 0 of an empty run. */
export function checksIn(ticks: number, checkEvery: number): number {
  return Math.max(1, Math.ceil(ticks / checkEvery));
}
