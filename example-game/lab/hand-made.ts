import { RoomError, RoomSet, type RoomSetOptions, type TypedRoom } from 'phaser-twister/core';

export interface EditedRoom extends TypedRoom {
  rows: string;
  kind: string;
}

/** Files from Tiled or LDtk. A browser does not tell their folders, so they are known by name. */
export interface DroppedFiles {
  texts: Map<string, string>;
  images: Map<string, ImageBitmap>;
  /** The names of those that are maps or projects. */
  maps: string[];
}

/** The rooms that are sound, and what is wrong with the others. */
export interface HandMade {
  set: RoomSet | undefined;
  problems: readonly string[];
  /** The line that makes `set`. */
  code: string;
  images?: DroppedFiles['images'];
}

const typed = (name: string, kind: string, ...rows: string[]): EditedRoom => ({ name, kind, rows: rows.join('\n') });

export const FIRST_ROOMS: readonly EditedRoom[] = [
  typed('pillars', 'room', '####+####', '#.......#', '+.#.r.#.+', '#.......#', '####+####'),
  typed('bend', 'room', '##+##', '#...#', '+...#####', '#.....c.+', '#.r.....#', '#####+###'),
  typed('round', 'room', ' ##+##', '##...##', '#.....#', '+..#..+', '#.....#', '##...##', ' ##+##'),
  typed('shop', 'shop', '###+###', '#.c.c.#', '+.....+', '#######'),
  typed('across', 'hall', '####', '+..+', '####'),
  typed('corner', 'hall', '#+#', '+.+', '#+#'),
];

export const fileNameOf = (path: string): string => path.slice(path.lastIndexOf('/') + 1);

/** What a problem or a warning says of a room, without the name; or nothing, if it is about another. */
export function partAbout(source: EditedRoom | string, message: string): string | undefined {
  const name = typeof source === 'string' ? source.replace(/\.\w+$/, '') : source.name;
  const prefix = `room ${JSON.stringify(name)}`;
  if (message.startsWith(prefix)) return message.slice(prefix.length).replace(/^[,:] /, '');
  // A map that cannot be read at all is named as a file.
  return message.startsWith(JSON.stringify(source)) ? message : undefined;
}

/** Leaves out the rooms that have problems, so that the level stays on show while one is being edited. */
function parseSound(sources: readonly (EditedRoom | string)[], options: RoomSetOptions) {
  const problems: string[] = [];
  for (let sound = sources; sound.length > 0; ) {
    try {
      return { set: RoomSet.parse(sound, options), problems, sound };
    } catch (error) {
      const found = error instanceof RoomError ? error.problems : [(error as Error).message];
      problems.push(...found);
      const isBlamed = (source: EditedRoom | string): boolean => found.some((each) => partAbout(source, each));
      if (!sound.some(isBlamed)) break;
      sound = sound.filter((source) => !isBlamed(source));
    }
  }
  return { set: undefined, problems, sound: [] };
}

/** The package counts a typed room's cells without the blank lines above it and its indent, but the box shows both. */
export function withCellsOfBoxes(message: string, rooms: readonly EditedRoom[]): string {
  const about = rooms.find((room) => partAbout(room, message));
  return message.replace(/(?:room ("[^"]*"), )?cell (\d+), (\d+)/g, (whole, name, x, y) => {
    const room = name ? rooms.find((each) => JSON.stringify(each.name) === name) : about;
    const indents = room?.rows.split('\n').map((line) => line.search(/\S/));
    if (!indents) return whole;
    const [across, down] = [
      Math.min(...indents.filter((indent) => indent >= 0)),
      indents.findIndex((indent) => indent >= 0),
    ];
    return `${name ? `room ${name}, ` : ''}cell ${Number(x) + across}, ${Number(y) + down}`;
  });
}

const withoutUnset = (options: RoomSetOptions): object =>
  Object.fromEntries(Object.entries(options).filter(([, value]) => value));

export function ofTypedRooms(rooms: readonly EditedRoom[], options: RoomSetOptions = {}): HandMade {
  const { set, problems, sound } = parseSound(rooms, options);
  const lines = (sound as EditedRoom[]).map(
    (room) => `  ${JSON.stringify({ ...room, rows: room.rows.split('\n') })},\n`,
  );
  return {
    set,
    problems: problems.map((problem) => withCellsOfBoxes(problem, rooms)),
    code: `const set = RoomSet.parse([\n${lines.join('')}], ${JSON.stringify(withoutUnset(options))});`,
  };
}

/** A line for each dropped world whose maps have not all come with it. */
export function missingMaps({ texts }: DroppedFiles): string[] {
  return [...texts].flatMap(([name, text]) => {
    const listed = name.endsWith('.world')
      ? Array.from(text.matchAll(/"fileName"\s*:\s*"(.*?)"/g), ([, path]) => fileNameOf(path))
      : [];
    const missing = listed.filter((map) => !texts.has(map));
    const some = `${missing.slice(0, 3).join(', ')}${missing.length > 3 ? ` and ${missing.length - 3} more` : ''}`;
    return missing.length > 0 ? `${name} only lists its maps, so drop ${some} too.` : [];
  });
}

export function ofDroppedFiles({ texts, images, maps }: DroppedFiles, options: RoomSetOptions): HandMade {
  const { set, problems, sound } = parseSound(maps, { ...options, read: (path) => texts.get(fileNameOf(path)) });
  const code = [
    "// Run this with Node in the maps' folder. In Phaser, this.load.rooms reads them.",
    "const read = (path) => readFileSync(path, 'utf8');",
    `const set = RoomSet.parse(${JSON.stringify(sound)}, { ...${JSON.stringify(withoutUnset(options))}, read });`,
  ];
  return { set, problems, code: code.join('\n'), images };
}
