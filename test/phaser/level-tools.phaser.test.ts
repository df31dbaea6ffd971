import * as Phaser from 'phaser';
import { autotile, BandTable, fillLayer, pointIn, pointOn, Rng, scatter, zoneSource } from 'phaser-twister';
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

  it('takes a function of the place in the world, which may give a table or leave a tile alone', async () => {
    const layer = (await layerMaker())(3).fill(5);
    const choices = [1, table, undefined];
    fillLayer(rng, layer, (x) => choices[x - 10], { worldX: 10, worldY: -1 });
    expect(indexes(layer)).toEqual(times(3, (y) => [1, table.at(rng, 11, y - 1), 5]));
  });

  it("gives a changed tile its tileset's properties and no flips, so that new walls collide", async () => {
    const layer = (await layerMaker())(3);
    layer.tileset[0].tileProperties = { 1: { isWall: true } };
    const fill = (isWall) =>
      fillLayer(
        rng,
        layer,
        autotile(
          [
            ['??? ?#? ???', 1],
            ['??? ??? ???', 0],
          ],
          isWall,
        ),
      );
    fill((x) => x < 2);
    layer.forEachTile((tile) => Object.assign(tile, { flipX: true, flipY: true, rotation: 1 }));
    fill((x) => x > 0);
    layer.setCollisionByProperty({ isWall: true });
    expect(
      layer.layer.data[0].map(({ collides, flipX, flipY, rotation }) => [collides, flipX, flipY, rotation]),
    ).toEqual([
      [false, false, false, 0],
      [true, true, true, 1],
      [true, false, false, 0],
    ]);
    expect(layer.getTileAt(2, 0).properties).not.toBe(layer.getTileAt(2, 1).properties);
  });

  it('sets collisions and faces as putTilesAt does, also where a layer has no Tile objects', async () => {
    const blank = await layerMaker();
    const [ours, theirs] = [blank(8), blank(8)];
    for (const layer of [ours, theirs]) {
      layer.fill(7).setCollision(7);
      layer.layer.data[3].fill(null);
    }
    fillLayer(rng, ours, table, { x: 2, y: 2, width: 4, height: 4 });
    theirs.putTilesAt(
      times(4, (y) => times(4, (x) => table.at(rng, x + 2, y + 2))),
      2,
      2,
    );
    const fieldsOf = (layer) =>
      layer.layer.data.flat().map((tile) => ({ ...tile, layer: null, collisionCallbackContext: null }));
    expect(fieldsOf(ours)).toEqual(fieldsOf(theirs));
  });

  it("refuses an index from a tileset that only the map's other layers have, and changes nothing", async () => {
    const layer = (await layerMaker())(2);
    layer.tilemap.addTilesetImage('more', 'tiles', 8, 8, 0, 0, 8);
    expect(() => fillLayer(rng, layer, (x) => 8 * x)).toThrow(/the layer's tilesets, but got 8/);
    expect(() => fillLayer(rng, layer, (x) => x / 2)).toThrow(/tile indexes, but got 0.5/);
    expect(indexes(layer).flat()).toEqual([-1, -1, -1, -1]);
  });

  it("says what to pass in place of Phaser's Tileset", async () => {
    const [tileset] = (await layerMaker())(2).tileset;
    expect(() => autotile(tileset, () => 1)).toThrow('this.cache.tilemap.get(key)');
  });

  it('takes indexes as object keys, and changes nothing when a value is no index', async () => {
    const layer = (await layerMaker())(6);
    fillLayer(rng, layer, new BandTable({ 3: 1 }));
    expect(() => fillLayer(rng, layer, new BandTable({ 1: 5, grass: 1 }))).toThrow(/tile indexes, but got "grass"/);
    expect(() => fillLayer(rng, layer, new BandTable({ 1: 5, 99: 1 }))).toThrow(/tilesets, but got 99/);
    expect(new Set(indexes(layer).flat())).toEqual(new Set([3]));
  });
});
