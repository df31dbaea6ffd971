import { autotile, fillLayer, generateCave, levelFrom, Rng } from 'phaser-twister';
import { describe, expect, it, onTestFinished, vi } from 'vitest';
import { cellsIn } from '../levels/promises.js';
import { loadInGame, startGame } from '../support/game.ts';
import { times } from '../support/statistics.ts';
import { propertiesOf } from '../tiles/tiled/maps.js';

/** Tile n has Brick on the corners or sides that the bits of n name, clockwise from the top. Tile 16 is more Sand. */
function tilesetOf(type, lacks = []) {
  const wangid = (n) => times(8, (place) => (place % 2 === +(type === 'corner') ? 1 + ((n >> (place >> 1)) & 1) : 0));
  const wangtiles = times(17, (tileid) => ({ tileid, wangid: wangid(tileid % 16) })).filter(
    ({ tileid }) => !lacks.includes(tileid),
  );
  return {
    ...{ type: 'tileset', name: 'ground', image: 'ground.png', tilewidth: 4, tileheight: 4, margin: 1, spacing: 2 },
    ...{
      imagewidth: 32,
      imageheight: 32,
      tilecount: 25,
      tiles: [{ id: 15, properties: propertiesOf({ hard: true }) }],
    },
    wangsets: [{ name: 'Ground', type, colors: [{ name: 'Sand' }, { name: 'Brick' }], wangtiles }],
  };
}

const cave = generateCave(new Rng(1), { width: 20, height: 14 });
const terrainOf = (level) => (x, y) => (level.isOpen(x, y) ? 'Sand' : 'Brick');
const indexesOf = ({ layer }) => layer.data.flat().map(({ index }) => index);

async function show(type, level, { lacks, ...more } = {}) {
  const files = { '/art/ground.tsj': JSON.stringify(tilesetOf(type, lacks)), '/art/ground.png': 'png' };
  const game = await loadInGame(files, (load) => load.tileset('ground', 'art/ground.tsj'), {
    physics: { default: 'arcade' },
  });
  const view = game
    .scene()
    .add.level(level, { rng: new Rng(2), tileset: 'ground', terrainAt: terrainOf(level), ...more });
  return { ...game, ...view, ground: view.map.getLayer('ground').tilemapLayer };
}

describe('add.level with a tileset', () => {
  it('takes margin, spacing and properties from the tileset, and the tiles from autotile', async () => {
    const { scene, map, ground } = await show('edge', cave, { background: 'Sand' });
    expect([map.tilesets[0].tileMargin, map.tilesets[0].tileSpacing, ground.getTileAt(0, 0).properties]).toEqual([
      1,
      2,
      { hard: true },
    ]);
    const twin = map.createBlankLayer('twin', map.tilesets);
    fillLayer(new Rng(2), twin, autotile(tilesetOf('edge'), terrainOf(cave), { background: 'Sand' }));
    expect([indexesOf(ground), scene().cache.tilemap.getKeys()]).toEqual([indexesOf(twin), []]);
  });

  it('shows each cell of a corner set where it collides, right up to the edge', async () => {
    const rows = ['..#..', '.##..', '....#'];
    const level = levelFrom({ width: 5, height: 3, isOpen: (x, y) => rows[y][x] === '.' });
    const { ground, walls } = await show('corner', level, {
      terrainAt: (x, y) => (rows[y][x] === '.' ? 'Sand' : 'Brick'),
    });
    for (const { x, y } of cellsIn({ width: 20, height: 12 })) {
      const tile = ground.getTileAtWorldXY(x, y);
      const [isRight, isLow] = [x - ground.x - tile.pixelX >= 2, y - ground.y - tile.pixelY >= 2];
      const corner = isRight ? Number(isLow) : 3 - Number(isLow);
      expect(((tile.index - 1) >> corner) & 1).toBe(Number(!!walls.getTileAtWorldXY(x, y)?.collides));
    }
  });

  it('never shows a wall as floor, when the set lacks its shape', async () => {
    const warn = vi.spyOn(console, 'warn').mockImplementation(() => {});
    onTestFinished(() => warn.mockRestore());
    const pillar = levelFrom({ width: 5, height: 5, isOpen: (x, y) => x !== 2 || y !== 2 });
    const brickPartsAt = ({ ground }, x, y) => (ground.getTileAtWorldXY(x, y).index - 1) % 16;
    expect(brickPartsAt(await show('edge', pillar, { background: 'Sand' }), 9, 9)).not.toBe(0);

    const corners = await show('corner', pillar, { lacks: [1, 2, 4, 8] });
    const quarters = [brickPartsAt(corners, 8, 8) & 2, brickPartsAt(corners, 11, 8) & 4];
    expect([...quarters, brickPartsAt(corners, 11, 11) & 8, brickPartsAt(corners, 8, 11) & 1]).toEqual([2, 4, 8, 1]);
  });

  it('stops a body at the wall', async () => {
    const { scene, step, walls, centreOf } = await show('corner', cave);
    const { x, y } = centreOf(cave.start);
    const { body } = scene().physics.add.existing(scene().add.rectangle(x, y, 2, 2));
    scene().physics.add.collider(body.setVelocityX(60).gameObject, walls);
    for (let tick = 0; tick < 100; tick++) step();
    expect(body.right).toBe(
      4 * times(20, (column) => column).find((column) => column > cave.start.x && !cave.isOpen(column, cave.start.y)),
    );
  });

  it('names what is missing, and then adds nothing', async () => {
    const { scene } = await show('corner', cave);
    const before = scene().children.length;
    const add = (changes) => () =>
      scene().add.level(cave, changes && { rng: new Rng(2), tileset: 'ground', terrainAt: () => 1, ...changes });
    expect(add()).toThrow('pass { rng, tileset, terrainAt }');
    expect(add({ tileset: 'grund' })).toThrow('"grund" has not loaded: call this.load.tileset');
    expect(add({ terrainAt: () => 'Lava' })).toThrow('"Sand", "Brick"');
    expect(add({ rng: undefined })).toThrow('pass an Rng');
    expect(scene().children.length).toBe(before);
  });
});

describe('fillLayer from autotile', () => {
  async function layerFrom(...tilesets) {
    const scene = (await startGame()).scene();
    scene.textures.createCanvas('ground', 20, 20);
    const map = scene.make.tilemap({ width: 2, height: 1, tileWidth: 4, tileHeight: 4 });
    return map.createBlankLayer(
      'a',
      tilesets.map(([name, firstgid]) => map.addTilesetImage(name, 'ground', 4, 4, 0, 0, firstgid)),
    );
  }
  const bare = tilesetOf('corner');
  const inMap = { tilesets: [{ ...bare, firstgid: 7 }] };

  it.each([
    [bare, {}, [['other name', 1]], 16],
    [inMap, {}, [['other name', 0]], 15],
    [
      bare,
      {},
      [
        ['trees', 1],
        ['ground', 26],
      ],
      41,
    ],
    [bare, { firstIndex: 3 }, [['ground', 1]], 18],
  ])(
    "counts from the tileset's first index in the layer, unless it is given (case %#)",
    async (file, options, tilesets, index) => {
      const [layer, source] = [await layerFrom(...tilesets), autotile(file, () => 'Brick', options)];
      const direct = source(0, 0);
      fillLayer(new Rng(1), layer, source);
      expect([indexesOf(layer), source(0, 0)]).toEqual([[index, index], direct]);
    },
  );

  it('refuses a hexagonal layer', async () => {
    const layer = await layerFrom(['ground', 0]);
    layer.layer.orientation = 3;
    const tileAt = autotile(bare, () => 'Brick');
    expect(() => fillLayer(new Rng(1), layer, tileAt)).toThrow('hexagonal');
  });
});
