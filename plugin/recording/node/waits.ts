import type * as Phaser from 'phaser';

/** A replay says when each file came, so a player could gain by holding one back. This counts for how long. */
export class Waits {
  longest = 0;
  #ticks = 0;

  afterTick(game: object, asked: number): void {
    const { scenes } = (game as Phaser.Game).scene;
    const isWaiting = asked > 0 || scenes.some(({ load }) => load?.isLoading());
    this.#ticks = isWaiting && scenes.some(({ sys }) => sys.isActive()) ? this.#ticks + 1 : 0;
    this.longest = Math.max(this.longest, this.#ticks);
  }
}
