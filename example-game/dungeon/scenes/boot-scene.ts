import * as Phaser from 'phaser';
import { paintTextures } from '../drawing/textures.js';
import lootUrl from '../loot.csv?url&no-inline';
import { setText } from '../page/elements.js';

export class BootScene extends Phaser.Scene {
  constructor() {
    super('Boot');
  }

  preload(): void {
    this.load.loot('dungeon', lootUrl);
  }

  create(): void {
    try {
      this.cache.loot.get('dungeon');
    } catch (error) {
      setText('message', String(error));
      return;
    }
    paintTextures(this);
    this.scene.start('Play');
  }
}
