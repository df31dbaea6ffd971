import { badArgument, checkInteger, checkOptions } from '../../common/arguments.js';
import { Rng } from '../../random/rng.js';
import type { Seed } from '../../random/seed.js';
import type { Snapshot } from '../../random/snapshot.js';
import { checksIn, MAX_CHECK_EVERY, MAX_TICK_RATE, REPLAY_VERSION, type Replay, sealOf } from '../format.js';
import { InputLog, inputText } from '../input-log.js';
import { noteRecordedTick } from '../live-edits.js';
import { toJson, topPlace } from '../plain-data.js';
import { DrawLog, positionsOf } from './draw-log.js';
import { Keyframes } from './keyframes.js';
import { Run } from './run.js';
import type { Simulation, WatchOptions } from './simulation.js';

export interface RecorderOptions<State = unknown> extends WatchOptions {
  /** A short new one by default. */
  seed?: Seed;
  /** In place of `seed`: begin with the streams as they are in this snapshot. */
  snapshot?: Snapshot | string;
  /** With `snapshot`: begin by loading this state, which must survive JSON. */
  state?: State;
  /** Ticks a second; 60 by default. */
  tickRate?: number;
  /** Ticks between checksums; 60 by default. */
  checkEvery?: number;
  /** Change it whenever the rules change, so that an old replay is refused instead of drifting. */
  gameVersion?: string;
}

const OPTION_NAMES = ['seed', 'snapshot', 'state', 'tickRate', 'checkEvery', 'gameVersion', 'trace', 'guard'];

type Header = Pick<Replay, 'version' | 'seed' | 'gameVersion' | 'start' | 'tickRate' | 'checkEvery'>;

function headerFor(options: RecorderOptions): Header {
  const call = 'new Recorder';
  checkOptions(call, options, OPTION_NAMES);
  const { seed, snapshot, state, tickRate = 60, checkEvery = 60, gameVersion } = options;
  checkInteger(call, 'tickRate', tickRate, 1, MAX_TICK_RATE);
  checkInteger(call, 'checkEvery', checkEvery, 1, MAX_CHECK_EVERY);
  if (gameVersion !== undefined && typeof gameVersion !== 'string')
    throw badArgument(call, 'gameVersion must be text', gameVersion, false);
  if (snapshot !== undefined && seed !== undefined) throw new TypeError(`${call}: pass a seed or a snapshot, not both`);
  if (snapshot === undefined && state !== undefined)
    throw new TypeError(`${call}: a state needs the snapshot that was saved with it`);

  const rng = snapshot === undefined ? new Rng(seed) : Rng.fromSnapshot(snapshot);
  const savedState = state !== undefined && { state: JSON.parse(toJson(state, topPlace('state'))) };
  return {
    version: REPLAY_VERSION,
    seed: rng.seed,
    ...(gameVersion !== undefined && { gameVersion }),
    ...(snapshot !== undefined && { start: { snapshot: rng.snapshot(), ...savedState } }),
    tickRate,
    checkEvery,
  };
}

/**
 * Runs a simulation, and keeps what it takes to run it again.
 *
 * @example new Recorder(simulation, { seed: 'amber-fox' }).tick({ left: true })
 */
export class Recorder<Input, State = unknown> {
  readonly #header: Header;
  readonly #run: Run<Input, State>;
  readonly #keyframes: Keyframes = new Keyframes();
  readonly #inputs: InputLog = new InputLog();
  readonly #draws: DrawLog = new DrawLog();
  readonly #checksums: string[] = [];
  /** Gives the replay as it was when the run ended, or throws what taking it threw. */
  #ended: (() => string) | undefined;
  /** What waits for the tick under way to finish. */
  #afterTick: (() => void)[] | undefined;

  constructor(simulation: Simulation<Input, State>, options: RecorderOptions<NoInfer<State>> = {}) {
    this.#header = headerFor(options);
    this.#run = new Run(simulation, this.#header, options, this.#keyframes);
  }

  /** How many ticks have run. */
  get position(): number {
    return this.#run.tick;
  }

  get tickRate(): number {
    return this.#header.tickRate;
  }

  /** The simulation's streams, for saving and inspecting. Drawing from them outside a tick breaks the replay. */
  get rng(): Rng {
    return this.#run.rng;
  }

  state(): State {
    return this.#run.state();
  }

  /**
   * Runs one tick on a copy of `input`, which may be any JSON value.
   *
   * @throws TypeError, before running, if JSON cannot hold the input.
   */
  tick(input: Input): void {
    const text = inputText(input);
    noteRecordedTick();
    const waiting: (() => void)[] = [];
    this.#ended = undefined;
    this.#afterTick = waiting;
    try {
      this.#run.step(JSON.parse(text));
      this.#inputs.append(text, 1);
      if (this.position % this.#header.checkEvery === 0) this.#check();
    } finally {
      this.#afterTick = undefined;
      for (const work of waiting) work();
    }
  }

  /** Takes the run back to just after `tick`, and forgets all that followed. Fast if the simulation has `load`. */
  rewind(tick: number): void {
    checkInteger('rewind', 'tick', tick, 0, this.position);
    this.#ended = undefined;
    this.#inputs.truncate(tick);
    this.#keyframes.dropAfter(tick);
    this.#run.approach(tick);
    while (this.position < tick) this.#run.step(this.#inputs.at(this.position + 1) as Input);
    this.#dropLaterChecks();
  }

  /** The run so far, as plain data that shares nothing with the recorder. Recording can go on. */
  replay(): Replay<Input> {
    return JSON.parse(this.#ended?.() ?? this.#replayText());
  }

  /** Ends the run, so that later changes to its state leave its replay alone, and calls the simulation's `destroy`. */
  destroy(): void {
    this.end();
    this.#betweenTicks(() => this.#run.destroy());
  }

  /** @internal */
  end(): void {
    this.#betweenTicks(() => {
      try {
        const text = this.#ended?.() ?? this.#replayText();
        this.#ended = () => text;
      } catch (error) {
        this.#ended = () => {
          throw error;
        };
      }
    });
  }

  #betweenTicks(work: () => void): void {
    if (this.#afterTick) this.#afterTick.push(work);
    else work();
  }

  #replayText(): string {
    const ticks = this.position;
    if (this.#checksums.length < checksIn(ticks, this.#header.checkEvery)) this.#check();
    const { paths: streams, rows: draws } = this.#draws;
    const replay = { ...this.#header, ticks, ...this.#inputs.write(), checksums: this.#checksums, streams, draws };
    const text = JSON.stringify({ ...replay, seal: sealOf(replay) });
    this.#dropLaterChecks();
    return text;
  }

  #check(): void {
    this.#checksums.push(this.#run.checksum());
    this.#draws.append(positionsOf(this.rng));
  }

  #dropLaterChecks(): void {
    this.#checksums.length = Math.floor(this.position / this.#header.checkEvery);
    this.#draws.truncate(this.#checksums.length);
  }

  /** @internal Keeps Vue from making a proxy of it, which would lack its private fields. */
  get [Symbol.toStringTag](): string {
    return 'Recorder';
  }
}
