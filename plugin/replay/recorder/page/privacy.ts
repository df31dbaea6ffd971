import { asCode, covers } from '../format/read-lists.js';
import type { Reads } from './reads.js';
import type { RunState } from './run-state.js';

export const PRIVATE_KINDS = ['storage', 'crypto', 'dialog'] as const;

export type PrivateKind = (typeof PRIVATE_KINDS)[number];

/** A game may read a key for each of a thousand chunks, and a message needs only a few. */
const MOST_NAMED = 12;
const WORD = /[\p{L}\p{N}]+/gu;

/** Decides which reads stay out of the replay, and remembers them for the console and for a desync. */
export class Privacy {
  /** Each withheld read, with the item of `reveal` that would record it, if any would. */
  readonly #withheld: Map<string, string | undefined> = new Map();
  readonly #typedWords: Set<string> = new Set();
  #lastTyped = '';
  #told = 0;

  constructor(
    private readonly run: RunState,
    private readonly reads: Reads,
    readonly reveal: readonly string[],
  ) {}

  /** Playback, and the `state` function, whose result is stored, get what stands in for a withheld value. */
  get givesRealValues(): boolean {
    return !this.run.isPlaying && !this.run.isWithoutTrace;
  }

  /** Playback goes by what the replay holds, and not by this build's `reveal`. */
  isRecorded(kind: PrivateKind, name: string): boolean {
    return this.run.isPlaying ? this.reads.log.has(kind, name) : covers(this.reveal, kind, name);
  }

  withhold(read: string, cure: string | undefined): void {
    if (this.#withheld.has(read) || this.#withheld.size === MOST_NAMED) return;
    const isFirstUntold = this.#withheld.size === this.#told;
    this.#withheld.set(read, cure);
    if (isFirstUntold && !this.run.isPlaying) queueMicrotask(() => this.run.withRealPage(() => this.#tell()));
  }

  /** For a desync, if the game has made a withheld read. */
  get suspicion(): string | undefined {
    if (this.#withheld.size === 0) return undefined;
    const withState = this.run.hasState
      ? 'Let nothing in state depend on that'
      : 'Give recordGame a state function, so that only the rules are checked';
    const cures = this.#curesOf([...this.#withheld.values()]);
    return `the game read ${[...this.#withheld.keys()].join(', ')}, which the replay withholds. ${withState}${cures && `, or record what it needs of that with ${cures}`}`;
  }

  /** Notes text that the game was given and the replay must not show. */
  noteTyped(text: string): void {
    if (text === this.#lastTyped) return;
    this.#lastTyped = text;
    for (const word of text.match(WORD) ?? []) {
      this.#typedWords.delete(word.slice(0, -1));
      this.#typedWords.add(word);
    }
  }

  /** A label with filler for those words, as the sizes of its words would give them away. */
  withoutTyped(label: string): string {
    if (this.#typedWords.size === 0) return label;
    return label.replace(WORD, (word) => (this.#typedWords.has(word) ? 'x'.repeat(word.length) : word));
  }

  #curesOf(cures: (string | undefined)[]): string {
    const items = cures.filter((cure) => cure !== undefined);
    return items.length === 0 ? '' : `reveal: ${asCode([...this.reveal, ...items])}`;
  }

  #tell(): void {
    const untold = [...this.#withheld].slice(this.#told);
    this.#told = this.#withheld.size;
    const cures = this.#curesOf(untold.map(([, cure]) => cure));
    const advice = [
      `recordGame: replays withhold ${untold.map(([read]) => read).join(', ')}.`,
      !this.run.hasState &&
        "Give recordGame a state function, or a returning player's run will desync where a scene shows that.",
      cures && `If a rule depends on it, pass ${cures}.`,
    ];
    console.info(advice.filter(Boolean).join(' '));
  }
}
