import {
  BandTable,
  createNoise,
  generateCave,
  generateDungeon,
  generateMaze,
  generateNodeMap,
  generateRoomGrid,
  type Level,
  levelFrom,
  type Rng,
} from 'phaser-twister/core';
import { type Picture, pictureOfLevel, pictureOfNodeMap, pictureOfRoomGrid, TERRAIN_COLOURS } from './pictures.js';

export type Settings = Record<string, number>;

export type Slider = readonly [label: string, min: number, max: number, usual: number, step?: number];

/** What a kind makes, beside the code that makes it. Both take their options from the same objects. */
interface Made {
  picture: Picture;
  code: string[];
}

interface Kind {
  sliders: Record<string, Slider>;
  make(rng: Rng, settings: Settings): Made;
}

const asCode = (options: object): string =>
  `{ ${Object.entries(options)
    .map(([name, value]) => `${name}: ${typeof value === 'object' ? asCode(value) : value}`)
    .join(', ')} }`;

function withThings(
  rng: Rng,
  level: Level,
  settings: Settings,
  code: string[],
  colourAt?: (x: number, y: number) => string,
): Made {
  const things = {
    chests: { count: settings.chests, solid: true },
    monsters: { count: settings.monsters, minSteps: 8, spacing: 3 },
  };
  for (const [name, options] of Object.entries(things)) {
    level.place(rng, options);
    code.push(`const ${name} = level.place(rng, ${asCode(options)});`);
  }
  return { picture: pictureOfLevel(level, colourAt), code };
}

const SIZE: Kind['sliders'] = { width: ['Width', 5, 160, 60], height: ['Height', 5, 120, 40] };
const THINGS: Kind['sliders'] = { chests: ['Chests', 0, 40, 4], monsters: ['Monsters', 0, 80, 10] };
const loops = (usual: number): Slider => ['Share of loops', 0, 1, usual, 0.05];

export const KINDS: Readonly<Record<string, Kind>> = {
  dungeon: {
    sliders: {
      ...SIZE,
      rooms: ['Rooms', 2, 120, 16],
      min: ['Shortest room side', 2, 12, 4],
      max: ['Longest room side', 2, 30, 10],
      corridorWidth: ['Corridor width', 1, 4, 1],
      loopShare: loops(0.25),
      locks: ['Locks', 0, 8, 2],
      ...THINGS,
    },
    make(rng, settings) {
      const { width, height, rooms, min, max, corridorWidth, loopShare, locks } = settings;
      const options = { width, height, rooms, roomSize: { min, max }, corridorWidth, loopShare, locks };
      return withThings(rng, generateDungeon(rng, options), settings, [
        `const level = generateDungeon(rng, ${asCode(options)});`,
      ]);
    },
  },

  cave: {
    sliders: { ...SIZE, openShare: ['Open share', 0.2, 0.8, 0.45, 0.01], ...THINGS },
    make(rng, settings) {
      const options = { width: settings.width, height: settings.height, openShare: settings.openShare };
      return withThings(rng, generateCave(rng, options), settings, [
        `const level = generateCave(rng, ${asCode(options)});`,
      ]);
    },
  },

  maze: {
    sliders: { ...SIZE, corridorWidth: ['Corridor width', 1, 4, 1], loopShare: loops(0), ...THINGS },
    make(rng, settings) {
      const { width, height, corridorWidth, loopShare } = settings;
      const options = { width, height, corridorWidth, loopShare };
      return withThings(rng, generateMaze(rng, options), settings, [
        `const level = generateMaze(rng, ${asCode(options)});`,
      ]);
    },
  },

  'room grid': {
    sliders: {
      rooms: ['Rooms', 2, 80, 16],
      deadEnds: ['Dead ends', 1, 20, 3],
      loopShare: loops(0),
      locks: ['Locks', 0, 8, 2],
    },
    make(rng, { rooms, deadEnds, loopShare, locks }) {
      const options = { rooms, deadEnds, loopShare, locks };
      return {
        picture: pictureOfRoomGrid(generateRoomGrid(rng, options)),
        code: [`const grid = generateRoomGrid(rng, ${asCode(options)});`],
      };
    },
  },

  'node map': {
    sliders: { rows: ['Rows', 2, 30, 12], columns: ['Columns', 1, 15, 7], paths: ['Paths', 1, 15, 6] },
    make(rng, { rows, columns, paths }) {
      const options = { rows, columns, paths };
      return {
        picture: pictureOfNodeMap(generateNodeMap(rng, options), columns),
        code: [`const nodes = generateNodeMap(rng, ${asCode(options)});`],
      };
    },
  },

  island: {
    sliders: {
      ...SIZE,
      size: ['Width of a hill', 4, 64, 20],
      octaves: ['Octaves', 1, 8, 4],
      water: ['Water', 0, 100, 45],
      sand: ['Sand', 0, 100, 10],
      grass: ['Grass', 0, 100, 37],
      rock: ['Rock', 0, 100, 8],
      ...THINGS,
    },
    make(rng, settings) {
      const { width, height, size, octaves, water, sand, grass, rock } = settings;
      const [options, bands] = [
        { width, height, size, octaves, island: true },
        { water, sand, grass, rock },
      ];
      const [heightAt, ground] = [createNoise(rng, options), new BandTable(bands)];
      const groundAt = (x: number, y: number) => ground.bandAt(heightAt(x, y));
      const level = levelFrom({ width, height, isOpen: (x, y) => ['sand', 'grass'].includes(groundAt(x, y)) });
      const code = [
        `const heightAt = createNoise(rng, ${asCode(options)});`,
        `const ground = new BandTable(${asCode(bands)});`,
        `const level = levelFrom({ width: ${width}, height: ${height}, isOpen: (x, y) => ['sand', 'grass'].includes(ground.bandAt(heightAt(x, y))) });`,
      ];
      return withThings(rng, level, settings, code, (x, y) => TERRAIN_COLOURS[groundAt(x, y)]);
    },
  },
};

/** A whole program, with its imports. */
export function programOf(seed: string, code: readonly string[]): string {
  const body = [`const rng = new Rng(${JSON.stringify(seed)});`, ...code].join('\n');
  const names = new Set(code.join().match(/\b(generate\w+|createNoise|BandTable|levelFrom)\b/g));
  return `import { ${[...names, 'Rng'].join(', ')} } from 'phaser-twister/core';\n\n${body}\n`;
}
