import * as Phaser from 'phaser';
import dropsUrl from '../drops.csv?url&no-inline';
import { addStarfield, addText, paintTextures, promptToPlay, WIDTH } from '../look.js';

export class Menu extends Phaser.Scene {
  constructor() {
    super('Menu');
  }

  preload(): void {
    this.load.loot('drops', dropsUrl);
  }

  create(): void {
    try {
      this.cache.loot.get('drops');
    } catch (error) {
      addText(this, 300, String(error), 18, '#ff5c8a').setWordWrapWidth(WIDTH - 32, true);
      return;
    }
    paintTextures(this);
    addStarfield(this);
    addText(this, 170, 'STAR\nTWISTER', 76, '#6ee7ff');
    const seed = `Seed ${this.rng.seed}`;
    addText(this, 285, seed, Math.min(18, Math.floor(WIDTH / seed.length)));
    const ship = this.add.image(WIDTH / 2, 390, 'ship').setScale(1.5);
    this.tweens.add({ targets: ship, y: 410, duration: 1200, ease: 'Sine.inOut', yoyo: true, repeat: -1 });
    addText(this, 490, 'Fly with the arrows, WASD or a finger.\nCatch stars to multiply your score.', 18);
    promptToPlay(this, 'Tap, or press Space');
  }
}
