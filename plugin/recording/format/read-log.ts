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

/**
 * What a game read from the device. Each name has a series of values, of which only the changes are kept.
 * Reads are counted afresh in each tick, so that a build which reads once more does not shift all that follows.
 */
export class ReadLog {
  readonly #series: Map<string, Series> = new Map();

  constructor(recorded: readonly RecordedRead[] = []) {
    for (const [kind, name, changes] of recorded) this.#next(kind, name, -1, [...changes]);
  }

  /** Gives the value as playback will: JSON has no -0, NaN or undefined. */
  record(kind: ReadKind, name: string, tick: number, live: Scalar | undefined): Scalar {
    const value = typeof live === 'number' ? (Number.isFinite(live) ? live + 0 : null) : (live ?? null);
    const series = this.#next(kind, name, tick);
    if (value !== series.value) {
      series.changes.push(tick - series.changedAt, series.index, value);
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
