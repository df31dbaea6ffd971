import * as Phaser from 'phaser';
import { LootPlugin, ReplayPlugin, RngPlugin } from 'phaser-twister';
import { seedInUrl } from './page/seeds.js';
import { connectToolbar } from './page/toolbar.js';
import { BootScene } from './scenes/boot-scene.js';
import { PlayScene } from './scenes/play-scene.js';
import { WatchScene } from './scenes/watch-scene.js';

const [play, watch] = [new PlayScene(), new WatchScene()];

const game = new Phaser.Game({
  pixelArt: true,
  backgroundColor: '#0c0a16',
  audio: { noAudio: true },
  scale: { parent: 'canvas', mode: Phaser.Scale.RESIZE },
  scene: [BootScene, play, watch],
  callbacks: { postBoot: () => play.events.once('create', () => connectToolbar(play, watch)) },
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
