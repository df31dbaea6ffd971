// Typed sets that the tests, the pinned values and the benchmark share.

/** A room of one size, with a door in the middle of each of `sides`, such as 'urdl'. */
export function box(name, sides, { width = 11, height = 9, ...fields } = {}) {
  const [middleX, middleY] = [width >> 1, height >> 1];
  const doors = { u: [middleX, 0], r: [width - 1, middleY], d: [middleX, height - 1], l: [0, middleY] };
  const at = (x, y) => {
    if ([...sides].some((side) => doors[side][0] === x && doors[side][1] === y)) return '+';
    return x === 0 || y === 0 || x === width - 1 || y === height - 1 ? '#' : '.';
  };
  const rows = Array.from({ length: height }, (_, y) => Array.from({ length: width }, (_, x) => at(x, y)).join(''));
  return { name, rows, ...fields };
}

/** One for each combination of doors, and five more crossings. */
export const ONE_SIZE = 'u r d l ur ud ul rd rl dl urd url udl rdl urdl urdl urdl urdl urdl urdl'
  .split(' ')
  .map((sides, i) => box(`${sides} ${i}`, sides));

const typed = (name, text, fields) => ({ name, rows: text.split('|'), ...fields });
const hall = (name, text) => typed(name, text, { kind: 'hall' });

export const HALLS = [
  hall('across', '####|+..+|####'),
  hall('down', '#+#|#.#|#.#|#+#'),
  hall('up right', '#+#|#.+|###'),
  hall('right down', '###|#.+|#+#'),
  hall('down left', '###|+.#|#+#'),
  hall('left up', '#+#|+.#|###'),
];

export const ODD_SHAPES = [
  ...HALLS,
  typed('gate', '###+###|+..<..+|#.....#|###+###', { kind: 'start' }),
  typed('stairs', '##+##|#...#|+.>.+|#...#|##+##', { kind: 'exit' }),
  typed('shop', '###+###|#.c.c.#|+.....+|###+###', { kind: 'shop' }),
  typed('ell', '##+##|#...#|+...#|#...######|#........+|#..r.....#|#####+####'),
  typed('tee', '#####+#####|+.........+|#..r...r..#|####...####|   #...#|   ##+##'),
  typed('plus', '   ##+##|   #...#|####...####|+.........+|####...####|   #...#|   ##+##'),
  typed('ring', '####+######|#.........#|#.#######.+|#.#     #.#|+.#######.#|#.........#|######+####'),
  typed('horseshoe', '#+###  ###+#|#...#  #...#|#...####...+|+..........#|######+#####'),
  typed('pillars', '######+######|#...........#|#.#.#...#.#.+|+...........#|#.#.#.r.#.#.#|#...........#|###+#########'),
  typed('steps', '##+###|+....#|#....####|####....#|   #....+|   ###+##'),
  typed('closet', '#####|+.c.#|#...#|##+##'),
  box('long', 'url', { width: 15, height: 5 }),
  box('tall', 'urdl', { width: 5, height: 13 }),
  box('square', 'rdl', { width: 9, height: 9 }),
];
