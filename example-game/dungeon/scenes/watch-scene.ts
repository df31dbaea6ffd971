import type { Desync, Player } from 'phaser-twister';
import { byId, say, setText } from '../page/elements.js';
import { dungeon, GAME_VERSION } from '../rules/dungeon.js';
import type { Input, State } from '../rules/state.js';
import { RunScene } from './run-scene.js';

function clock(ticks: number, tickRate: number): string {
  const seconds = Math.floor(ticks / tickRate);
  return `${Math.floor(seconds / 60)}:${String(seconds % 60).padStart(2, '0')}`;
}

/** Plays a replay while the game sleeps, with its recording intact. */
export class WatchScene extends RunScene {
  run!: Player<Input, State>;

  constructor() {
    super('Watch');
  }

  create({ replay }: { replay: string }): void {
    this.createView();
    this.run = this.replay.play(dungeon(this.tables), replay, { gameVersion: GAME_VERSION });
    this.replay.speed = Number(byId<HTMLSelectElement>('speed').value);
    this.replay.on('end', () => this.replay.pause());
    this.replay.on('desync', ({ message }: Desync) => say(message));
    byId<HTMLInputElement>('scrub').max = String(this.replay.length);
    document.body.dataset.mode = 'watch';
  }

  override update(): void {
    const { position, length, tickRate } = this.run;
    byId<HTMLInputElement>('scrub').valueAsNumber = position;
    setText('time', `${clock(position, tickRate)} / ${clock(length, tickRate)}`);
    setText('pause', this.replay.isPaused ? 'Play' : 'Pause');
    this.drawRun();
  }

  seek(tick: number): void {
    this.replay.pause();
    this.replay.seek(tick);
  }

  togglePause(): void {
    if (this.replay.position === this.replay.length) this.seek(0);
    if (this.replay.isPaused) this.replay.resume();
    else this.replay.pause();
  }

  leave(): void {
    this.scene.stop().wake('Play');
  }
}
