import { type Point, Rng, type Snapshot } from 'phaser-twister';
import type { Progress } from './progress.js';

export interface Save {
  progress: Progress;
  hero: Point;
  rats: Point[];
  snapshot: Snapshot;
}

const KEY = 'crypt';
/** Raise this whenever a seed gives other floors than before. */
const RULES = 2;

const OTHER_RULES = 'The saved game is from another version of the crypt, so it cannot go on. It is kept.';
export const NO_SAVE = 'There is no saved game.';

/** The saved game, or else the reason why there is none. */
export function readSave(): Save | string {
  try {
    const text = localStorage.getItem(KEY);
    if (text === null) return NO_SAVE;
    const save = JSON.parse(text);
    Rng.fromSnapshot(save.snapshot); // It throws if the snapshot is damaged.
    if (save.rules !== RULES) return OTHER_RULES;
    const { progress, hero, rats } = save;
    const numbers = [progress.floor, progress.gold, progress.heart, progress.gem, progress.used.length];
    if ([...numbers, ...[hero, ...rats].flatMap(({ x, y }) => [x, y])].every(Number.isInteger)) return save;
  } catch {
    // Falls through to the same message.
  }
  return 'The saved game is damaged.';
}

/** Gives a line for the player. */
export function writeSave(save: Save): string {
  try {
    if (readSave() === OTHER_RULES) localStorage.setItem(`${KEY} (other rules)`, localStorage.getItem(KEY) ?? '');
    localStorage.setItem(KEY, JSON.stringify({ rules: RULES, ...save }));
    return 'Saved.';
  } catch {
    return "The game could not be saved: the browser's storage is full or turned off.";
  }
}
