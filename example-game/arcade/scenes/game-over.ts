import * as Phaser from 'phaser';
import { addStarfield, addText, promptToPlay } from '../look.js';

const BEST_SCORE_KEY = 'star-twister-best';

/** Stores the score if it is the best, and gives the best before it. */
function swapBest(score: number): number {
  let best = 0;
  try {
    best = Number(localStorage.getItem(BEST_SCORE_KEY)) || 0;
    if (score > best) localStorage.setItem(BEST_SCORE_KEY, String(score));
  } catch {
    // Storage is full or turned off, and the game must go on.
  }
  return best;
}

export class GameOver extends Phaser.Scene {
  constructor() {
    super('GameOver');
  }

  create(): void {
    const score: number = this.registry.get('score');
    const best = swapBest(score);

    addStarfield(this);
    addText(this, 200, 'GAME OVER', 56, '#ff5c8a');
    this.tweens.add({
      targets: addText(this, 330, String(score), 84, '#ffe066'),
      scale: { from: 0, to: 1 },
      ease: 'Back.out',
    });
    addText(this, 410, score > best ? 'A new best!' : `Best ${best}`, 24);
    // The player may still be holding on from the fight.
    this.time.delayedCall(700, () => promptToPlay(this, 'Tap, or press Space,\nfor the same waves'));
  }
}
