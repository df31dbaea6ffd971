import { JSDOM } from 'jsdom';
import { autotile, BandTable, Rng } from 'phaser-twister/core';
import { afterEach, describe, expect, it, vi } from 'vitest';
import blob from '../../example-game/crypt/public/terrain.json';
import { cellsIn } from '../levels/promises.js';
import { times } from '../support/statistics.ts';

afterEach(() => vi.restoreAllMocks());

const CELLS = cellsIn({ x: -10, y: -10, width: 30, height: 30 });
const rng = new Rng(1);
const speckled = (a, b) => (x, y) => (rng.at(x, y) < 0.3 ? a : b);
const drawn = (text) => (x, y) => ({ s: 'Sand', b: 'Brick', w: 'Water' })[text.split(' ')[y]?.[x]];
const tilesOf = (tileAt) =>
  CELLS.map(({ x, y }) => tileAt(x, y)).map((tile) => (tile instanceof BandTable ? [...tile.chances()] : tile));

/** Tile n has Brick on the four corners or sides that the bits of n name, clockwise from the top. */
const wangid = (n, type) =>
  times(8, (place) => (place % 2 === +(type === 'corner') ? 1 + ((n >> (place >> 1)) & 1) : 0));
function tileset({ type = 'corner', ids = times(16, (n) => n), more = [], ...rest } = {}) {
  const wangtiles = [...ids.map((tileid) => ({ tileid, wangid: wangid(tileid, type) })), ...more];
  return {
    wangsets: [{ name: 'Ground', type, colors: [{ name: 'Sand' }, { name: 'Brick' }, { name: 'Water' }], wangtiles }],
    ...rest,
  };
}

const XML = `<?xml version="1.0" encoding="UTF-8"?>
<tileset name="a &amp; b">
 <!-- <wangset name="old"/> -->
 <wangsets><wangset type='corner' name="Ground">
  <wangcolor name="S&#97;nd" probability="1"/><wangcolor name="Brick"><properties><property name="x"/></properties></wangcolor>
  ${times(16, (n) => `<wangtile wangid="${wangid(15 - n, 'corner')}" tileid="${15 - n}"/>`).join('\n')}
 </wangset></wangsets>
</tileset>`;
const asDocument = (text) => new new JSDOM().window.DOMParser().parseFromString(text, 'text/xml');
const oldCorners = (n) => [3, 0, 2, 1].map((bit) => (n >> bit) & 1);
const terrains = [{ name: 'Sand' }, { name: 'Brick' }];
const OLD_SET = { name: 'Old', cornercolors: [{}], edgecolors: [], wangtiles: [] };

describe('patterns', () => {
  it('take the first that fits, and leave the rest alone', () => {
    const table = new BandTable([[3, 1]]);
    const tileAt = autotile(
      [
        ['??? ?#? ?.?', 1],
        ['\n ??# \n ?#? \n ??? \n', table],
        ['??? ?#? ???', 0],
      ],
      (x, y) => x >= 0 && x < 2 && y < 2,
    );
    expect([tileAt(0, 1), tileAt(0, 0), tileAt(1, 0), tileAt(2, 0)]).toEqual([1, table, 0, undefined]);
  });

  it.each([[[['###', 1]]], [[['### #x# ###', 1]]], [[['### ### ###', 'wall']]], [['### ### ###', 1]]])(
    'refuse %j',
    (pairs) => {
      expect(() => autotile(pairs, () => true)).toThrow(/^autotile: .* but got/);
    },
  );
});

describe('a corner set', () => {
  const terrainAt = speckled('Brick', 'Sand');
  const corners = (x, y) => [
    [x + 1, y],
    [x + 1, y + 1],
    [x, y + 1],
    [x, y],
  ];
  const expected = CELLS.map(({ x, y }) =>
    corners(x, y).reduce((n, cell, bit) => n + (+(terrainAt(cell[0], cell[1]) === 'Brick') << bit), 0),
  );

  it.each(
    Object.entries({
      JSON: tileset(),
      'JSON text with a byte-order mark': `\ufeff${JSON.stringify(tileset(), null, 1).replaceAll('\n', '\r\n')}`,
      XML,
      'XML with a byte-order mark and CR LF': `\ufeff${XML.replaceAll('\n', '\r\n')}`,
      'an XMLDocument': asDocument(XML),
      'stale sides': {
        wangsets: tileset().wangsets.map((set) => ({
          ...set,
          wangtiles: set.wangtiles.map((tile) => ({ ...tile, wangid: tile.wangid.map((part) => part || 9) })),
        })),
      },
      'Tiled 1.4': { terrains, tiles: times(16, (id) => ({ id, terrain: oldCorners(id) })), wangsets: [OLD_SET] },
      'Tiled 1.0': { terrains, tiles: { ...times(16, (id) => ({ terrain: oldCorners(id) })) } },
      'old XML': `<tileset><terraintypes><terrain name="Sand"/><terrain name="Brick"/></terraintypes>${times(16, (id) => `<tile id="${id}" terrain="${oldCorners(id)}"/>`).join('')}</tileset>`,
    }),
  )('has the four cells as its corners, from %s', (_, file) => {
    expect(tilesOf(autotile(file, terrainAt))).toEqual(expected);
  });

  it("counts from a map's firstgid or from firstIndex, and takes terrains by number", () => {
    const data = { tilesets: [{ firstgid: 1 }, tileset({ firstgid: 40 })] };
    const tmx = `<map>${XML.replace(/<\?.*\n<tileset/, '<tileset firstgid="40"')}<layer><data><tile gid="3"/></data></layer></map>`;
    for (const tileAt of [
      autotile({ format: 1, data }, terrainAt),
      autotile(tmx, speckled(2, 1)),
      autotile(XML, terrainAt, { firstIndex: 40 }),
    ])
      expect(tilesOf(tileAt)).toEqual(expected.map((n) => n + 40));
  });

  it('picks among equal tiles by their probability, and never one of 0', () => {
    const more = [20, 21].map((tileid) => ({ tileid, wangid: wangid(0, 'corner') }));
    const file = tileset({
      more,
      tiles: [
        { id: 20, probability: 0.25 },
        { id: 21, probability: 0 },
      ],
    });
    expect([...autotile(file, () => 'Sand')(0, 0).chances()]).toEqual([
      [0, 0.8],
      [20, 0.2],
    ]);
  });

  it('stands in the nearest tile with no other terrain, and warns once a shape', () => {
    const warn = vi.spyOn(console, 'warn').mockImplementation(() => {});
    const tileAt = autotile(
      tileset({ ids: [0, 1, 15], more: [{ tileid: 30, wangid: [0, 2, 0, 1, 0, 2, 0, 3] }] }),
      drawn('sbsbww bsbsww'),
    );
    expect([tileAt(0, 0), tileAt(2, 0), tileAt(9, 9), warn.mock.calls.length]).toEqual([1, 1, undefined, 1]);
    expect(warn.mock.calls[0][0]).toContain('"Brick", "Sand", "Brick", "Sand"');
    expect([tileAt(4, 0), warn.mock.calls.length]).toEqual([undefined, 2]);
  });
});

describe('edge and mixed sets', () => {
  const AROUND = [
    [[0, -1]],
    [
      [0, -1],
      [1, -1],
      [1, 0],
    ],
    [[1, 0]],
    [
      [1, 0],
      [1, 1],
      [0, 1],
    ],
    [[0, 1]],
    [
      [0, 1],
      [-1, 1],
      [-1, 0],
    ],
    [[-1, 0]],
    [
      [-1, 0],
      [-1, -1],
      [0, -1],
    ],
  ];

  it.each([
    [1, 2],
    [2, 1],
  ])('keep a part where all cells agree, with the terrain %i against %i', (ground, wall) => {
    const [set] = blob.wangsets;
    const wangtiles = set.wangtiles.map((tile) => ({
      ...tile,
      wangid: tile.wangid.map((part) => (part === 1 ? ground : wall)),
    }));
    const terrainAt = speckled(ground, wall);
    const tileAt = autotile({ wangsets: [{ ...set, wangtiles }] }, terrainAt);
    for (const { x, y } of CELLS) {
      const parts = AROUND.map((cells) =>
        [[0, 0], ...cells].every(([dx, dy]) => terrainAt(x + dx, y + dy) === wall) ? wall : ground,
      );
      const tile = tileAt(x, y);
      expect(wangtiles[tile instanceof BandTable ? tile.at(rng, x, y) : tile].wangid).toEqual(parts);
    }
  });

  it('take the likelier terrain as the background when both would do, unless one is named', () => {
    const file = tileset({ type: 'edge' });
    file.wangsets[0].colors[0].probability = 0.1;
    const terrainAt = drawn('bbb ssb bbb');
    expect([autotile(file, terrainAt)(1, 1), autotile(file, terrainAt, { background: 'Sand' })(1, 1)]).toEqual([
      0b0111, 0,
    ]);
  });

  const warningsOf = (file, terrainAt) => {
    const warn = vi.spyOn(console, 'warn').mockImplementation(() => {});
    tilesOf(autotile(file, terrainAt));
    return warn.mock.calls.flat();
  };

  it('name the background in their first warning, when one unpainted part has changed it', () => {
    const file = structuredClone(blob);
    file.wangsets[0].wangtiles[20].wangid[2] = 0;
    const [first, second] = warningsOf(file, speckled('Floor', 'Wall'));
    expect(first).toMatch(/tile 20 has an unpainted part.*background/);
    expect(second).not.toContain('background');
  });

  it('are refused, with the cure, if they are mixed and painted on corners only', () => {
    const file = tileset();
    file.wangsets[0].type = 'mixed';
    expect(() => autotile(file, speckled('Brick', 'Sand'))).toThrow(/corners only.*Type to Corner/);
  });

  it('name each of the tiles that take the place of a missing shape', () => {
    expect(warningsOf(tileset({ type: 'edge', ids: [0, 1, 2, 15] }), drawn('sbs sbb sss')).join()).toContain(
      'the tiles 1 and 2 are used',
    );
  });

  it('have no background if tiles have empty parts, and leave a cell with no terrain alone', () => {
    const tileAt = autotile(
      tileset({ type: 'edge', ids: [], more: [{ tileid: 7, wangid: [0, 0, 1, 0, 0, 0, 0, 0] }] }),
      drawn('ss.s'),
    );
    expect([tileAt(0, 0), tileAt(2, 0), tileAt(3, 0)]).toEqual([7, undefined, undefined]);
  });
});

it.each(
  [
    ['nothing', undefined, 'pass patterns or the Tiled file'],
    ['a key', 'desert', 'pass the file from the cache'],
    ['cut JSON', JSON.stringify(tileset()).slice(0, 99), 'damaged'],
    ['cut XML', XML.slice(0, XML.indexOf('<wangtile')), 'damaged'],
    ['a failed XMLDocument', asDocument(XML.slice(0, 99)), 'not valid XML'],
    ['a short wangid', XML.replace('0,2,0,2,0,2,0,2', '0,2'), 'the wangid of tile 15'],
    ['a terrain that is not there', XML.replace('0,2,0,2,0,2,0,2', '0,7,0,2,0,2,0,2'), 'a terrain of tile 15 is "7"'],
    ['a negative probability', tileset({ tiles: [{ id: 0, probability: -1 }] }), 'a probability is -1'],
    ['a huge file', ' '.repeat(50_000_001), 'too large'],
    ['no set', '<tileset/>', 'holds no terrain set'],
    ['an empty set', tileset({ ids: [] }), 'no tiles'],
    ['an external tileset', '<map><tileset firstgid="1" source="a.tsx"/></map>', '"a.tsx" is another file'],
    ['a hexagonal map', { orientation: 'hexagonal', tilesets: [tileset()] }, 'orthogonal or isometric'],
    ['only an old set', { wangsets: [OLD_SET] }, 'newer Tiled'],
    ['several sets', { tilesets: [tileset(), { terrains }] }, 'The sets are "Ground", "Terrains"'],
    ['an unknown set', tileset(), 'no set "Grund". The sets are "Ground"', { set: 'Grund' }],
    ['a shared name', { tilesets: [tileset(), tileset()] }, 'several sets are named', { set: 'Ground' }],
    ['an unknown terrain', tileset(), '"Sand", "Brick", "Water"', { background: 'Lava' }],
  ].map(([name, file, message, options]) => ({ name, file, message, options })),
)('refuses $name', ({ file, message, options }) => {
  expect(() => autotile(file, () => 1, options)).toThrow(message);
});
