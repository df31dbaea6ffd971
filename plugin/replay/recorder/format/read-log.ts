import type { ReadKind, RecordedRead, Scalar } from './format.js';

interface Series {
  readonly kind: ReadKind;
  readonly name: string;
  readonly changes: Scalar[];
  value: Scalar | undefined;
  /** The tick of the last change, and in playback the place of the next in `changes`. */
  changedAt: number;
  next: number;
  /** The tick of the last read, and how many reads came before it in that tick. */
  tick: number;
  index: number;
}

/** At least what these values take in a replay, and rarely much more. */
export function sizeOf(values: readonly unknown[]): number {
  return values.reduce<number>(
    (sum, value) => sum + 1 + (typeof value === 'string' ? JSON.stringify(value) : String(value)).length,
    10,
  );
}

/**
 * What a game read from the device. Each name has a series of values, of which only the changes are kept.
 * Reads are counted afresh in each tick, so that a build which reads once more does not shift all that follows.
 */
export class ReadLog {
  /** About how many characters have been recorded. */
  size = 0;
  readonly #series: Map<string, Series> = new Map();

  constructor(recorded: readonly RecordedRead[] = []) {
    for (const [kind, name, changes] of recorded) this.#next(kind, name, -1, [...changes]);
  }

  /** Gives the value as playback will: JSON has no -0, NaN or undefined. */
  record(kind: ReadKind, name: string, tick: number, live: Scalar | undefined): Scalar {
    const value = typeof live === 'number' ? (Number.isFinite(live) ? live + 0 : null) : (live ?? null);
    const series = this.#next(kind, name, tick);
    if (value !== series.value) {
      const change = [tick - series.changedAt, series.index, value];
      this.size += sizeOf(change) + (series.changes.length === 0 ? sizeOf([kind, name]) : 0);
      series.changes.push(...change);
      series.value = value;
      series.changedAt = tick;
    }
    return value;
  }

  /** Undefined for a name that the recorded game had not read by now. */
  play(kind: ReadKind, name: string, tick: number): Scalar | undefined {
    const series = this.#next(kind, name, tick);
    const { changes } = series;
    for (; series.next < changes.length; series.next += 3) {
      const changedAt = series.changedAt + (changes[series.next] as number);
      if (changedAt > tick || (changedAt === tick && (changes[series.next + 1] as number) > series.index)) break;
      series.changedAt = changedAt;
      series.value = changes[series.next + 2];
    }
    return series.value;
  }

  /** What the last read of this name gave. */
  last(kind: ReadKind, name: string): Scalar | undefined {
    return this.#series.get(`${kind} ${name}`)?.value;
  }

  first(kind: ReadKind, name: string): Scalar | undefined {
    return this.#series.get(`${kind} ${name}`)?.changes[2];
  }

  has(kind: ReadKind, name: string): boolean {
    return this.first(kind, name) !== undefined;
  }

  /** Whether this name ever has this value. */
  holds(kind: ReadKind, name: string, value: Scalar): boolean {
    return this.#series.get(`${kind} ${name}`)?.changes.some((each, i) => i % 3 === 2 && each === value) ?? false;
  }

  write(): RecordedRead[] {
    return Array.from(this.#series.values(), ({ kind, name, changes }) => [kind, name, changes]);
  }

  #next(kind: ReadKind, name: string, tick: number, changes?: Scalar[]): Series {
    const key = `${kind} ${name}`;
    let series = this.#series.get(key);
    if (!series) {
      series = { kind, name, changes: changes ?? [], value: undefined, changedAt: 0, next: 0, tick: -1, index: 0 };
      this.#series.set(key, series);
    }
    series.index = series.tick === tick ? series.index + 1 : 0;
    series.tick = tick;
    return series;
  }
}
