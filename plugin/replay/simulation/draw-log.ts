import { formatPath } from '../../random/origin.js';
import { Rng } from '../../random/rng.js';

/** By path; a stream at position 0 is left out. */
export type Positions = ReadonlyMap<string, number>;

export function positionsOf(rng: Rng): Positions {
  const positions = new Map<string, number>();
  Rng.streamOf('replay', rng).walk((stream) => {
    if (stream.position > 0) positions.set(formatPath(stream.location), stream.position);
  });
  return positions;
}

export function pathsThatDiffer(a: Positions, b: Positions): string[] {
  return [...new Set([...a.keys(), ...b.keys()])].filter((path) => a.get(path) !== b.get(path));
}

/**
 * A row lists how far streams moved since the check before. `'12 4 7:30'` says 12 words for stream 0, 4 for the next,
 * and 30 for stream 7. A part that is no such thing gives NaN.
 */
export function movesIn(row: string): [index: number, words: number][] {
  let index = -1;
  return (row === '' ? [] : row.split(' ')).map((part) => {
    const [, given, words] = /^(?:(\d+):)?(-?\d{1,16})$/.exec(part) ?? [];
    index = given === undefined ? index + 1 : Number(given);
    return [index, Number(words)];
  });
}

/** The position of every stream at every check. */
export class DrawLog {
  readonly #indexes: Map<string, number>;
  readonly #positions: Map<string, number> = new Map();
  #rowsApplied = 0;

  constructor(
    readonly paths: string[] = [],
    readonly rows: string[] = [],
  ) {
    this.#indexes = new Map(paths.map((path, index) => [path, index]));
  }

  /** Valid until the next call. Takes time in the distance from the last check asked for. */
  after(checks: number): Positions {
    while (this.#rowsApplied < checks) this.#apply(this.rows[this.#rowsApplied++], 1);
    while (this.#rowsApplied > checks) this.#apply(this.rows[--this.#rowsApplied], -1);
    return this.#positions;
  }

  append(positions: Positions): void {
    const before = this.after(this.rows.length);
    const moves = pathsThatDiffer(positions, before)
      .map((path) => [this.#indexOf(path), (positions.get(path) ?? 0) - (before.get(path) ?? 0)])
      .sort(([a], [b]) => a - b);
    const parts = moves.map(([index, words], i) =>
      index === (moves[i - 1]?.[0] ?? -1) + 1 ? `${words}` : `${index}:${words}`,
    );
    this.rows.push(parts.join(' '));
  }

  truncate(checks: number): void {
    this.after(checks);
    this.rows.length = checks;
  }

  #indexOf(path: string): number {
    if (!this.#indexes.has(path)) this.#indexes.set(path, this.paths.push(path) - 1);
    return this.#indexes.get(path) as number;
  }

  #apply(row: string, direction: 1 | -1): void {
    for (const [index, words] of movesIn(row)) {
      const position = (this.#positions.get(this.paths[index]) ?? 0) + direction * words;
      if (position === 0) this.#positions.delete(this.paths[index]);
      else this.#positions.set(this.paths[index], position);
    }
  }
}
