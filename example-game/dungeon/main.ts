import * as Phaser from 'phaser';
import { LootPlugin, ReplayPlugin, RngPlugin } from 'phaser-twister';
import { seedInUrl } from './page/seeds.js';
import { BootScene } from './scenes/boot-scene.js';
import { PlayScene } from './scenes/play-scene.js';
import { WatchScene } from './scenes/watch-scene.js';

const game = new Phaser.Game({
  pixelArt: true,
  backgroundColor: '#0c0a16',
  audio: { noAudio: true },
  scale: { parent: 'canvas', mode: Phaser.Scale.RESIZE },
  scene: [BootScene, PlayScene, WatchScene],
  plugins: {
    scene: [
      { key: 'RngPlugin', plugin: RngPlugin, mapping: 'rng', data: { seed: seedInUrl() } },
      { key: 'LootPlugin', plugin: LootPlugin },
      { key: 'ReplayPlugin', plugin: ReplayPlugin, mapping: 'replay' },
    ],
  },
});

// For the browser console and the tests.
Object.assign(window, { game });
