import { checkInteger, checkOptions } from '../../common/arguments.js';
import { type Patch, withPatches } from '../../common/patches.js';
import { Rng } from '../../random/rng.js';
import { callSite } from './call-site.js';
import type { Watcher } from './simulation.js';

export interface TracedDraw {
  tick: number;
  /** The stream's path. */
  stream: string;
  /** The stream's position before the draw. */
  position: number;
  /** The `Rng` method. */
  call: string;
  /** `file:line:column` */
  site: string;
}

/** A trace as plain data, which is also its JSON. */
export interface TraceData {
  /** The first and last tick that it holds every draw of. */
  readonly from: number;
  readonly to: number;
  readonly draws: readonly TracedDraw[];
}

const DRAWS = [
  'int8',
  'uint8',
  'int16',
  'uint16',
  'int32',
  'uint32',
  'int64',
  'uint64',
  'bits',
  'between',
  'below',
  'float',
  'float32',
  'floatBetween',
  'bool',
  'sign',
  'gaussian',
  'jitter',
  'jitterPoint',
  'exponential',
  'poisson',
  'binomial',
  'triangular',
  'round',
  'pick',
  'shuffle',
  'sample',
  'fill',
  'bytes',
  'skip',
] as const;

/**
 * Records where each draw of a simulation is made, to find the line behind a desync. For development: it is slow.
 *
 * @example new Recorder(simulation, { seed, trace: new DrawTrace() })
 */
export class DrawTrace implements Watcher, TraceData {
  #draws: TracedDraw[] = [];
  #from: number;
  #to = -1;
  readonly #window: { from: number; to: number; limit: number };

  /** It keeps the latest `limit` draws (100,000 by default) of the ticks `from` to `to`. */
  constructor(options: { from?: number; to?: number; limit?: number } = {}) {
    checkOptions('new DrawTrace', options, ['from', 'to', 'limit']);
    const { from = 0, to = Number.MAX_SAFE_INTEGER, limit = 100_000 } = options;
    checkInteger('new DrawTrace', 'from', from, 0);
    checkInteger('new DrawTrace', 'to', to, from);
    checkInteger('new DrawTrace', 'limit', limit, 1);
    this.#window = { from, to, limit };
    this.#from = from;
  }

  get draws(): readonly TracedDraw[] {
    this.#trim();
    return this.#draws;
  }

  get from(): number {
    this.#trim();
    return this.#from;
  }

  get to(): number {
    return this.#to;
  }

  toJSON(): TraceData {
    return { from: this.from, to: this.to, draws: this.draws };
  }

  /** Called by a recorder or player for each tick. */
  watch(tick: number, run: () => void): void {
    if (tick <= this.#to) this.#forgetFrom(tick);
    if (tick < this.#window.from || tick > this.#window.to) {
      run();
      return;
    }
    this.#to = tick;
    const note = (draw: TracedDraw): void => {
      if (this.#draws.push(draw) > 2 * this.#window.limit) this.#trim();
    };
    const patches = DRAWS.map((call): Patch => {
      const draw = Rng.prototype[call];
      function traced(this: Rng, ...args: unknown[]): unknown {
        note({ tick, stream: this.path, position: this.position, call, site: callSite() });
        return Reflect.apply(draw, this, args);
      }
      return [Rng.prototype, call, traced];
    });
    withPatches(patches, run);
  }

  /** After a seek or a rewind, these ticks are about to run again. */
  #forgetFrom(tick: number): void {
    this.#draws = this.#draws.filter((draw) => draw.tick < tick);
    this.#from = Math.max(this.#window.from, Math.min(this.#from, tick));
    this.#to = tick - 1;
  }

  #trim(): void {
    const excess = this.#draws.length - this.#window.limit;
    if (excess > 0) this.#from = this.#draws.splice(0, excess)[excess - 1].tick + 1;
  }

  /** @internal Keeps Vue from making a proxy of it, which would lack its private fields. */
  get [Symbol.toStringTag](): string {
    return 'DrawTrace';
  }
}
