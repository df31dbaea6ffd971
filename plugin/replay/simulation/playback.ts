import { checksIn, type Replay } from '../format.js';
import type { InputLog } from '../input-log.js';
import { type Desync, desyncOf } from './desync.js';
import { DrawLog, positionsOf } from './draw-log.js';
import type { Run } from './run.js';

/** Feeds a run the recorded inputs, and compares it with the recording at each check. */
export class Playback<Input, State> {
  desync: Desync | undefined;
  readonly #draws: DrawLog;

  constructor(
    readonly run: Run<Input, State>,
    readonly replay: Replay,
    private readonly inputs: InputLog,
  ) {
    this.#draws = new DrawLog([...replay.streams], [...replay.draws]);
    if (replay.ticks === 0) this.check();
  }

  /** Whether the tick just run is one that the recording checked. */
  get isAtCheck(): boolean {
    return this.run.tick % this.replay.checkEvery === 0 || this.run.tick === this.replay.ticks;
  }

  step(): void {
    this.run.step(this.inputs.at(this.run.tick + 1) as Input);
  }

  check(): void {
    if (this.desync) return;
    const { run, replay } = this;
    const checks = checksIn(run.tick, replay.checkEvery);
    const desync = desyncOf(
      run.tick,
      (checks - 1) * replay.checkEvery,
      this.#draws.after(checks),
      positionsOf(run.rng),
    );
    if (desync.streams.length > 0 || run.checksum() !== replay.checksums[checks - 1]) this.desync = desync;
  }
}
