// Tiled's files after reading, whatever their format or age. Fields in lower case have the names of Tiled's JSON, so
// they can be written back as they are.

export interface Property {
  readonly name: string;
  /** One of Tiled's, or `cell` for the `x` and `y` of a cell of the map. */
  readonly type: string;
  readonly propertytype?: string;
  readonly value: unknown;
}

export interface Offset {
  readonly x: number;
  readonly y: number;
}

export interface Image {
  /** The path, joined to the folder of the file that names it. */
  readonly image: string;
  readonly imagewidth: number;
  readonly imageheight: number;
}

/** Only a tile that has something to say is listed. In a collection of images, each has its own image. */
export interface Tile extends Partial<Image> {
  readonly id: number;
  readonly type?: string;
  /** The part of its own image that it shows, if that is not the whole. */
  readonly x?: number;
  readonly y?: number;
  readonly width?: number;
  readonly height?: number;
  readonly properties: readonly Property[];
  readonly animation?: readonly { tileid: number; duration: number }[];
  /** Its collision shapes. */
  readonly shapes?: readonly MapObject[];
}

export interface Tileset extends Partial<Image> {
  readonly name: string;
  readonly tilewidth: number;
  readonly tileheight: number;
  readonly margin: number;
  readonly spacing: number;
  readonly columns: number;
  /** 0 if an old file gives neither this nor the size of its image. */
  readonly tilecount: number;
  readonly transparentcolor?: string;
  readonly tileoffset?: Offset;
  readonly objectalignment?: string;
  readonly tilerendersize?: string;
  readonly fillmode?: string;
  readonly properties: readonly Property[];
  readonly tiles: ReadonlyMap<number, Tile>;
}

/** What a tile's number stands for. */
export interface TileUse {
  readonly tileset: Tileset;
  readonly id: number;
  /** The bits of the number that flip the tile. */
  readonly flips: number;
}

/** With all that it inherits from its template and its tile. */
export interface MapObject extends Offset {
  readonly id: number;
  readonly name: string;
  /** The class. */
  readonly type: string;
  readonly width: number;
  readonly height: number;
  readonly rotation: number;
  readonly visible: boolean;
  readonly opacity?: number;
  readonly properties: readonly Property[];
  readonly tile?: TileUse;
  /** Its tile is in no tileset any more. Tiled still opens such a map, so the object is kept as a rectangle. */
  readonly hasLostTile?: boolean;
  /** Empty for a rectangle or a tile. */
  readonly shape: {
    readonly point?: true;
    readonly ellipse?: true;
    readonly capsule?: true;
    readonly polygon?: readonly Offset[];
    readonly polyline?: readonly Offset[];
    readonly text?: object;
  };
}

/** With what the layer's groups pass on. */
export interface LayerSettings {
  readonly visible: boolean;
  readonly opacity: number;
  readonly offsetx: number;
  readonly offsety: number;
  readonly parallaxx: number;
  readonly parallaxy: number;
  readonly tintcolor?: string;
  /** The blend mode, unless it is the normal one. */
  readonly mode?: string;
}

interface LayerBase {
  readonly name: string;
  /** With the names of its groups, as Phaser writes it: `group/layer`. */
  readonly fullName: string;
  readonly settings: LayerSettings;
  readonly properties: readonly Property[];
}

/** A rectangle of tile numbers, row by row. It may lie at negative places. */
export interface Chunk extends Offset {
  readonly width: number;
  readonly height: number;
  readonly gids: Uint32Array;
}

export interface TileLayer extends LayerBase {
  readonly type: 'tilelayer';
  /** Just one, unless the map is infinite. */
  readonly chunks: readonly Chunk[];
}

/** The layer's offset is already added to its objects. */
export interface ObjectLayer extends LayerBase {
  readonly type: 'objectgroup';
  readonly objects: readonly MapObject[];
}

export interface ImageLayer extends LayerBase {
  readonly type: 'imagelayer';
  readonly image: string;
  readonly transparentcolor?: string;
  readonly repeatx?: true;
  readonly repeaty?: true;
}

export type Layer = TileLayer | ObjectLayer | ImageLayer;

export const [MARKED, MARKED_WALL] = [1, 2];

export interface TiledMap {
  readonly orientation: string;
  readonly infinite: boolean;
  /** In tiles. They mean nothing if the map is infinite. */
  readonly width: number;
  readonly height: number;
  readonly tilewidth: number;
  readonly tileheight: number;
  readonly class: string;
  readonly renderorder: string;
  readonly backgroundcolor?: string;
  readonly parallaxoriginx?: number;
  readonly parallaxoriginy?: number;
  readonly properties: readonly Property[];
  /** From the bottom up, with groups taken apart. */
  readonly layers: readonly Layer[];
  /** For each number on the tile layers that a tileset has. Tiled also opens a map with numbers that none has. */
  readonly tiles: ReadonlyMap<number, TileUse>;
  /** Row by row, for an editor that marks a room's cells apart from its art. Then no tile makes wall. */
  readonly marked?: Uint8Array;
}
