import * as Phaser from 'phaser';
import { LootPlugin, RngPlugin, recordGame, replayBar, tidySeed } from 'phaser-twister';
import { HEIGHT, WIDTH } from './look.js';
import { GameOver } from './scenes/game-over.js';
import { Menu } from './scenes/menu.js';
import { Play } from './scenes/play.js';

const typedSeed = new URLSearchParams(location.search).get('seed')?.slice(0, 40) ?? '';
// By UTC, so that the whole world meets the same waves today.
const seedOfTheDay = `day ${new Date().toISOString().slice(0, 10)}`;
const seed = tidySeed(typedSeed) || tidySeed(seedOfTheDay);

const run = recordGame({ seed, gameVersion: '1' });
replayBar(run);

const game = new Phaser.Game({
  backgroundColor: '#0b0a24',
  audio: { noAudio: true },
  scale: {
    parent: 'stage',
    width: WIDTH,
    height: HEIGHT,
    mode: Phaser.Scale.FIT,
    autoCenter: Phaser.Scale.CENTER_BOTH,
  },
  physics: { default: 'arcade' },
  scene: [Menu, Play, GameOver],
  plugins: {
    scene: [
      { key: 'RngPlugin', plugin: RngPlugin, mapping: 'rng' },
      { key: 'LootPlugin', plugin: LootPlugin },
    ],
  },
});

// For the browser console and the tests.
Object.assign(window, { game });
