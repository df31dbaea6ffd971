import { Rng, RoomError, stitchRooms } from 'phaser-twister';
import { expect, it, onTestFinished, vi } from 'vitest';
import { cellsIn } from '../levels/promises.js';
import { loadInGame } from '../support/game.ts';
import { field, levelFrom, projectOf, ROWS } from '../tiles/ldtk/projects.js';
import { crossing, objectOn, propertiesOf, SHEET, tmxOf, tsxOf } from '../tiles/tiled/maps.js';

const TILESETS = [{ firstgid: 1, source: '../art/sheet.tsx' }];
const FILES = {
  '/rooms/all.world': JSON.stringify({ maps: [{ fileName: 'a.tmx' }, { fileName: 'b? #2 100%.tmj' }] }),
  '/rooms/a.tmx': tmxOf(crossing([objectOn('chest', 1, 1)], { tilesets: TILESETS })),
  '/rooms/b%3F %232 100%.tmj': JSON.stringify(crossing([], { tilesets: TILESETS })),
  '/art/sheet.tsx': tsxOf({ ...SHEET, tiles: [{ id: 1, properties: propertiesOf({ hard: true }) }] }),
  '/art/sheet.png': 'png',
};

async function show(files = FILES, config = {}) {
  const game = await loadInGame(files, (load) => load.rooms('crypt', 'rooms/all.world'), config);
  const level = stitchRooms(new Rng(1), game.scene().cache.rooms.get('crypt'), { rooms: 6, locks: 1 });
  return { ...game, level, view: game.scene().add.level(level) };
}

const collisionsOf = ({ layer }) =>
  layer.data
    .flat()
    .map((tile) => tile && `${[tile.collides, tile.faceLeft, tile.faceRight, tile.faceTop, tile.faceBottom]}`);
const tilesOf = ({ map }) =>
  map.layers.map(({ data }) => data.flat().map((tile) => tile && [tile.index, tile.properties, !!tile.flipX]));

it('loads a world or a list in every form of call, with one event for each set', async () => {
  const done = [];
  const { scene, failures } = await loadInGame(FILES, (load) => {
    load.on('filecomplete', (key, type) => done.push(`${type} ${key}`));
    load.rooms('world', 'rooms/all.world').rooms('world', 'ignored.world').rooms('list', ['rooms/b%3F #2 100%.tmj']);
    load
      .setPath('rooms')
      .setPrefix('x.')
      .rooms([{ key: 'all', walls: 'hard' }])
      .setPath('')
      .setPrefix('');
    load.addPack({ pack: { files: [{ type: 'rooms', key: 'packed', url: 'rooms/a.tmx' }] } });
  });
  const sizes = ['world', 'list', 'x.all', 'packed'].map((key) => scene('Other').cache.rooms.get(key).rooms.length);
  expect([sizes, failures]).toEqual([[2, 1, 2, 1], []]);
  expect(done.sort()).toEqual(['rooms list', 'rooms packed', 'rooms world', 'rooms x.all']);
  expect(() => scene().cache.rooms.get('other')).toThrow('"other" has not loaded');
  expect(() => scene().load.rooms({ key: 'a', wall: 'x' })).toThrow('the options are');
});

it.each([
  ['/rooms/all.world', undefined, '"rooms/all.world" is missing'],
  ['/art/sheet.tsx', undefined, 'room "a": "art/sheet.tsx" is missing'],
  ['/art/sheet.png', undefined, 'the image "art/sheet.png" is missing'],
  ['/rooms/a.tmx', tmxOf(crossing([objectOn('door', 1, 1)])), 'room "a", cell 1, 1: the door needs'],
])('reports a bad %s once, and still reaches create', async (path, body, cause) => {
  const logged = vi.spyOn(console, 'error').mockImplementation(() => {});
  onTestFinished(() => logged.mockRestore());
  const { scene, failures } = await loadInGame({ ...FILES, [path]: body }, (load) =>
    load.rooms('crypt', 'rooms/all.world'),
  );
  expect([failures.map(([key]) => key), scene().load.totalFailed]).toEqual([['crypt'], 1]);
  expect(logged).toHaveBeenCalledWith(expect.stringContaining(cause));
  expect(() => scene().cache.rooms.get('crypt')).toThrow(RoomError);
  expect(() => scene().cache.rooms.get('crypt')).toThrow(cause);
});

it('renders an ordinary map, with hidden walls that Phaser would have made the same', async () => {
  const { scene, level, view } = await show();
  const { map, walls, centreOf, cellAt } = view;
  expect(map.layers.map(({ name, tilemapLayer }) => [name, tilemapLayer.visible])).toEqual([
    ['floor', true],
    ['walls', true],
    ['decor', true],
    ['collision', false],
  ]);
  const touchesRoom = (x, y) =>
    cellsIn({ x: x - 1, y: y - 1, width: 3, height: 3 }).some((at) => level.roomAt(at.x, at.y));
  expect(walls.layer.data.flat().map((tile) => tile?.collides ?? null)).toEqual(
    cellsIn(level).map(({ x, y }) => (!level.isOpen(x, y) && touchesRoom(x, y)) || null),
  );
  expect(map.layers.flatMap(({ data }) => data.flat()).filter((tile) => tile?.index === -1)).toEqual([]);
  expect([walls.width, walls.layer.heightInPixels]).toEqual([8 * level.width, 8 * level.height]);
  const [first, second] = walls.getTilesWithin();
  first.properties.cracked = true;
  expect([first.properties, second.properties]).toEqual([{ cracked: true }, {}]);
  const ours = collisionsOf(walls);
  walls.setCollision(1);
  expect(collisionsOf(walls)).toEqual(ours);
  expect(map.createFromObjects('things', { type: 'chest' }).map(cellAt)).toEqual(
    level.marks.map(({ x, y }) => ({ x, y })),
  );
  expect([centreOf({ x: 2, y: 0 }), cellAt({ x: -1, y: 15.9 })]).toEqual([
    { x: 20, y: 4 },
    { x: -1, y: 1 },
  ]);
  expect(scene().cache.tilemap.getKeys()).toEqual([]);
  map.destroy();
  expect(scene().children.list.filter(({ type }) => type === 'TilemapLayer')).toEqual([]);
});

it('walls and opens both halves of a doorway, in the tiles and for a body', async () => {
  const { scene, step, level, view } = await show(FILES, { physics: { default: 'arcade' } });
  const [door] = level.rooms[0].doors;
  const [before, collisions] = [tilesOf(view), collisionsOf(view.walls)];
  const walkOut = () => {
    const { x, y } = view.centreOf(level.start);
    const body = scene().physics.add.existing(scene().add.rectangle(x, y, 4, 4));
    scene().physics.add.collider(body, view.walls);
    body.body.setVelocity(5 * (view.centreOf(door.cells[0]).x - x), 5 * (view.centreOf(door.cells[0]).y - y));
    for (let tick = 0; tick < 30; tick++) step();
    const cell = view.cellAt(body);
    return level.rooms.indexOf(level.roomAt(cell.x, cell.y));
  };

  view.setDoor(door, false);
  const halves = [door, level.rooms[door.to].doors.find(({ to }) => to === 0)].map(({ cells: [cell] }) => cell);
  expect(
    halves.map(({ x, y }) => [
      view.map.getTileAt(x, y, false, 'walls').properties,
      view.map.getTileAt(x, y, false, 'floor'),
    ]),
  ).toEqual([
    [{ hard: true }, null],
    [{ hard: true }, null],
  ]);
  expect([walkOut(), level.isOpen(halves[0].x, halves[0].y)]).toEqual([0, true]);
  view.setDoor(level.locks[0], false);
  for (const each of [level.locks[0], door]) view.setDoor(each, true);
  expect([tilesOf(view), collisionsOf(view.walls), walkOut()]).toEqual([before, collisions, door.to]);
  expect(() => view.setDoor({ cells: [level.start] }, true)).toThrow("one of a room's doors");
});

it("follows the layers' settings, and stands a tall image on its cell", async () => {
  const trees = {
    firstgid: 17,
    name: 'trees',
    tilewidth: 32,
    tileheight: 32,
    tiles: [{ id: 3, image: 'tree.png', imagewidth: 32, imageheight: 32, properties: propertiesOf({ tall: true }) }],
  };
  const room = crossing([], { tilesets: [...TILESETS, trees] });
  Object.assign(room.layers[2], { opacity: 0.5, offsetx: 3, parallaxy: 2, tintcolor: '#ff0000' }).data[6] = 20;
  room.layers[1].visible = false;
  const { level, view } = await show({ ...FILES, '/rooms/all.world': JSON.stringify(room), '/rooms/tree.png': 'png' });
  const [, walls, decor] = view.map.layers.map(({ tilemapLayer }) => tilemapLayer);
  const [x, y] = [level.rooms[0].x + 1, level.rooms[0].y + 1];
  expect([walls.visible, decor.alpha, decor.x, decor.scrollFactorY]).toEqual([false, 0.5, 3, 2]);
  expect(decor.getTileAt(x, y)).toMatchObject({
    pixelX: 8 * x,
    pixelY: 8 * y - 24,
    tint: 0xff0000,
    properties: { tall: true },
  });
});

const LARGE = { firstgid: 17, ...SHEET, name: 'large', image: '../art/sheet.png', tilewidth: 16, tileheight: 16 };

it.each([
  [
    'repeats its image',
    ({ layers }) => layers.push({ type: 'imagelayer', name: 'sky', image: '../art/sheet.png', repeatx: true }),
  ],
  ['has the blend mode "overlay"', ({ layers }) => Object.assign(layers[2], { mode: 'overlay' })],
  ['Phaser cannot scale a tile', ({ tilesets }) => Object.assign(tilesets[1], { tilerendersize: 'grid' })],
  ['has the tile 22, which is in none of the tilesets', ({ layers }) => layers[2].data.fill(22, 7, 8)],
])('refuses a set with a room that %s, whatever the level holds', async (cause, spoil) => {
  const warned = vi.spyOn(console, 'warn').mockImplementation(() => {});
  onTestFinished(() => warned.mockRestore());
  const shop = crossing([], { tilesets: [...TILESETS, { ...LARGE }], properties: propertiesOf({ kind: 'shop' }) });
  shop.layers[2].data[6] = 17;
  spoil(shop);
  await expect(show({ ...FILES, '/rooms/a.tmx': JSON.stringify(shop) })).rejects.toThrow(cause);
});

it('gives the sprites of objects their frames and plain lists', async () => {
  const properties = [{ name: 'drops', type: 'list', value: [{ type: 'string', value: 'gem' }] }];
  const room = crossing([{ gid: 6, x: 8, y: 16, properties }], { tilesets: TILESETS });
  const { scene, view } = await show({ ...FILES, '/rooms/all.world': JSON.stringify(room) });
  const [pot] = view.map.createFromObjects('things', {});
  expect([pot.frame.cutX, pot.frame.cutY, pot.frame.width, pot.getData('drops')]).toEqual([8, 8, 8, ['gem']]);
  expect(scene().add.image(0, 0, 'art/sheet.png').width).toBe(32);
});

it("animates a collection's tile without changing its index, until the map is destroyed", async () => {
  const animation = [3, 0].map((tileid) => ({ tileid, duration: 100 }));
  const images = [0, 3].map((id) => ({ id, image: `${id}.png`, imagewidth: 32, imageheight: 32 }));
  const torches = {
    firstgid: 17,
    name: 'torches',
    tilewidth: 32,
    tileheight: 32,
    tiles: [{ ...images[0], animation }, images[1]],
  };
  const room = crossing([], { tilesets: [...TILESETS, torches] });
  room.layers[2].data[6] = 17;
  const files = { ...FILES, '/rooms/all.world': JSON.stringify(room), '/rooms/0.png': 'png', '/rooms/3.png': 'png' };
  const { scene, step, level, view } = await show(files);
  const tile = view.map.getTileAt(level.rooms[0].x + 1, level.rooms[0].y + 1, false, 'decor');
  const shown = [tile.tileset.image.key];
  for (let tick = 0; tick < 8; tick++) step();
  expect([...shown, tile.tileset.image.key, tile.index]).toEqual(['rooms/3.png', 'rooms/0.png', 17]);
  const listeners = scene().events.listenerCount('update');
  view.map.destroy();
  expect(scene().events.listenerCount('update')).toBe(listeners - 1);
});

it('loads an LDtk project, with a level of weight 0 in a file of its own, and its default forms', async () => {
  const retired = levelFrom('retired', ROWS, { fields: [field('weight', 'Int', 0)] });
  const project = projectOf([levelFrom('a', ROWS), { ...retired, layerInstances: null, externalRelPath: 'old.ldtkl' }]);
  const files = {
    '/a/rooms.ldtk': JSON.stringify(project),
    '/a/old.ldtkl': JSON.stringify(retired),
    '/a/sheet.png': 'png',
  };
  const { scene } = await loadInGame(files, (load) => load.rooms({ key: 'all', url: 'a/rooms.ldtk', mayRotate: true }));
  const set = scene().cache.rooms.get('all');
  const level = stitchRooms(new Rng(1), set, { rooms: 9 });
  expect([set.rooms.length, level.rooms.some(({ angle }) => angle > 0)]).toEqual([2, true]);
  expect(scene().add.level(level).map.getTileAt(level.start.x, level.start.y, false, 'Ground').index).toBe(1);
});
