// Run with --expose-gc, and one of the ways below. Prints what 1,000 of the crypt's rooms cost on the screen, as JSON.

import { readFileSync } from 'node:fs';
import { Rng, RoomSet, stitchRooms } from 'phaser-twister/core';
import { TiledFiles } from '../../dist/tiles/tiled/files.js';
import { openTileset } from '../../dist/tiles/tiled/tile-numbers.js';
import { underJsdom } from './jsdom-scene.js';

const read = (path) => readFileSync(`example-game/crypt/public/${path}`, 'utf8');
const level = stitchRooms(new Rng(7), RoomSet.parse('rooms/crypt.world', { read }), { rooms: 1000 });
const scene = await underJsdom();
const json = level.toTiled();
const files = new TiledFiles(read);
const terrain = { tileset: openTileset(files, 'terrain.json'), file: files.open('terrain.json', 'tileset') };
scene.cache.custom.tileset.add('terrain', terrain);
for (const { image, imagewidth, imageheight } of [...json.tilesets, terrain.tileset])
  scene.textures.createCanvas(image, imagewidth, imageheight);

const autotile = () =>
  scene.add.level(level, {
    rng: new Rng(1),
    tileset: 'terrain',
    terrainAt: (x, y) => (level.isOpen(x, y) ? 'Floor' : 'Wall'),
  }).map;

/** Phaser's parser takes its data apart, so each build needs a copy. */
function ownWay(data) {
  scene.cache.tilemap.add('map', { format: 1, data: structuredClone(data) });
  return () => {
    const map = scene.make.tilemap({ key: 'map', insertNull: true });
    const tilesets = data.tilesets.map(({ name, image }) => map.addTilesetImage(name, image));
    for (const { name } of map.layers) map.createLayer(name, tilesets);
    map.setCollisionByExclusion([-1], true, true, map.layers.length > 1 ? 'walls' : 0);
    return map;
  };
}

function autotiledJson() {
  const map = autotile();
  const { width, height, data } = map.layers[0];
  const layer = { ...json.layers[0], width, height, data: data.flat().map((tile) => tile?.index ?? 0) };
  map.destroy();
  return { ...json, width, height, layers: [layer], tilesets: [{ ...terrain.tileset, tiles: [], firstgid: 1 }] };
}

const WAYS = {
  ours: () => () => scene.add.level(level).map,
  autotiled: () => autotile,
  own: () => ownWay(json),
  'own autotiled': () => ownWay(autotiledJson()),
};

function usedBytes() {
  globalThis.gc();
  const { heapUsed, arrayBuffers } = process.memoryUsage();
  return heapUsed + arrayBuffers;
}

const samples = [0, 1, 2].map(() => {
  const build = WAYS[process.argv[2]]();
  const [before, start] = [usedBytes(), performance.now()];
  const map = build();
  const sample = { time: performance.now() - start, bytes: usedBytes() - before };
  map.destroy();
  return sample;
});
console.log(JSON.stringify({ bytes: samples[0].bytes, time: Math.min(...samples.map(({ time }) => time)) }));
process.exit();
