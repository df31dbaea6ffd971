// What the generators promise, checked from the cells alone. Nothing here comes from the package.
// Each check throws an error that names the promise which was broken.

export function must(holds, promise) {
  if (!holds) throw new Error(`Broken: ${promise}`);
}

const SIDES = [
  [1, 0],
  [-1, 0],
  [0, 1],
  [0, -1],
];
export const beside = ({ x, y }) => SIDES.map(([across, down]) => ({ x: x + across, y: y + down }));
export const idOf = ({ x, y }) => y * 8192 + x;
const cellOf = (id) => ({ x: id % 8192, y: Math.floor(id / 8192) });
const idsOf = (cells) => new Set(cells.map(idOf));
const sorted = (numbers) => [...numbers].sort((a, b) => a - b);

/** The steps to all that can be reached, by id. */
export function search(starts, nextTo) {
  const steps = new Map(starts.map((id) => [id, 0]));
  for (const [id, count] of steps) for (const next of nextTo(id)) if (!steps.has(next)) steps.set(next, count + 1);
  return steps;
}

export const flood = (starts, ids) =>
  search(starts, (id) => [id - 1, id + 1, id - 8192, id + 8192].filter((next) => ids.has(next)));

export function cellsIn({ x = 0, y = 0, width, height }) {
  const cells = [];
  for (let row = y; row < y + height; row++)
    for (let column = x; column < x + width; column++) cells.push({ x: column, y: row });
  return cells;
}

export const openCells = (level) => cellsIn(level).filter(({ x, y }) => level.isOpen(x, y));

function freeIds(level, blocked) {
  const ids = idsOf(openCells(level));
  for (const cell of blocked) ids.delete(idOf(cell));
  return ids;
}

export function stepsOnFoot(level, from, blocked = []) {
  const steps = flood([idOf(from)], freeIds(level, blocked));
  return (cell) => steps.get(idOf(cell)) ?? Infinity;
}

/** The cells that a square body can cover, setting out from the start. */
function swept(level, body, blocked = []) {
  const free = freeIds(level, blocked);
  const shape = cellsIn({ width: body, height: body }).map(idOf);
  const places = new Set([...free].filter((id) => shape.every((offset) => free.has(id + offset))));
  const first = shape.map((offset) => idOf(level.start) - offset).find((id) => places.has(id));
  const covered = new Set();
  for (const id of flood(first === undefined ? [] : [first], places).keys())
    for (const offset of shape) covered.add(id + offset);
  return covered;
}

function checkLevel(level, { width, height, corridorWidth = 1 }) {
  const open = openCells(level);
  must(level.width === width && level.height === height, 'the size is as asked');
  must(
    open.every(({ x, y }) => x > 0 && y > 0 && x < width - 1 && y < height - 1),
    'the border is solid',
  );
  const reached = swept(level, corridorWidth);
  must(reached.size === open.length, 'a body as wide as a corridor reaches every open cell');
  must(reached.has(idOf(level.exit)) && idOf(level.exit) !== idOf(level.start), 'the exit is open, and not the start');
  return open;
}

function checkFurthestExit(level, open) {
  const stepsTo = stepsOnFoot(level, level.start);
  must(
    open.every((cell) => stepsTo(cell) <= stepsTo(level.exit)),
    'the exit is the furthest cell',
  );
}

export function checkCave(level, options) {
  const open = checkLevel(level, options);
  const inside = (level.width - 2) * (level.height - 2);
  const miss = Math.abs(open.length - inside * (options.openShare ?? 0.45));
  const { corridorWidth = 1, start = level.start } = options;
  must(miss <= (corridorWidth > 1 ? corridorWidth ** 2 : Math.max(1, 0.02 * inside)), 'the open share is as asked');
  must(idOf(level.start) === idOf(start), 'the start is as asked');
  checkFurthestExit(level, open);
}

export function checkMaze(level, options) {
  const { width, height, corridorWidth = 1, loopShare = 0 } = options;
  const open = checkLevel(level, options);
  const [columns, rows] = [width, height].map((side) => Math.floor((side - 1) / (corridorWidth + 1)));
  // Every place is a square, and every gap in a wall is one corridor wide. A tree has one gap fewer than places.
  const loops = (open.length - columns * rows * corridorWidth ** 2) / corridorWidth - (columns * rows - 1);
  must(
    loopShare === 0 ? loops === 0 : Math.abs(loops - loopShare * (columns - 1) * (rows - 1)) < 1,
    'the loops are as asked',
  );
  checkFurthestExit(level, open);
}

/** For rooms of either kind, with each lock as `{ from, to, key }`. */
function checkRoutes(rooms, locks, options) {
  const exit = rooms.length - 1;
  must(rooms.length === (options.rooms ?? rooms.length), 'there are as many rooms as asked');
  must(locks.length === (options.locks ?? 0), 'there are as many locks as asked');
  const reachable = (shut) =>
    search([0], (room) =>
      rooms[room].links.filter((next) => !shut.some(({ from, to }) => from === room && to === next)),
    );
  const depths = reachable([]);
  must(
    rooms.every(({ depth }, room) => depth === depths.get(room)),
    'depth counts the rooms from the start',
  );
  must(rooms[exit].links.length === 1, 'the exit is a dead end');
  must(locks.length === 0 || locks.at(-1).to === exit, "the last lock is the exit's door");
  const linkCount = rooms.flatMap(({ links }) => links).length / 2;
  must(options.loopShare !== 0 || linkCount === exit, 'there are no loops unless asked for');
  must(
    rooms.every(({ zone }) => zone >= 0 && zone <= locks.length),
    'a zone counts the locks to open',
  );
  locks.forEach((lock, i) => {
    const reached = reachable(locks.slice(i));
    must(reached.has(lock.key) && reached.has(lock.from), 'a key and its lock come before that lock');
    must(!reached.has(exit) && !reached.has(lock.to) && !reached.has(locks[i + 1]?.key), 'every lock is needed');
    must(
      rooms.every(({ zone }, room) => reached.has(room) === zone <= i),
      'a zone counts the locks to open',
    );
    const fromLock = search([lock.from], (room) => rooms[room].links);
    const isSideRoom = (room) => depths.get(room) + fromLock.get(room) > depths.get(lock.from);
    must(
      isSideRoom(lock.key) || !rooms.some(({ zone }, room) => zone === i && isSideRoom(room)),
      'a key lies in a side room',
    );
  });
}

export function checkDungeon(level, options) {
  const { roomSize: { min = 4, max = 10 } = {}, corridorWidth = 1 } = options;
  const { rooms } = level;
  const corridors = idsOf(checkLevel(level, options));
  const roomById = new Map();
  rooms.forEach((room, i) => {
    must(
      [room.width, room.height].every((side) => side >= min && side <= max),
      'rooms have the size that was asked',
    );
    for (const cell of cellsIn(room)) {
      must(corridors.delete(idOf(cell)), 'a floor is open, and belongs to one room');
      roomById.set(idOf(cell), i);
    }
  });
  for (const [id, room] of roomById)
    must(
      [id + 1, id + 8192].every((next) => (roomById.get(next) ?? room) === room),
      'rooms do not touch',
    );

  const doors = rooms.map(() => []);
  for (const first of corridors) {
    const cells = [...flood([first], corridors).keys()];
    for (const id of cells) corridors.delete(id);
    const doorByRoom = new Map();
    for (const id of cells) {
      for (const room of beside(cellOf(id)).map((next) => roomById.get(idOf(next))))
        if (room !== undefined) doorByRoom.set(room, [...(doorByRoom.get(room) ?? []), id]);
    }
    const ends = [...doorByRoom];
    must(ends.length === 2 && ends.every(([, ids]) => ids.length === corridorWidth), 'a corridor joins two doors');
    for (const end of [0, 1]) doors[ends[end][0]].push(`${ends[1 - end][0]}: ${sorted(ends[end][1])}`);
  }
  rooms.forEach((room, i) => {
    const listed = room.doors.map(({ cells, to }) => `${to}: ${sorted(cells.map(idOf))}`);
    must(`${listed.sort()}` === `${doors[i].sort()}`, 'doors are those of the corridors');
    must(`${room.links}` === `${room.doors.map(({ to }) => to)}`, 'links are those of the corridors');
  });

  const roomOf = (cell) => roomById.get(idOf(cell));
  must(roomOf(level.start) === 0 && roomOf(level.exit) === rooms.length - 1, 'the start is first and the exit last');
  const areas = rooms.map(({ width, height }) => width * height);
  must(areas.at(-1) >= sorted(areas)[areas.length >> 1], "the exit's room is at least the median");
  must(
    rooms.every(({ depth }) => depth <= 2 * rooms.at(-1).depth),
    'the exit is far from the start',
  );
  const locks = level.locks.map(({ cells, key }) => {
    const to = beside(cells[0])
      .map(roomOf)
      .find((room) => room !== undefined);
    const door = rooms[to]?.doors.find((each) => `${each.cells.map(idOf)}` === `${cells.map(idOf)}`);
    must(door && idOf(key) !== idOf(level.start), 'a lock is a door, and its key is not on the start');
    return { from: door.to, to, key: roomOf(key) };
  });
  checkRoutes(rooms, locks, options);
}

/** For all that has been placed on a level whose open cells could all be reached. */
export function checkPlaced(level, bodyWidth) {
  const { start, exit, locks, rooms, placed } = level;
  const doors = rooms.flatMap((room) => room.doors.flatMap(({ cells }) => cells));
  const allowed = freeIds(level, [start, exit, ...locks.map(({ key }) => key), ...doors]);
  must(
    placed.every((thing) => allowed.delete(idOf(thing))),
    'each thing has a free cell of its own',
  );
  const solids = placed.filter(({ solid }) => solid);
  for (const opened of new Set([0, locks.length >> 1, locks.length])) {
    const shut = locks.slice(opened).flatMap(({ cells }) => cells);
    const [before, after] = [shut, [...shut, ...solids]].map((blocked) => swept(level, bodyWidth, blocked));
    const inReach = solids.filter((thing) => before.has(idOf(thing)));
    must(after.size === before.size - inReach.length, 'solid things cut off no cell');
    must(
      inReach.every((thing) => beside(thing).some((cell) => after.has(idOf(cell)))),
      'a solid thing can be walked up to',
    );
  }
}

export function checkRoomGrid({ rooms, locks }, options) {
  must(rooms[0].x === 0 && rooms[0].y === 0, 'the start is at 0, 0');
  const spanOf = (axis) =>
    1 + Math.max(...rooms.map((room) => room[axis])) - Math.min(...rooms.map((room) => room[axis]));
  must(
    spanOf('x') <= (options.width ?? Infinity) && spanOf('y') <= (options.height ?? Infinity),
    'the rooms are within their bounds',
  );
  must(new Set(rooms.map(({ x, y }) => `${x} ${y}`)).size === rooms.length, 'each room has a place of its own');
  rooms.forEach(({ x, y, links }, room) => {
    const isNeighbour = (other) => Math.abs(other.x - x) + Math.abs(other.y - y) === 1 && other.links.includes(room);
    must(
      new Set(links).size === links.length && links.every((to) => isNeighbour(rooms[to])),
      'linked rooms are neighbours',
    );
  });
  must(
    rooms.slice(1).filter(({ links }) => links.length === 1).length >= (options.deadEnds ?? 1),
    'there are enough dead ends',
  );
  checkRoutes(rooms, locks, { loopShare: 0, ...options });
}

export function checkNodeMap(nodes, { rows, columns, paths }) {
  const byRow = Array.from({ length: rows }, (_, row) => nodes.filter((node) => node.row === row));
  must(
    nodes.length === byRow.flat().length && byRow.flat().every((node, i) => node === nodes[i]),
    'nodes come row by row',
  );
  must(byRow[0].length >= Math.min(2, paths, columns), 'there are two starts');
  const entered = new Set(nodes.flatMap(({ next }) => next.map((to) => nodes[to])));
  byRow.forEach((some, row) => {
    const taken = new Set(some.map(({ column }) => column).filter((column) => column >= 0 && column < columns));
    must(taken.size === some.length, 'each node has a column of its own');
    must(
      some.every((node) => entered.has(node) === row > 0 && node.next.length > 0 === row < rows - 1),
      'every node lies on a walk',
    );
    const links = some.flatMap(({ column, next }) => next.map((to) => [column, nodes[to]]));
    must(links.length <= paths, 'there are no more walks than asked');
    must(
      links.every(([from, to]) => to.row === row + 1 && Math.abs(to.column - from) <= 1),
      'links are short',
    );
    must(
      links.every(([a, b]) => links.every(([c, d]) => (a - c) * (b.column - d.column) >= 0)),
      'links never cross',
    );
  });
}
