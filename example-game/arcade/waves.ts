import { BandTable, type Rng } from 'phaser-twister';
import { WIDTH } from './look.js';

export const ENEMIES = {
  dart: { health: 1, speed: 190, points: 10 },
  weaver: { health: 2, speed: 130, points: 25 },
  hulk: { health: 9, speed: 70, points: 100 },
};

export type Kind = keyof typeof ENEMIES;

export interface Arrival {
  kind: Kind;
  x: number;
  delay: number;
}

/** A wave has a stream of its own, so it is the same however the earlier ones were fought. */
export function planWave(gameRng: Rng, wave: number): Arrival[] {
  const rng = gameRng.derive('wave', wave);
  const kinds = new BandTable({ dart: 10, weaver: 2 * wave, hulk: wave - 1 });
  const arrivals: Arrival[] = [];
  for (let squad = 0; squad < 3 + wave; squad++) {
    const kind = kinds.pick(rng);
    const lane = rng.between(80, WIDTH - 80);
    const start = (squad * 6000) / (3 + wave);
    const size = kind === 'hulk' ? 1 : rng.between(3, 5);
    for (let i = 0; i < size; i++) {
      arrivals.push({ kind, x: rng.jitter(lane, 35, { min: 50, max: WIDTH - 50 }), delay: start + 220 * i });
    }
  }
  return arrivals;
}
