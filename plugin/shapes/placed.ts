import { cos } from '../common/math/cos.js';
import type { Point } from '../common/math/point.js';
import { sin } from '../common/math/sin.js';
import { boxAround, cornersOf, type Region } from './region.js';

/** The region turned clockwise by `degrees` about its origin, which is then moved to `place`. */
export function placed(region: Region, place: Point, degrees: number): Region {
  const radians = (degrees * Math.PI) / 180;
  const [across, down] = [cos(radians), sin(radians)];
  const move = ({ x, y }: Point): Point => ({ x: place.x + x * across - y * down, y: place.y + x * down + y * across });
  return {
    ...region,
    box: boxAround(cornersOf(region.box).map(move)),
    inside: (rng) => move(region.inside(rng)),
    onEdge: (rng) => move(region.onEdge(rng)),
  };
}
