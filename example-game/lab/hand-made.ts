import { RoomError, RoomSet, type RoomSetOptions, type TypedRoom } from 'phaser-twister/core';

export interface EditedRoom extends TypedRoom {
  rows: string;
  kind: string;
}

/** Files from Tiled. A browser does not tell their folders, so they are known by name. */
export interface DroppedFiles {
  texts: Map<string, string>;
  images: Map<string, ImageBitmap>;
  /** The names of those that are maps. */
  maps: string[];
}

/** The rooms that are sound, and what is wrong with the others. */
export interface HandMade {
  set: RoomSet | undefined;
  problems: readonly string[];
  leftOut: number;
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

export function ofTypedRooms(rooms: readonly EditedRoom[]): HandMade {
  const { set, problems, sound } = parseSound(rooms, {});
  const lines = (sound as EditedRoom[]).map(
    (room) => `  ${JSON.stringify({ ...room, rows: room.rows.split('\n') })},\n`,
  );
  return {
    set,
    problems,
    leftOut: rooms.length - sound.length,
    code: `const set = RoomSet.parse([\n${lines.join('')}]);`,
  };
}

export function ofDroppedFiles({ texts, images, maps }: DroppedFiles, options: RoomSetOptions): HandMade {
  const { set, problems, sound } = parseSound(maps, { ...options, read: (path) => texts.get(fileNameOf(path)) });
  const code = `// In Phaser, use this.load.rooms. Elsewhere, read gives a file's text.\nconst set = RoomSet.parse(${JSON.stringify(sound)}, { ...${JSON.stringify(options)}, read });`;
  return { set, problems, leftOut: maps.length - sound.length, code, images };
}
