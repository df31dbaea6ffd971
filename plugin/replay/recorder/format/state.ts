import { hash, pushDouble, pushText } from '../../../random/hash.js';
import { namesakeCounter } from './namesakes.js';

export type Primitive = string | number | boolean;

/** Is shown a game's state: each part (a scene's key, or '' for the game itself), its objects, and their values. */
export interface StateReader {
  part(key: string): void;
  object(type: string, name?: string): void;
  value(property: string, value: Primitive | undefined): void;
}

export type ShowState = (reader: StateReader) => void;

/** Every value under its place, which is the JSON of a part, an object and a property. */
export type Dump = Map<string, string>;

export interface Difference {
  /** The scene's key, or '' for the game itself. */
  scene: string;
  object: string;
  property: string;
  /** As text, and undefined where there was no such value. */
  before: string | undefined;
  after: string | undefined;
}

/** Pairs of a part's key and its checksum. */
export function checksumsOf(show: ShowState): string[] {
  const parts: [key: string, words: number[]][] = [];
  let words: number[] = [];
  show({
    part(key) {
      words = [];
      parts.push([key, words]);
    },
    object: () => words.push(0),
    value(_property, value) {
      if (typeof value === 'string') pushText(words, value);
      else if (value !== undefined) pushDouble(words, Number(value) + 0);
    },
  });
  return parts.flatMap(([key, all]) => [key, (hash(all)[0] >>> 0).toString(36)]);
}

export function dumpOf(show: ShowState): Dump {
  const dump: Dump = new Map();
  let countOf = namesakeCounter();
  let part = '';
  let prefix = '';
  show({
    part(key) {
      part = key;
      countOf = namesakeCounter();
    },
    object(type, name) {
      const label = name ? `${type} '${name}'` : type;
      const count = countOf(label);
      prefix = JSON.stringify([part, count === 1 ? label : `${label} #${count}`]).slice(0, -1);
    },
    value(property, value) {
      if (value === undefined) return;
      dump.set(
        `${prefix},${JSON.stringify(property)}]`,
        typeof value === 'string' ? JSON.stringify(value) : String(value),
      );
    },
  });
  return dump;
}

/** Pairs of a place and its value in `after`, which is null if it has gone. */
export function changesBetween(before: Dump, after: Dump): (string | null)[] {
  const changes: (string | null)[] = [];
  for (const [place, value] of after) if (before.get(place) !== value) changes.push(place, value);
  for (const place of before.keys()) if (!after.has(place)) changes.push(place, null);
  return changes;
}

export function applyChanges(dump: Dump, changes: readonly (string | null)[]): void {
  for (let i = 0; i + 1 < changes.length; i += 2) {
    const [place, value] = [changes[i] as string, changes[i + 1]];
    if (value === null) dump.delete(place);
    else dump.set(place, value);
  }
}

export function* differences(before: Dump, after: Dump): Generator<Difference> {
  const changes = changesBetween(before, after);
  for (let i = 0; i < changes.length; i += 2) {
    const place = changes[i] as string;
    const [scene = '', object = '', property = ''] = Array.from(place.match(/"(?:[^"\\]|\\.)*"/g) ?? [], (quoted) =>
      quoted.slice(1, -1).replace(/\\(["\\])/g, '$1'),
    );
    yield { scene, object, property, before: before.get(place), after: after.get(place) };
  }
}

export function nameOfPart(scene: string): string {
  return `scene '${scene.slice(0, 100)}'`;
}

/** Such as `x of Sprite 'player' in scene 'Level'`. */
export function nameOfPlace({ scene, object, property }: Difference): string {
  const place = `${property} of ${object}`.slice(0, 200);
  return scene === '' ? place : `${place} in ${nameOfPart(scene)}`;
}

export function nameOfValue(value: string | undefined): string {
  return value?.slice(0, 100) ?? 'absent';
}
