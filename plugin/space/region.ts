import type { Point } from '../random/gaussian.js';
import type { Rng } from '../random/rng.js';

/** A shape once checked, ready to give points. */
export interface Region {
  readonly area: number;
  /** Never too low; for an ellipse, an estimate. */
  readonly perimeter: number;
  inside(rng: Rng): Point;
  onEdge(rng: Rng): Point;
}
