import type { LevelSnapshot, Point } from 'phaser-twister';

/** All that decides the score. `used` names the things of this floor that have been opened or taken. */
export const newGame = () => ({ floor: 1, gold: 0, heart: 5, gem: 0, used: [] as string[] });

export type Progress = ReturnType<typeof newGame>;

export interface Save {
  progress: Progress;
  level: LevelSnapshot;
  hero: Point;
  rats: Point[];
}
