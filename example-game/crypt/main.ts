import './show-errors.js';
import * as Phaser from 'phaser';
import { LevelPlugin, RngPlugin, replayBar } from 'phaser-twister';
import { Crypt } from './crypt.js';
import { Hud } from './hud.js';
import { run } from './run.js';

replayBar(run);

const game = new Phaser.Game({
  pixelArt: true,
  backgroundColor: '#1a1720',
  scale: { mode: Phaser.Scale.RESIZE },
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
