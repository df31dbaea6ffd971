// Small LDtk projects, made from text. Cells are 8 pixels wide.

const VALUES = { '#': 1, '+': 2, ',': 3 };

export const field = (__identifier, __type, __value) => ({ __identifier, __type, __value });

/** `id` counts along the rows of a sheet of four by four. */
export const tileOn = (x, y, id, fields) => ({
  px: [8 * x, 8 * y],
  src: [8 * (id % 4), 8 * (id >> 2)],
  f: 0,
  t: id,
  a: 1,
  ...fields,
});

export const entityOn = (name, x, y, fields) => ({
  ...{ __identifier: name, __pivot: [0, 0], px: [8 * x, 8 * y], width: 8, height: 8, fieldInstances: [] },
  ...fields,
});

/** `#` has the IntGrid value "walls", `+` "door", and `,` one with no name. Each cell but a space has a tile. */
export function levelFrom(identifier, rows, { entities = [], tiles = [], fields = [], walls, ...more } = {}) {
  const cells = rows.flatMap((row, y) => [...row].map((letter, x) => ({ letter, x, y })));
  const layer = (__identifier, __type, own) => ({
    ...{
      __identifier,
      __type,
      __cWid: rows[0].length,
      __cHei: rows.length,
      __gridSize: 8,
      __opacity: 1,
      visible: true,
    },
    ...{
      __pxTotalOffsetX: 0,
      __pxTotalOffsetY: 0,
      __tilesetDefUid: 9,
      intGridCsv: [],
      autoLayerTiles: [],
      gridTiles: [],
    },
    ...own,
  });
  const autoLayerTiles = cells
    .filter(({ letter }) => letter !== ' ')
    .map(({ letter, x, y }) => tileOn(x, y, Number(letter === '#')));
  const intGridCsv = cells.map(({ letter }) => VALUES[letter] ?? 0);
  return {
    identifier,
    fieldInstances: fields,
    layerInstances: [
      layer('Things', 'Entities', { entityInstances: entities }),
      layer('Decor', 'Tiles', { layerDefUid: 2, gridTiles: tiles }),
      layer('Ground', 'IntGrid', { layerDefUid: 1, intGridCsv, autoLayerTiles, ...walls }),
    ],
    ...more,
  };
}

export function projectOf(levels, { tileset, levelFields = [], ...fields } = {}) {
  const intGridValues = ['Walls', 'Door', null].map((identifier, i) => ({ value: i + 1, identifier }));
  const sheet = {
    uid: 9,
    identifier: 'Sheet',
    relPath: 'sheet.png',
    pxWid: 32,
    pxHei: 32,
    tileGridSize: 8,
    spacing: 0,
    padding: 0,
  };
  const icons = { uid: 10, identifier: 'Internal_Icons', relPath: null, embedAtlas: 'LdtkIcons', tileGridSize: 16 };
  const defs = {
    layers: [{ uid: 1, intGridValues }, { uid: 2 }],
    entities: [],
    tilesets: [{ ...sheet, ...tileset }, icons],
    levelFields,
  };
  return { jsonVersion: '1.5.3', defs, levels, worlds: [], ...fields };
}

export const ROWS = ['##+##', '#...#', '+...+', '#...#', '##+##'];
