import { pointIn, pointOn, Rng, randomDirection, zoneSource } from 'phaser-twister/core';
import { describe, expect, it } from 'vitest';
import { chiSquare, kolmogorov, times } from '../support/statistics.ts';

const polygon = (...pairs) => ({ points: pairs.map(([x, y]) => ({ x, y })) });
const oval = (a, b) =>
  times(720, (i) => [10 + a * Math.cos((i * Math.PI) / 360), 10 + b * Math.sin((i * Math.PI) / 360)]);
const CONCAVE = [
  [0, 0],
  [20, 2],
  [18, 20],
  [14, 19],
  [12, 5],
  [3, 7],
  [6, 18],
  [1, 17],
];

/** Each shape, with its outline as corners. All lie within 0..20. */
const SHAPES = {
  rectangle: [
    { x: 1, y: 3, width: 18, height: 6 },
    [
      [1, 3],
      [19, 3],
      [19, 9],
      [1, 9],
    ],
  ],
  circle: [{ x: 10, y: 10, radius: 9 }, oval(9, 9)],
  ellipse: [{ type: 1, x: 10, y: 10, width: 18, height: 6 }, oval(9, 3)],
  triangle: [
    { x1: 1, y1: 1, x2: 19, y2: 4, x3: 6, y3: 18 },
    [
      [1, 1],
      [19, 4],
      [6, 18],
    ],
  ],
  'concave polygon': [polygon(...CONCAVE), CONCAVE],
  'polygon wound the other way and closed': [polygon(...[...CONCAVE, CONCAVE[0]].reverse()), CONCAVE],
};
const LINE = [
  { x1: 2, y1: 17, x2: 19, y2: 1 },
  [
    [2, 17],
    [19, 1],
  ],
];

const edgesOf = (corners) => corners.map((corner, i) => [corner, corners[(i + 1) % corners.length]]);

function crossingsAt(corners, y) {
  return edgesOf(corners)
    .filter(([a, b]) => a[1] > y !== b[1] > y)
    .map(([a, b]) => a[0] + ((y - a[1]) / (b[1] - a[1])) * (b[0] - a[0]))
    .sort((a, b) => a - b);
}

const cellOf = ({ x, y }) => 5 * Math.floor(y / 4.1) + Math.floor(x / 4.1);

/** The area in each cell of a 5 by 5 grid, by brute force. */
function areaShares(corners) {
  const shares = Array(25).fill(0);
  for (let y = 0.005; y < 20; y += 0.01) {
    const crossings = crossingsAt(corners, y);
    for (let x = 0.005; x < 20; x += 0.01) shares[cellOf({ x, y })] += crossings.filter((at) => at < x).length % 2;
  }
  return shares;
}

function lengthShares(corners) {
  const shares = Array(25).fill(0);
  const steps = Math.ceil(50_000 / corners.length);
  for (const [[ax, ay], [bx, by]] of edgesOf(corners)) {
    for (let t = 0.5 / steps; t < 1; t += 1 / steps)
      shares[cellOf({ x: ax + (bx - ax) * t, y: ay + (by - ay) * t })] += Math.hypot(bx - ax, by - ay);
  }
  return shares;
}

function distanceToOutline(corners, { x, y }) {
  const distances = edgesOf(corners).map(([[ax, ay], [bx, by]]) => {
    const t = Math.min(
      1,
      Math.max(0, ((x - ax) * (bx - ax) + (y - ay) * (by - ay)) / ((bx - ax) ** 2 + (by - ay) ** 2)),
    );
    return Math.hypot(ax + (bx - ax) * t - x, ay + (by - ay) * t - y);
  });
  return Math.min(...distances);
}

const sampleOf = (draw, shape) => {
  const rng = new Rng('shapes');
  return times(30_000, () => draw(rng, shape));
};

it.each(Object.entries(SHAPES))('fills a %s evenly by area', (_, [shape, corners]) => {
  const points = sampleOf(pointIn, shape);
  expect(chiSquare(points.map(cellOf), areaShares(corners))).toBeLessThan(1);
  const isOutside = (point) => crossingsAt(corners, point.y).filter((at) => at < point.x).length % 2 === 0;
  expect(points.slice(0, 2000).filter((point) => isOutside(point) && distanceToOutline(corners, point) > 1e-3)).toEqual(
    [],
  );
});

it.each(Object.entries({ ...SHAPES, line: LINE }))(
  'follows the edge of a %s evenly by length',
  (_, [shape, corners]) => {
    const points = sampleOf(pointOn, shape);
    expect(chiSquare(points.map(cellOf), lengthShares(corners))).toBeLessThan(1);
    expect(Math.max(...points.slice(0, 500).map((point) => distanceToOutline(corners, point)))).toBeLessThan(1e-3);
  },
);

describe('would catch', () => {
  const byAngle = (rng, [a, b]) => {
    const angle = rng.floatBetween(0, 2 * Math.PI);
    return { x: 10 + a * Math.cos(angle), y: 10 + b * Math.sin(angle) };
  };

  it('an ellipse walked by angle', () => {
    expect(chiSquare(sampleOf(byAngle, [9, 3]).map(cellOf), lengthShares(oval(9, 3)))).toBeGreaterThan(1);
  });

  it('a disc filled by a uniform radius', () => {
    const points = sampleOf((rng) => byAngle(rng, Array(2).fill(9 * rng.float())));
    expect(chiSquare(points.map(cellOf), areaShares(oval(9, 9)))).toBeGreaterThan(1);
  });
});

it('gives directions of length 1, evenly round the circle', () => {
  const directions = sampleOf(randomDirection);
  expect(directions.filter(({ x, y }) => Math.abs(Math.hypot(x, y) - 1) > 1e-15)).toEqual([]);
  expect(kolmogorov(directions.map(({ x, y }) => Math.atan2(y, x) / (2 * Math.PI) + 0.5))).toBeLessThan(1);
});

it('copes with shapes that have no area', () => {
  const rng = new Rng(1);
  for (const draw of [pointIn, pointOn]) {
    for (const shape of [
      { x: 3, y: 4, radius: 0 },
      { x: 3, y: 4, width: 0, height: 0 },
      polygon([3, 4], [3, 4], [3, 4]),
    ]) {
      expect(draw(rng, shape)).toEqual({ x: 3, y: 4 });
    }
    expect(draw(rng, polygon([0, 5], [4, 5], [9, 5])).y).toBe(5);
    expect(draw(rng, { type: 1, x: 0, y: 5, width: 9, height: 0 }).y).toBe(5);
  }
});

it("writes into an emitter's own point, and follows a shape that moves", () => {
  const shape = polygon([0, 0], [1, 0], [0, 1]);
  const source = zoneSource(new Rng(1), shape);
  const point = { x: 0, y: 0 };
  expect(source.getRandomPoint(point)).toBe(point);
  expect(point).toEqual(pointIn(new Rng(1), shape));
  for (const corner of shape.points) corner.x += 100;
  expect(source.getRandomPoint(point).x).toBeGreaterThan(100);
});

it.each([
  [null, /pass a Phaser.Geom shape/],
  [{ x: 1, y: 2 }, /pass a Phaser.Geom shape/],
  [{ x: 0, y: 0, radius: -1 }, /shape.radius/],
  [{ x: Number.NaN, y: 0, width: 1, height: 1 }, /shape.x/],
  [{ x: 0, y: 0, width: 1e300, height: 1 }, /shape.width/],
  [polygon([0, 0], [1, 1]), /3 to 10000 points/],
  [{ points: [0, 0, 1, 0, 0, 1] }, /points\[0\].x/],
  [polygon([0, 0], [4, 4], [4, 0], [0, 4]), /crosses itself/],
  [polygon([0, 0], [9, 4], [9, 0], [0, 1]), /crosses itself/],
])('refuses the shape %j and draws nothing', (shape, cause) => {
  const rng = new Rng(1);
  expect(() => pointIn(rng, shape)).toThrow(cause);
  expect(rng.position).toBe(0);
});
