import { describe, messageOf } from '../common/arguments.js';
import { Mt19937 } from '../random/engine/mt19937.js';
import { hashText } from '../random/hash.js';
import type { GaussianCache } from '../random/polar.js';
import { refuseSnapshot } from '../random/snapshot.js';
import { openStored } from '../random/stored.js';

export const VERSION = 1;

/** Plain data that survives JSON. Unlike an `Rng` snapshot, it holds the whole state. */
export interface GeneratorSnapshot {
  readonly version: number;
  readonly generator: string;
  readonly state: readonly number[];
  /** The cached Gaussian, 'NaN' for none. Text, as JSON cannot hold the infinity or -0 that Hipparchus can cache. */
  readonly spare: string;
  readonly check: number;
}

/** A generator whose whole state can be saved. */
export interface Restorable {
  snapshot(): GeneratorSnapshot;
  /** Also takes JSON text. Throws SnapshotError, changing nothing, if it is damaged or of another class. */
  restore(snapshot: GeneratorSnapshot | string): void;
}

export function checkOf(...parts: unknown[]): number {
  return hashText(JSON.stringify(parts))[0] >>> 0;
}

export function writeState(generator: string, state: number[], cached: number = Number.NaN): GeneratorSnapshot {
  const spare = Object.is(cached, -0) ? '-0' : String(cached);
  const check = checkOf(generator, state, spare);
  return Object.freeze({ version: VERSION, generator, state: Object.freeze(state), spare, check });
}

export function openSnapshot(generator: string, snapshot: unknown): Record<string, unknown> {
  const data = openStored(snapshot, VERSION, refuseSnapshot);
  if (data.generator !== generator) throw refuseSnapshot(`it is of ${describe(data.generator)}, not of ${generator}`);
  return data;
}

export function readState(generator: string, snapshot: unknown): GaussianCache & { state: number[] } {
  const { state, spare, check } = openSnapshot(generator, snapshot);
  if (!Array.isArray(state) || !state.every(Number.isSafeInteger) || checkOf(generator, state, spare) !== check) {
    throw refuseSnapshot('it does not match its check value, so was edited or damaged');
  }
  return { state, spare: Number(spare) };
}

export function writeTwister(generator: string, engine: Mt19937, spare?: number): GeneratorSnapshot {
  const { key, pos } = engine.getState();
  return writeState(generator, [...key, pos], spare);
}

export function readTwister(generator: string, snapshot: unknown): GaussianCache & { engine: Mt19937 } {
  const { state, spare } = readState(generator, snapshot);
  const engine = new Mt19937(0);
  try {
    engine.setState({ key: state.slice(0, -1), pos: state[state.length - 1] });
  } catch (error) {
    throw refuseSnapshot(messageOf(error));
  }
  return { engine, spare };
}
