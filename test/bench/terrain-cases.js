import FastNoiseLite from 'fastnoise-lite';
import { autotile, BandTable, createNoise, generateCave, Rng } from 'phaser-twister/core';
import terrain from '../../example-game/crypt/public/terrain.json' with { type: 'json' };
import { using } from './timing.js';

const SIZE = { width: 80, height: 50 };

/** Two sources in turn, so that most tiles change at each fill. */
const SOURCES = {
  table: () =>
    [0, 1].map(
      (first) =>
        new BandTable([
          [first, 80],
          [2 + first, 15],
          [4 + first, 5],
        ]),
    ),
  autotile: () =>
    [1, 2].map((seed) => {
      const { isOpen } = generateCave(new Rng(seed), SIZE);
      return autotile(terrain, (x, y) => (isOpen(x, y) ? 'Floor' : 'Wall'));
    }),
};

async function blankLayer(host) {
  const { make, textures } = await host.scene();
  textures.createCanvas('tiles', 160, 80);
  const map = make.tilemap({ ...SIZE, tileWidth: 16, tileHeight: 16 });
  return map.createBlankLayer('layer', map.addTilesetImage('tiles'));
}

const filling = (kind) =>
  using(
    async (host) => ({ ...host, layer: await blankLayer(host), sources: SOURCES[kind](), rng: new Rng(42) }),
    ({ fillLayer, layer, sources, rng }, i) => fillLayer(rng, layer, sources[i % 2]) ?? layer.layer.data[1][1].index,
  );

const putting = (kind) =>
  using(
    async (host) => {
      const layer = await blankLayer(host);
      const tilesOf = (source) =>
        host.fillLayer(new Rng(42), layer, source) ?? layer.layer.data.map((row) => row.map(({ index }) => index));
      return { layer, tiles: SOURCES[kind]().map(tilesOf) };
    },
    ({ layer, tiles }, i) => layer.putTilesAt(tiles[i % 2], 0, 0).layer.data[1][1].index,
  );

const exactNoise = (size) =>
  using(
    () => new Rng(42),
    (rng) => createNoise(rng, size)(1, 1),
  );

export const TERRAIN_CASES = {
  noise: using(
    () => createNoise(new Rng(42)),
    (noise, i) => noise(i & 1023, i >> 10),
  ),
  'fastnoise-lite': using(
    () => {
      const noise = new FastNoiseLite(42);
      noise.SetFractalType(FastNoiseLite.FractalType.FBm);
      noise.SetFractalOctaves(4);
      noise.SetFrequency(0.6 / 32);
      return noise;
    },
    (noise, i) => noise.GetNoise(i & 1023, i >> 10),
  ),
  'exact noise': exactNoise(SIZE),
  'exact noise, ten times the area': exactNoise({ width: 253, height: 158 }),
  'fillLayer from a table': filling('table'),
  'putTilesAt of those tiles': putting('table'),
  'fillLayer from autotile': filling('autotile'),
  'putTilesAt of those walls': putting('autotile'),
};
