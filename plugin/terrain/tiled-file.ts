import { badArgument, isRecord, messageOf } from '../checks/arguments.js';
import { type Attribute, visitXml } from '../xml/visit-xml.js';

/** A map or tileset in the shape of Tiled's JSON. Nothing in it is checked yet, and numbers from XML are still text. */
export type TiledNode = Record<string, unknown>;

/** As much of an `XMLDocument` as is read. */
interface XmlDocument {
  getElementsByTagName(name: string): ArrayLike<{ tagName: string; getAttribute(name: string): string | null }>;
}

const MAX_CHARACTERS = 50_000_000;

/** For each tag that matters: the tag that holds it, the list that it is in in JSON, and its attributes. */
const ELEMENTS: Readonly<Record<string, string>> = {
  map: 'file maps orientation',
  tileset: 'map tilesets name firstgid source',
  tile: 'tileset tiles id probability terrain',
  terrain: 'tileset terrains name',
  wangset: 'tileset wangsets name type',
  wangcolor: 'wangset colors name probability',
  wangcornercolor: 'wangset cornercolors',
  wangedgecolor: 'wangset edgecolors',
  wangtile: 'wangset wangtiles tileid wangid',
};

export const unreadable = (cause: string): Error => new RangeError(`autotile: the file is damaged: ${cause}`);

function fromXml(visit: (open: (tag: string, attribute: Attribute) => void) => void): TiledNode {
  const root: TiledNode = {};
  const latest: Record<string, TiledNode | undefined> = { map: root };
  visit((tag, attribute) => {
    if (tag === 'parsererror') throw new Error('it is not valid XML');
    if (!Object.hasOwn(ELEMENTS, tag)) return;
    const [holder, list, ...names] = ELEMENTS[tag].split(' ');
    const node = tag === 'map' ? root : {};
    for (const name of names) node[name] = attribute(name);
    latest[tag] = node;
    const parent = latest[holder];
    // A map's layers may have a <tile> for every cell, and those have no id.
    if (!parent || (tag === 'tile' && node.id === undefined)) return;
    parent[list] ??= [];
    (parent[list] as TiledNode[]).push(node);
  });
  return root;
}

function parse(file: unknown): unknown {
  if (typeof file === 'string') {
    // Trimming also removes a byte-order mark.
    const text = file.trim();
    return text.startsWith('<') ? fromXml((open) => visitXml(text, { open })) : JSON.parse(text);
  }
  if (!(file as Partial<XmlDocument> | undefined)?.getElementsByTagName) return file;
  return fromXml((open) => {
    for (const element of Array.from((file as XmlDocument).getElementsByTagName('*')))
      open(element.tagName, (name) => element.getAttribute(name) ?? undefined);
  });
}

/** Takes a map or tileset in any form that Phaser's caches hold. */
export function readTiledFile(given: unknown): TiledNode {
  const file = isRecord(given) && 'format' in given && 'data' in given ? given.data : given;
  if (typeof file === 'string' && file.length > MAX_CHARACTERS)
    throw new RangeError(`autotile: the file is too large, at over ${MAX_CHARACTERS} characters`);
  let parsed: unknown;
  try {
    parsed = parse(file);
  } catch (error) {
    throw unreadable(messageOf(error));
  }
  // Phaser's Tileset and Tilemap have dropped the terrain sets.
  if (!isRecord(parsed) || parsed.getTileProperties || parsed.addTilesetImage) {
    const expected =
      'pass patterns or the Tiled file itself, such as this.cache.tilemap.get(key), and not a Phaser Tileset or Tilemap';
    throw badArgument('autotile', expected, parsed, false);
  }
  return parsed;
}
