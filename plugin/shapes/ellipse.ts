import type { Point } from '../common/math/point.js';
import type { Rng } from '../random/rng.js';
import type { Region } from './region.js';

// By rejection rather than by angle: it is quicker than portable trigonometry.

function inUnitDisc(rng: Rng): Point {
  for (;;) {
    const x = 2 * rng.float() - 1;
    const y = 2 * rng.float() - 1;
    const square = x * x + y * y;
    if (square < 1 && square > 0) return { x, y };
  }
}

export function onUnitCircle(rng: Rng): Point {
  const { x, y } = inUnitDisc(rng);
  const length = Math.sqrt(x * x + y * y);
  return { x: x / length, y: y / length };
}

export function ellipse(centre: Point, radiusX: number, radiusY: number): Region {
  const stretch = ({ x, y }: Point): Point => ({ x: centre.x + radiusX * x, y: centre.y + radiusY * y });
  const longest = Math.max(radiusX, radiusY);
  return {
    area: Math.PI * radiusX * radiusY,
    perimeter: 2 * Math.PI * longest,
    box: { x: centre.x - radiusX, y: centre.y - radiusY, width: 2 * radiusX, height: 2 * radiusY },
    inside: (rng) => stretch(inUnitDisc(rng)),
    onEdge(rng: Rng): Point {
      for (;;) {
        const point = onUnitCircle(rng);
        if (radiusX === radiusY) return stretch(point);
        // Stretching a circle lengthens some arcs more than others; keep each in proportion.
        const alongX = (radiusX / longest) * point.y;
        const alongY = (radiusY / longest) * point.x;
        if (rng.float() < Math.sqrt(alongX * alongX + alongY * alongY)) return stretch(point);
      }
    },
  };
}

export function ring(centre: Point, inner: number, outer: number): Region {
  const atRadius = (rng: Rng, radius: number): Point => {
    const { x, y } = onUnitCircle(rng);
    return { x: centre.x + radius * x, y: centre.y + radius * y };
  };
  const squares = (outer - inner) * (outer + inner);
  return {
    area: Math.PI * squares,
    perimeter: 2 * Math.PI * (inner + outer),
    box: ellipse(centre, outer, outer).box,
    inside: (rng) => atRadius(rng, Math.sqrt(inner * inner + squares * rng.float())),
    onEdge: (rng) => atRadius(rng, rng.float() * (inner + outer) < inner ? inner : outer),
  };
}
