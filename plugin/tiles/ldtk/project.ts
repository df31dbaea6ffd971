import { describe } from '../../common/arguments.js';
import type { Tileset } from '../tiled/model.js';
import { damaged, nodeIn, nodesIn, TiledError, type TiledNode, textIn } from '../tiled/nodes.js';
import { readTileset } from '../tiled/tileset.js';

export interface NumberedTileset {
  readonly tileset: Tileset;
  readonly firstgid: number;
}

const BROWSER_IMAGES = /\.(png|jpe?g|gif|webp|avif|bmp|svg)$/i;

const byUid = (list: unknown): Map<unknown, TiledNode> => new Map(nodesIn(list ?? []).map((node) => [node.uid, node]));

/** What the levels of an LDtk project share. */
export class Project {
  /** Of all its worlds. One that is saved in a file of its own has no layers here. */
  readonly levels: readonly TiledNode[];
  readonly layers: ReadonlyMap<unknown, TiledNode>;
  readonly entities: ReadonlyMap<unknown, TiledNode>;
  readonly levelFields: unknown;
  readonly #tilesetNodes: ReadonlyMap<unknown, TiledNode>;
  readonly #tilesets: Map<unknown, NumberedTileset> = new Map();
  #nextGid = 1;

  constructor(
    readonly path: string,
    node: TiledNode,
  ) {
    const defs = nodeIn('its defs', node.defs);
    this.levels = [node, ...nodesIn(node.worlds ?? [])].flatMap(({ levels }) => nodesIn(levels ?? []));
    if (this.levels.length === 0) throw new TiledError('has no levels');
    this.layers = byUid(defs.layers);
    this.entities = byUid(defs.entities);
    this.levelFields = defs.levelFields;
    this.#tilesetNodes = byUid(defs.tilesets);
  }

  /** None is read unless a tile uses it. */
  tileset(uid: unknown): NumberedTileset {
    let numbered = this.#tilesets.get(uid);
    if (!numbered) {
      numbered = { tileset: this.#readTileset(uid), firstgid: this.#nextGid };
      this.#nextGid += numbered.tileset.tilecount;
      this.#tilesets.set(uid, numbered);
    }
    return numbered;
  }

  #readTileset(uid: unknown): Tileset {
    const node = this.#tilesetNodes.get(uid);
    if (!node) throw damaged(`a layer has tiles from the tileset ${describe(uid)}, which the project lacks`);
    const { identifier: name, relPath: image, tileGridSize: side, padding: margin, spacing } = node;
    if (!BROWSER_IMAGES.test(textIn("an image's path", image)))
      throw new TiledError(
        `uses the tileset ${describe(name)}, but a browser cannot show ${image ? describe(image) : "LDtk's own icons, or no image"}: give it a PNG`,
      );
    const size = { imagewidth: node.pxWid, imageheight: node.pxHei, tilewidth: side, tileheight: side };
    return readTileset({ name, image, margin, spacing, ...size }, this.path);
  }
}
