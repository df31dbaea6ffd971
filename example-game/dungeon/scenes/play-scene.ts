import { Player, type Recorder } from 'phaser-twister';
import { Controls } from '../page/controls.js';
import { linkTo, seedOf } from '../page/seeds.js';
import { dungeon, GAME_VERSION } from '../rules/dungeon.js';
import { readSave, type Save, writeSave } from '../rules/save.js';
import type { Input, State } from '../rules/state.js';
import { RunScene } from './run-scene.js';

const REWIND_SPEED = 2;

export class PlayScene extends RunScene {
  run!: Recorder<Input, State>;
  /** The seed that the floor on show was made from. */
  seed = '';
  /** Whether the player has acted since the game began, or was saved or loaded. */
  hasActed = false;
  /** The save that this game has written or come from. */
  ownSave: string | undefined;
  private readonly controls: Controls = new Controls();

  constructor() {
    super('Play');
  }

  create(): void {
    this.createView();
    this.record();
    this.events.on('wake', () => this.controls.forgetTaps());
  }

  override update(_time: number, delta: number): void {
    const { isRewinding } = this.controls;
    if (isRewinding) {
      const ticks = Math.ceil((delta / 1000) * this.run.tickRate * REWIND_SPEED);
      this.replay.seek(Math.max(0, this.replay.position - ticks));
    }
    if (isRewinding || this.run.state().hero.hp === 0) {
      this.replay.pause();
      this.controls.forgetTaps();
    } else {
      this.replay.resume();
    }
    document.body.dataset.mode = isRewinding ? 'rewind' : 'play';
    this.drawRun();
  }

  newRun(seed?: string): void {
    this.rng.root.reseed(seedOf(seed));
    this.ownSave = undefined;
    this.record();
  }

  save(): string {
    return writeSave(this.run.state(), this.run.rng);
  }

  resume(text: string): void {
    this.record(readSave(text));
  }

  watch(replay: string): void {
    // Throws for a bad replay while this scene is still showing.
    new Player(dungeon(this.tables), replay, { gameVersion: GAME_VERSION });
    this.scene.sleep().launch('Watch', { replay });
  }

  private readInput(): Input {
    const input = this.controls.read();
    this.hasActed ||= input.move !== null;
    return input;
  }

  private record(save?: Save): void {
    this.run = this.replay.record(dungeon(this.tables), {
      ...save,
      gameVersion: GAME_VERSION,
      input: () => this.readInput(),
    });
    this.hasActed = false;
    this.seed = String(this.run.rng.seed);
    history.replaceState(null, '', linkTo(this.seed));
  }
}
