import * as Phaser from 'phaser';
import { BandTable, fillLayer, pointIn, pointOn, Rng, scatter, zoneSource } from 'phaser-twister';
import { describe, expect, it } from 'vitest';
import { startGame } from '../support/game.ts';
import { times } from '../support/statistics.ts';

const { Circle, Ellipse, Line, Polygon, Rectangle, Triangle } = Phaser.Geom;

it.each(
  Object.entries({
    Rectangle: new Rectangle(10, 20, 300, 40),
    Circle: new Circle(10, 20, 30),
    Ellipse: new Ellipse(10, 20, 300, 40),
    Triangle: new Triangle(0, 0, 90, 10, 30, 70),
    Polygon: new Polygon([0, 0, 90, 0, 90, 90, 45, 20, 0, 90]),
  }),
)('agrees with Phaser on what is inside a %s', (_, shape) => {
  const rng = new Rng(1);
  const points = [...times(500, () => pointIn(rng, shape)), ...scatter(rng, shape, { spacing: 5 })];
  expect(points.filter(({ x, y }) => !shape.contains(x, y))).toEqual([]);
});

it("takes Phaser's Line", () => {
  const { x, y } = pointOn(new Rng(1), new Line(0, 0, 10, 20));
  expect(y).toBeCloseTo(2 * x);
});

it("places an emitter's particles from the stream", async () => {
  const circle = new Circle(50, 50, 20);
  const emitZone = { type: 'random', source: zoneSource(new Rng(1), circle) };
  const emitter = (await startGame()).scene().add.particles(0, 0, '__WHITE', { emitting: false, emitZone });
  const twin = new Rng(1);
  expect(times(5, () => emitter.emitParticle(1))).toMatchObject(times(5, () => pointIn(twin, circle)));
});

describe('fillLayer', () => {
  const table = new BandTable([
    [-1, 1],
    [0, 2],
    [7, 3],
  ]);
  const rng = new Rng(1);
  const indexes = (layer) => layer.layer.data.map((row) => row.map(({ index }) => index));

  async function layerMaker() {
    const { make, textures } = (await startGame()).scene();
    textures.createCanvas('tiles', 64, 8);
    return (size) => {
      const map = make.tilemap({ width: size, height: size, tileWidth: 8, tileHeight: 8 });
      return map.createBlankLayer('layer', map.addTilesetImage('tiles'));
    };
  }

  it('gives a tile the same index whichever area, order or chunk filled it', async () => {
    const blank = await layerMaker();
    const [whole, pieces, chunk] = [blank(12), blank(12), blank(4)];
    fillLayer(rng, whole, table, { worldX: -6, worldY: -6 });
    for (const area of [{ x: 5 }, { x: -3, y: 7, width: 8, height: 99 }, { width: 5, height: 7 }, { x: 40 }]) {
      fillLayer(rng, pieces, table, { ...area, worldX: -6, worldY: -6 });
    }
    fillLayer(rng, chunk, table, { worldX: -4, worldY: 0 });

    expect(indexes(whole)).toEqual(times(12, (y) => times(12, (x) => table.at(rng, x - 6, y - 6))));
    expect(indexes(pieces)).toEqual(indexes(whole));
    expect(indexes(chunk)).toEqual(
      indexes(whole)
        .slice(6, 10)
        .map((row) => row.slice(2, 6)),
    );
    expect(rng.position).toBe(0);
  });

  it('takes indexes as object keys, and changes nothing when a value is no index', async () => {
    const layer = (await layerMaker())(6);
    fillLayer(rng, layer, new BandTable({ 3: 1 }));
    expect(() => fillLayer(rng, layer, new BandTable({ 1: 5, grass: 1 }))).toThrow(/tile indexes, but got "grass"/);
    expect(() => fillLayer(rng, layer, new BandTable({ 1: 5, 99: 1 }))).toThrow(/tilesets, but got 99/);
    expect(new Set(indexes(layer).flat())).toEqual(new Set([3]));
  });
});
