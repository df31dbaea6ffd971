// A recording is stored as it grows, in pieces that each hold what came since the last.

import { type GameReplay, type RecordedRead, replayOfText, sealedText, sealOfText } from '../format/format.js';

export type Unsealed = Omit<GameReplay, 'seal'>;

export class PieceCutter {
  #events = 0;
  #checks = 0;
  /** For each series of reads, in the order in which they began. */
  readonly #changes: number[] = [];

  cut(recording: Unsealed): string {
    const reads = recording.reads.flatMap(([kind, name, changes], i) => {
      const news = changes.slice(this.#changes[i]);
      this.#changes[i] = changes.length;
      return news.length > 0 ? [[kind, name, news]] : [];
    });
    const [events, checks] = [recording.events.slice(this.#events), recording.checks.slice(this.#checks)];
    this.#events += events.length;
    this.#checks += checks.length;
    return JSON.stringify({ ...recording, events, checks, reads });
  }
}

/** @throws if a piece is damaged. */
export function joinPieces(texts: readonly string[]): GameReplay {
  const pieces: Unsealed[] = texts.map((text) => JSON.parse(text));
  const series = new Map<string, RecordedRead[]>();
  for (const read of pieces.flatMap(({ reads }) => reads)) {
    const key = `${read[0]} ${read[1]}`;
    if (!series.has(key)) series.set(key, []);
    series.get(key)?.push(read);
  }
  const text = sealedText({
    ...pieces[pieces.length - 1],
    events: pieces.flatMap(({ events }) => events),
    checks: pieces.flatMap(({ checks }) => checks),
    reads: Array.from(series.values(), (all) => [all[0][0], all[0][1], all.flatMap((read) => read[2])]),
  });
  return replayOfText(text, sealOfText(text));
}
