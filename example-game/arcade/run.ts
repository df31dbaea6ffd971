import { recordGame, replayBar, tidySeed } from 'phaser-twister';
import type { Play } from './scenes/play.js';

const typedSeed = new URLSearchParams(location.search).get('seed')?.slice(0, 40) ?? '';
// By UTC, so that the whole world meets the same waves today.
const seedOfTheDay = `day ${new Date().toISOString().slice(0, 10)}`;
const seed = tidySeed(typedSeed) || tidySeed(seedOfTheDay);

const run = recordGame({
  seed,
  gameVersion: '1',
  state: ({ registry, scene }) => ({
    score: registry.get('score') ?? 0,
    wave: registry.get('wave') ?? 0,
    ...(scene.isActive('Play') && (scene.getScene('Play') as Play).standing()),
  }),
});
replayBar(run);
