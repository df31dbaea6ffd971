import type { CanonicalSeed } from '../../random/seed.js';
import type { GameDesync } from '../format/checker.js';
import type { Claims, GameReplay } from '../format/format.js';

/** The global through which Node meets the `recordGame` of a page. */
export const NODE_PORT = '__phaserTwisterVerifier';

/** `registry` and `state` are JSON text. */
export type Outcome = GameDesync | { ok: true; registry: string; state?: string; claims: Claims; longestWait?: number };

/** What a script needs of a game that is being recorded. */
export interface Controls {
  /** The `Phaser.Game`. */
  readonly game: object;
  /** Gives false if the run is over. */
  tick(): Promise<boolean>;
  /** Settles when the game has finished with all that it was given. */
  idle(): Promise<void>;
  input(name: string, value: unknown): void;
  namedKeys(): number[];
  replay(): GameReplay;
}

/** The page and Node may be of different releases, so what came after 1.1 is optional. */
export interface NodePort {
  /** Undefined when a script is to play. */
  readonly replay?: string;
  /** The rate that the replay must have, if not the page's own. */
  readonly tickRate?: number;
  refuse(message: string): void;
  /** Called before each tick, from tick 0. */
  begin(tick: number, lastGoodTick: number): void;
  end(outcome: Outcome): void;
  /** Lets the page's other work go on. From its end until the next, all that runs is the game. */
  rest?(): Promise<void>;
  /** Counts the microtasks that have begun. */
  microtasks?(): number;
  /** What the page asked for and Node could not give. Pages of 1.2 and 1.3 word the cause themselves. */
  lacks?(): string[];
  likeliestCause?(): string | undefined;
  /** Takes a file off those lacks, as the recorded game lacked it too. */
  excuse?(url: string): void;
  /** Whether the page's own code has no timer, file or other work left. */
  isPageIdle?(): boolean;
  /** For the JSON of an outcome. */
  replacer?(name: string, value: unknown): unknown;
  /** `asked` counts what is on its way beside Phaser's loader. */
  afterTick?(game: object, asked: number): void;
  readonly script?: { readonly seed: CanonicalSeed | undefined; take(controls: Controls): void };
}

export function nodePort(): NodePort | undefined {
  return Reflect.get(globalThis, NODE_PORT);
}
