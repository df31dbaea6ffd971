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
  type PlaceOptions,
  type Rng,
  type RoomSet,
  type StitchOptions,
  stitchRooms,
} from 'phaser-twister/core';
import type { HandMade } from './hand-made.js';
import { canReachExit, loopNotes } from './notes.js';
import {
  type Look,
  type Picture,
  pictureOfLevel,
  pictureOfNodeMap,
  pictureOfRoomGrid,
  TERRAIN_COLOURS,
} from './pictures.js';
import { missingImages, paintTiles } from './tiled-picture.js';

export type Settings = Record<string, number>;

export type Slider = readonly [label: string, min: number, max: number, usual: number, step?: number];

/** What a kind makes, beside the code that makes it. Both take their options from the same objects. */
export interface Made {
  picture: Picture;
  code: string[];
  /** Where it falls short of what the sliders ask. */
  notes?: string[];
}

/** The controls for hand-made rooms that are not sliders. */
export interface Rules {
  keysOn?: string;
  noRepeats?: boolean;
}

export interface Kind {
  sliders: Record<string, Slider>;
  /** The sliders that divide a whole among them. */
  shares?: string[];
  make(rng: Rng, settings: Settings, rooms: HandMade & Rules): Made;
}

export const HAND_MADE = 'hand-made rooms';

const asCode = (options: object): string =>
  `{ ${Object.entries(options)
    .map(
      ([name, value]) =>
        `${/^[a-z]\w*$/i.test(name) ? name : JSON.stringify(name)}: ${typeof value === 'object' ? asCode(value) : typeof value === 'string' ? JSON.stringify(value) : value}`,
    )
    .join(', ')} }`;

function withThings(rng: Rng, level: Level, settings: Settings, code: string[], look: Look = {}): Made {
  function place(name: string, options: PlaceOptions): number {
    code.push(`const ${name} = level.place(rng, ${asCode(options)});`);
    return level.place(rng, options).length;
  }
  const { bodyWidth } = settings;
  const solid = place('chests', { count: settings.chests, solid: true, bodyWidth });
  const flat = solid < settings.chests ? place('flatChests', { count: settings.chests - solid }) : 0;
  const monsters = place('monsters', { count: settings.monsters, minSteps: 8, spacing: 3 });

  const notes: string[] = [];
  if (bodyWidth > 1 && !canReachExit(level, bodyWidth)) notes.push(`A hero ${bodyWidth} wide cannot reach the exit.`);
  if (solid + flat < settings.chests) notes.push(`Placed ${solid + flat} of ${settings.chests} chests.`);
  if (flat > 0) notes.push(`${flat} of the chests could block a way, so they are not solid.`);
  if (monsters < settings.monsters) notes.push(`Placed ${monsters} of ${settings.monsters} monsters.`);
  return { picture: pictureOfLevel(level, { ...look, chests: solid + flat }), code, notes };
}

/** Tries each level without the rooms that have problems, and blames those if it fails. */
function stitched(rng: Rng, settings: Settings, rooms: HandMade & Rules): Made {
  const { set, problems } = rooms;
  const trouble = `${problems[0]}${problems.length > 1 ? ` (and ${problems.length - 1} more below)` : ''}`;
  try {
    if (!set) throw new Error('there is no room yet: add one below');
    const made = stitchedFrom(set, rng, settings, rooms);
    if (problems.length > 0) made.notes?.unshift(`Left out: ${trouble}.`);
    return made;
  } catch (error) {
    throw problems.length > 0 ? new Error(trouble) : error;
  }
}

function stitchedFrom(
  set: RoomSet,
  rng: Rng,
  settings: Settings,
  { code, images, keysOn, noRepeats }: HandMade & Rules,
): Made {
  const kinds = set.rooms.map(({ kind }) => kind).filter((kind) => !['room', 'start', 'exit', 'hall'].includes(kind));
  const { rooms, min, max, loopShare, locks } = settings;
  const special = Object.fromEntries(kinds.map((kind) => [kind, settings.special]));
  const options = { rooms, special, halls: { min, max }, loopShare, locks, ...(keysOn && { keysOn }) };
  const accept: StitchOptions['accept'] = noRepeats ? (room, { previous }) => room !== previous : undefined;
  const fullest = stitchRooms(rng.clone(), set, { ...options, accept, loopShare: 1 });
  const level = stitchRooms(rng, set, { ...options, accept });
  const optionsAsCode = asCode(options).replace(
    / }$/,
    noRepeats ? ', accept: (room, { previous }) => room !== previous }' : ' }',
  );

  const map = images && level.toTiled();
  const missing = map ? missingImages(map, images) : [];
  const look: Look = map && missing.length === 0 ? { paintGround: (context) => paintTiles(context, map, images) } : {};
  const made = withThings(rng, level, settings, [code, `const level = stitchRooms(rng, set, ${optionsAsCode});`], look);
  if (missing.length > 0) made.notes?.unshift(`Drop ${missing.join(' and ')} too, to see the tiles.`);
  const hasHalls = set.rooms.some(({ kind }) => kind === 'hall');
  if (!hasHalls) made.notes?.push('The set has no hall, so the sliders for halls change nothing.');
  if (kinds.length === 0) made.notes?.push('The set has no special room, so its slider changes nothing.');
  if (keysOn && locks === 0) made.notes?.push('With no locks there are no keys.');
  made.notes?.push(...loopNotes(level, fullest, loopShare));
  return made;
}

const SIZE: Kind['sliders'] = { width: ['Width', 5, 160, 60], height: ['Height', 5, 120, 40] };
const THINGS: Kind['sliders'] = {
  chests: ['Chests', 0, 40, 4],
  bodyWidth: ['Width of the hero', 1, 4, 1],
  monsters: ['Monsters', 0, 80, 10],
};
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
    sliders: {
      ...SIZE,
      openShare: ['Open share', 0.2, 0.8, 0.45, 0.01],
      corridorWidth: ['Corridor width', 1, 4, 1],
      x: ['Start column, or 0 for any', 0, 158, 0],
      y: ['Start row, or 0 for any', 0, 118, 0],
      ...THINGS,
    },
    make(rng, settings) {
      const { width, height, openShare, corridorWidth, x, y } = settings;
      const free = { width, height, openShare, corridorWidth };
      const any = x + y > 0 && generateCave(rng.clone(), free).start;
      const options = { ...free, ...(any && { start: { x: x || any.x, y: y || any.y } }) };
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

  [HAND_MADE]: {
    sliders: {
      rooms: ['Rooms', 2, 60, 12],
      special: ['Rooms of each special kind', 0, 4, 1],
      min: ['Fewest halls in a row', 0, 5, 1],
      max: ['Most halls in a row', 0, 5, 3],
      loopShare: loops(0.25),
      locks: ['Locks', 0, 8, 1],
      ...THINGS,
      chests: ['Chests', 0, 40, 0],
      monsters: ['Monsters', 0, 80, 0],
    },
    make: stitched,
  },

  'room grid': {
    sliders: {
      rooms: ['Rooms', 2, 80, 16],
      deadEnds: ['Dead ends, at least', 1, 20, 3],
      columns: ['Most columns, or 0 for any', 0, 16, 0],
      rows: ['Most rows, or 0 for any', 0, 16, 0],
      loopShare: loops(0),
      locks: ['Locks', 0, 8, 2],
    },
    make(rng, { rooms, deadEnds, columns, rows, loopShare, locks }) {
      const options = {
        rooms,
        deadEnds,
        loopShare,
        locks,
        ...(columns > 0 && { width: columns }),
        ...(rows > 0 && { height: rows }),
      };
      const fullest = generateRoomGrid(rng.clone(), { ...options, loopShare: 1 });
      const grid = generateRoomGrid(rng, options);
      return {
        picture: pictureOfRoomGrid(grid),
        notes: loopNotes(grid, fullest, loopShare),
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
    shares: ['water', 'sand', 'grass', 'rock'],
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
      return withThings(rng, level, settings, code, { colourAt: (x, y) => TERRAIN_COLOURS[groundAt(x, y)] });
    },
  },
};

/** A whole program, with its imports. */
export function programOf(seed: string, code: readonly string[]): string {
  const body = [`const rng = new Rng(${JSON.stringify(seed)});`, ...code].join('\n');
  const names = new Set(
    code.join().match(/(?<== |new )(generate\w+|createNoise|BandTable|levelFrom|RoomSet|stitchRooms)\b/g),
  );
  const files = body.includes('=> readFileSync(') ? "import { readFileSync } from 'node:fs';\n" : '';
  return `${files}import { ${[...names, 'Rng'].join(', ')} } from 'phaser-twister/core';\n\n${body}\n`;
}
