/** One letter a pixel, coloured by PALETTE. `X` and `x` are a chest's rarity colour, light and dark. */
export const PALETTE: Readonly<Record<string, string>> = {
  w: '#f4f1e8',
  s: '#c3ccdd',
  S: '#7d88a3',
  k: '#1b1626',
  f: '#f2c29b',
  b: '#4f8ff0',
  B: '#2f57b0',
  r: '#ef4b5a',
  y: '#ffd166',
  n: '#a06b3f',
  N: '#63402a',
  g: '#7fdc6a',
  G: '#3d9c4c',
  p: '#a77be0',
  P: '#66449e',
  m: '#a3948c',
  M: '#6e625e',
  i: '#f29db0',
  o: '#b5b85c',
  O: '#7c8238',
};

export const SPRITES: Readonly<Record<string, string>> = {
  hero: `
    ....rr......
    ...rssss...w
    ...ssssss..w
    ...sffffs..w
    ...sfkfkf..w
    ....ffff...w
    .SSbbbbbb.yyy
    SyySbybbbffn
    SyySbbbbB..n
    .SS.NyNN....
    ....B..B....
    ...NN..NN...`,
  rat: `
    .......ii...
    i..mmmmiim..
    i.mmmmmmmkm.
    i.mmmmmmmmmi
    .iMMmmmMMM..
    ...i...i....`,
  bat: `
    p...p..p...p
    pp..pppp..pp
    pPp.ypyp.pPp
    pPPppppppPPp
    pPPPpwpwPPPp
    p.P.pppp.P.p
    .....pp.....
    ............
    ............`,
  slime: `
    ....gggg....
    ..gggggggg..
    .ggwwgggggg.
    .ggwgggggggg
    ggggggkggkgg
    ggggggkggkgg
    GgggggggggGG
    .GGGGGGGGGG.`,
  skeleton: `
    ...wwwww....
    ..wwwwwww..S
    ..wwkkwkk..S
    ..wwkrwkr..S
    ...wwwkww..S
    ....wswsw..S
    ..wwwwwww.nnn
    .w.swwws.wwn
    .w.wsssw....
    ....www.....
    ...w...w....
    ..ww...ww...`,
  ogre: `
    ...w....w...nn
    ...oooooo..nnn
    ...oorooro.nnn
    ...ooooooo.nnn
    ...owkkkwo..n.
    .oooooooooo.n.
    ooOooooooOoooo
    ooOooooooO.oo.
    oo.OooooOO..n.
    ...NNNyNNN....
    ...NNNNNNN....
    ...OO...OO....
    ..OOO...OOO...`,
  chest: `
    .XXXXXXXXXX.
    XnnXnnnnXnnX
    XnnXnnnnXnnX
    XNNXNNNNXNNX
    xxxxxyyxxxxx
    XnnXnykXXnnX
    XnnXnyynXnnX
    XNNXNNNNXNNX
    xxxxxxxxxxxx`,
  'open chest': `
    .xxxxxxxxxx.
    xNNNNNNNNNNx
    xNNNNNNNNNNx
    xkkkkkkkkkkx
    xkkkkkkkkkkx
    xxxxxxxxxxxx
    xNNxNNNNxNNx
    xNNxNNNNxNNx
    xxxxxxxxxxxx`,
  key: `
    .yyy........
    yw.yy.......
    y...yyyyyyyy
    yy.yy...y.y.
    .yyy....y.y.
    ............
    ............
    ............`,
  door: `
    ...SSSSSSSS...
    .SSnnNnnNnnSS.
    SnNnnNnnNnnNnS
    SnNnnNnnNnnNnS
    SssssssssssssS
    SnNnnyyyynnNnS
    SnNnnykkynnNnS
    SnNnnykkynnNnS
    SnNnnyykynnNnS
    SnNnnyyyynnNnS
    SssssssssssssS
    SnNnnNnnNnnNnS
    SnNnnNnnNnnNnS
    SnNnnNnnNnnNnS`,
  stairs: `
    yyyyyyyyyyyyyy
    ysssskkkkkkkky
    ysssskkkkkkkky
    yssssSSSkkkkky
    yssssSSSkkkkky
    yssssSSSMMkkky
    yssssSSSMMkkky
    yssssSSSMMPPky
    yssssSSSMMPPky
    yssssSSSMMPPky
    yssssSSSMMPPky
    yssssSSSMMPPky
    yssssSSSMMPPky
    yyyyyyyyyyyyyy`,
};
