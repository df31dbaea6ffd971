// First, so that whatever the other modules draw as they load is recorded too.
import './run.js';
import './seed-form.js';
import * as Phaser from 'phaser';
import { LootPlugin, RngPlugin } from 'phaser-twister';
import { HEIGHT, WIDTH } from './look.js';
import { GameOver } from './scenes/game-over.js';
import { Menu } from './scenes/menu.js';
import { Play } from './scenes/play.js';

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

// Another seed loads the page again.
document.querySelector('form')?.addEventListener('submit', (event) => {
  if (game.scene.isActive('Play') && !confirm('Give up this game?')) event.preventDefault();
});

// For the browser console and the tests.
Object.assign(window, { game });
