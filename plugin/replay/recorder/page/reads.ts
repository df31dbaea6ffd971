import type { Patches } from '../../../common/patches.js';
import type { ClaimKind, Claims, ReadKind, Scalar } from '../format/format.js';
import { ReadLog } from '../format/read-log.js';
import type { RunState } from './run-state.js';

type Fallbacks = Record<string, Scalar | undefined>;

/** What the game asks of the device, and the claims that a replay makes by its answers. */
export class Reads {
  readonly log: ReadLog;
  readonly #claims: Map<ClaimKind, Set<string>> = new Map();

  constructor(private readonly run: RunState) {
    this.log = new ReadLog(run.replay?.reads);
  }

  get claims(): Claims {
    return Object.fromEntries(Array.from(this.#claims, ([kind, names]) => [kind, [...names]]));
  }

  /** The boot counts as a tick of its own, as what it reads depends on the renderer. */
  get #tick(): number {
    return this.run.isRunning ? this.run.tick + 1 : 0;
  }

  /**
   * Records what `live` gives, or gives what was recorded. Outside the game it is just `live()`.
   * `fallback` is for a later build, which may read what the recorded one did not.
   */
  value<T extends Scalar | undefined>(kind: ReadKind, name: string, live: () => T, fallback?: T): T {
    const { run } = this;
    if (!run.isInGame) return live();
    const value = this.#take(kind, name, live);
    const known = value === undefined && run.hasState && !run.isWithoutTrace ? this.log.first(kind, name) : value;
    if (known !== undefined) {
      this.claim(kind, name);
      return known as T;
    }
    // The boot must see the real device, to render on it.
    const mayFallBack = run.isWithoutTrace || (run.hasState && !run.isBooting);
    return fallback !== undefined && mayFallBack ? fallback : run.withRealPage(live);
  }

  /** Makes no claim of the reads in `work`, as any honest player could have given any answer. */
  asInput<T>(work: () => T): T {
    return this.run.asPhaserCode(work);
  }

  /** For what any honest player may have, such as a value of the config. `usual` values are no claim, and the first is the fallback. */
  usually<T extends Scalar>(kind: ReadKind, name: string, usual: readonly T[], live: () => T = () => usual[0]): T {
    const value = this.#take(kind, name, live) as T | undefined;
    if (value === undefined) return usual[0];
    if (!usual.includes(value)) this.claim(kind, name);
    return value;
  }

  /** Makes the game's reads of properties go through `value`, each under `prefix` and its key. */
  properties(patches: Patches, target: object, kind: ReadKind, prefix: string, fallbacks: Fallbacks): void {
    for (const [key, fallback] of Object.entries(fallbacks)) {
      const name = prefix + key;
      patches.wrapProperty(target, key, { get: (live: () => Scalar) => this.value(kind, name, live, fallback) });
    }
  }

  /** Notes that something happens at this moment, or in playback tells whether it did. */
  mark(name: string): boolean {
    if (this.run.isPlaying) return this.log.holds('input', name, this.run.moment);
    this.log.record('input', name, this.#tick, this.run.moment);
    return true;
  }

  /** What follows a `#` only tells reads apart, and is left out. */
  claim(kind: ReadKind, name: string): void {
    if (!this.run.isPlaying || this.run.isPhaserCode || kind === 'gamepad' || kind === 'input') return;
    const names = this.#claims.get(kind) ?? new Set();
    this.#claims.set(kind, names.add(kind === 'text' ? name.split('#')[0] : name));
  }

  #take(kind: ReadKind, name: string, live: () => Scalar | undefined): Scalar | undefined {
    if (this.run.isWithoutTrace) return this.log.last(kind, name);
    if (this.run.isPlaying) return this.log.play(kind, name, this.#tick);
    return this.log.record(kind, name, this.#tick, this.run.withRealPage(live));
  }
}
