import type * as Phaser from 'phaser';
import { recordGame, tidySeed } from 'phaser-twister';
import type { Crypt } from './crypt.js';

export const run = recordGame({
  seed: tidySeed(new URLSearchParams(location.search).get('seed') ?? '') || undefined,
  // Change this with every release of the game, and keep the earlier builds on the server.
  gameVersion: '1',
  // The values that decide the outcome. Playback checks that they come out the same.
  state: (game: Phaser.Game) => (game.scene.getScene('Crypt') as Crypt | null)?.progress ?? {},
});
