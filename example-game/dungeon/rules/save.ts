import { checksum, type Rng, type Snapshot } from 'phaser-twister/core';
import { GAME_VERSION } from './dungeon.js';
import type { State } from './state.js';

export interface Save {
  state: State;
  snapshot: Snapshot;
}

export function writeSave(state: State, rng: Rng): string {
  // A snapshot checks itself. The state gets a checksum, taken after the trip through JSON that turns -0 into 0.
  const check = checksum(JSON.parse(JSON.stringify(state)));
  return JSON.stringify({ gameVersion: GAME_VERSION, state, check, snapshot: rng.snapshot() });
}

export function readSave(text: string): Save {
  const { gameVersion, state, check, snapshot } = JSON.parse(text) ?? {};
  if (!state || !snapshot || checksum(state) !== check) throw new Error('it is damaged');
  if (gameVersion !== GAME_VERSION)
    throw new Error('it is from another version of the game, whose floors were different');
  return { state, snapshot };
}
