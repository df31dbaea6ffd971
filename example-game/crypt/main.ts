import * as Phaser from 'phaser';
import { LevelPlugin, RngPlugin, replayBar } from 'phaser-twister';
import { Crypt } from './crypt.js';
import { Hud } from './hud.js';
import { run } from './run.js';

replayBar(run);

const game = new Phaser.Game({
  pixelArt: true,
  backgroundColor: '#1a1720',
  scale: { width: 800, height: 520, mode: Phaser.Scale.FIT, autoCenter: Phaser.Scale.CENTER_BOTH },
  physics: { default: 'arcade' },
  scene: [new Crypt('Crypt'), new Hud('Hud')],
  plugins: {
    scene: [
      { key: 'RngPlugin', plugin: RngPlugin, mapping: 'rng' },
      { key: 'LevelPlugin', plugin: LevelPlugin },
    ],
  },
});

// For the browser console and the tests.
Object.assign(window, { game });
