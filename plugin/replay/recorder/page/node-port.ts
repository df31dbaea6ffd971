import type { CanonicalSeed } from '../../../random/seed.js';
import type { GameDesync } from '../format/checker.js';
import type { Claims, GameReplay } from '../format/format.js';

/** The global through which Node meets the `recordGame` of a page. */
export const NODE_PORT = '__phaserTwisterVerifier';

export interface Seeds {
  /** What `this.rng.root` had when a scene's `create` last ended. */
  last: CanonicalSeed;
  /** What the page passed to `recordGame`. */
  given?: CanonicalSeed;
  /** What the page's root would begin with, if the page chooses that. */
  own?: CanonicalSeed;
  /** Whether the page may have worked `own` out from the replay's date or seed. */
  mayFollowReplay: boolean;
}

/** What a sitting did with saves, as bodies under their keys. */
export interface SaveReport {
  /** What it loaded before it had saved or deleted under that key. */
  loaded: [key: string, bodies: string[]][];
  /** What it saved last, or null for what it deleted. */
  left: [key: string, body: string | null][];
}

export interface Success {
  ok: true;
  /** These two are JSON text. */
  registry: string;
  state?: string;
  claims: Claims;
  longestWait?: number;
  seeds?: Seeds;
  reveal?: readonly string[];
  saves?: SaveReport;
}

export type Outcome = GameDesync | Success;

/** What Node may ask of a run at any moment. */
export interface Probe {
  /** What is on its way beside Phaser's loader. */
  asked(): Iterable<{ name: string }>;
  /** Text that changes when the checked state does. */
  checked(): string;
  /** What may have made playback differ from the recording. */
  suspicions(): string[];
}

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
  seeds?(): Seeds;
}

/** The page and Node may be of different releases, so what came after 1.1 is optional. */
export interface NodePort {
  /** Undefined when a script is to play. */
  readonly replay?: string;
  /** The rate that the replay must have, if not the page's own. */
  readonly tickRate?: number;
  refuse(message: string): void;
  watch?(probe: Probe): void;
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
  /** The modules that the game has loaded with `import()`. */
  imports?(): string[];
  /** The source of the scripts that the page has run. */
  scripts?(): string[];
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
