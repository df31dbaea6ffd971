// What stitchRooms promises, checked from the level's cells and the rooms' text. Nothing here comes from the package.

import { beside, cellsIn, checkPlaced, flood, idOf, must, openCells, search } from '../promises.js';

const STEPS = { up: [0, -1], right: [1, 0], down: [0, 1], left: [-1, 0] };
const OPPOSITE = { up: 'down', right: 'left', down: 'up', left: 'right' };
const isHall = ({ kind }) => kind === 'hall';
const isSpecial = ({ kind }) => !['room', 'start', 'exit', 'hall'].includes(kind);
const sameItems = (a, b) => `${[...a].sort()}` === `${[...b].sort()}`;

function rowsInForm({ rows, mayFlipX, mayFlipY, mayRotate }, { flipX, flipY, angle }) {
  must(
    (mayFlipX || !flipX) && (mayFlipY || !flipY) && (mayRotate || angle === 0),
    'a room takes only the forms that it may',
  );
  const width = Math.max(...rows.map((row) => row.length));
  let cells = rows.map((row) => [...row.padEnd(width)]);
  if (flipX) for (const row of cells) row.reverse();
  if (flipY) cells.reverse();
  for (let turned = 0; turned < angle; turned += 90)
    cells = cells[0].map((_, x) => cells.map((row) => row[x]).reverse());
  return cells;
}

/** Each cell of each room, by id, with the letter that was typed there. */
function typedCells(level, sources) {
  const cells = new Map();
  level.rooms.forEach((room, index) => {
    const source = sources.find(({ name }) => name === room.name);
    must(source.weight !== 0 && room.kind === (source.kind ?? 'room'), 'a room is one of the usable rooms');
    const rows = rowsInForm(source, room);
    must(room.width === rows[0].length && room.height === rows.length, "a room's rectangle is the whole room");
    for (const { x, y } of cellsIn(room)) {
      const letter = rows[y - room.y][x - room.x];
      if (letter === ' ') continue;
      must(x >= 0 && y >= 0 && x < level.width && y < level.height, 'rooms lie inside the level');
      must(!cells.has(idOf({ x, y })), 'rooms do not overlap');
      cells.set(idOf({ x, y }), { x, y, letter, room: index });
    }
  });
  return cells;
}

function checkCells(level, cells, legend) {
  const listed = new Set(level.rooms.flatMap(({ doors }) => doors.flatMap((door) => door.cells.map(idOf))));
  for (const { x, y } of cellsIn(level)) {
    const { letter = ' ', room } = cells.get(idOf({ x, y })) ?? {};
    const meaning = legend[letter];
    if (letter === '+' || typeof meaning === 'object')
      must(level.isOpen(x, y) === listed.delete(idOf({ x, y })), 'a door is open only if it is linked');
    else must(level.isOpen(x, y) === !(' #'.includes(letter) || meaning === 'wall'), 'rooms are as they were drawn');
    const [found, expected] = [level.roomAt(x, y), level.rooms[room]];
    must(
      found?.name === expected?.name && found?.x === expected?.x && found?.y === expected?.y,
      "roomAt follows a room's shape",
    );
  }
  must(listed.size === 0, 'a door is open only if it is linked');
  const isMark = ({ letter }) => !'#.+<>'.includes(letter) && typeof legend[letter] !== 'object';
  must(
    sameItems(
      level.marks.map(({ type, x, y, room }) => [type, x, y, room].join()),
      [...cells.values()].filter(isMark).map(({ letter, x, y, room }) => [letter, x, y, room].join()),
    ),
    'marks are where they were typed',
  );
}

function checkUnusedDoors({ rooms, isOpen }, cells, legend) {
  const isShutDoor = ({ letter, x, y }) => (letter === '+' || typeof legend[letter] === 'object') && !isOpen(x, y);
  const listed = rooms.flatMap(({ unusedDoors }, room) =>
    unusedDoors.flatMap(({ cells: own, side }) => {
      const isBeyond = ({ x, y }) => cells.get(idOf({ x: x + STEPS[side][0], y: y + STEPS[side][1] }))?.room !== room;
      return own.some(isBeyond) ? own.map((cell) => `${idOf(cell)} ${room}`) : [];
    }),
  );
  const shut = [...cells.values()].filter(isShutDoor).map((cell) => `${idOf(cell)} ${cell.room}`);
  must(sameItems(listed, shut), 'unusedDoors are the doors that became wall');
}

function checkOrder({ rooms }, sources, { accept }) {
  if (!accept) return;
  const infoOf = (room) => sources.find(({ name }) => name === room.name);
  must(accept(infoOf(rooms[0]), { depth: 0 }), 'accept holds');
  rooms.forEach((room, first) => {
    if (isHall(room)) return;
    const reached = search([first], (each) => (each === first || isHall(rooms[each]) ? rooms[each].links : []));
    for (const other of [...reached.keys()].map((each) => rooms[each]))
      if (other !== room && !isHall(other) && other.depth <= room.depth)
        must(accept(infoOf(room), { depth: room.depth, previous: infoOf(other) }), 'accept holds');
  });
}

function checkLinks(level, cells, legend) {
  const steps = new Set();
  level.rooms.forEach(({ doors, links }, room) => {
    must(
      `${links}` === `${doors.map(({ to }) => to)}` && new Set(links).size === links.length,
      'links are those of the doors',
    );
    for (const { cells: own, to, side, way } of doors) {
      const back = level.rooms[to].doors.find((door) => door.to === room);
      const rulesOf = ([cell]) => legend[cells.get(idOf(cell)).letter] ?? {};
      must(back?.side === OPPOSITE[side] && way === rulesOf(own).way, 'linked doors fit');
      must(rulesOf(own).socket === rulesOf(back.cells).socket && (!way || way !== back.way), 'linked doors fit');
      const beyond = (cell) => idOf({ x: cell.x + STEPS[side][0], y: cell.y + STEPS[side][1] });
      const face = own.filter((cell) => cells.get(beyond(cell))?.room !== room);
      must(
        face.every((cell) => back.cells.map(idOf).includes(beyond(cell))),
        'linked doors fit',
      );
      for (const cell of face) steps.add(`${idOf(cell)} ${beyond(cell)}`);
    }
  });
  for (const cell of openCells(level)) {
    for (const next of beside(cell).filter(({ x, y }) => level.isOpen(x, y))) {
      const isCrossing = cells.get(idOf(cell)).room !== cells.get(idOf(next)).room;
      must(!isCrossing || steps.has(`${idOf(cell)} ${idOf(next)}`), 'floors meet only through linked doors');
    }
  }
}

/** Counts the rooms that are entered, and not the halls. */
function roomsFrom(rooms, first) {
  const distances = rooms.map((_, room) => (room === first ? 0 : Infinity));
  for (const waiting = [first]; waiting.length > 0; ) {
    const room = waiting.shift();
    for (const next of rooms[room].links) {
      const distance = distances[room] + (isHall(rooms[next]) ? 0 : 1);
      if (distance < distances[next]) waiting.push(next);
      distances[next] = Math.min(distances[next], distance);
    }
  }
  return distances;
}

function checkRooms({ rooms, width, height }, sources, options) {
  const exit = rooms.at(-1);
  const count = (keep) => rooms.filter(keep).length;
  must(count((room) => !isHall(room)) === options.rooms, 'there are as many rooms as asked');
  must(width <= (options.width ?? 4096) && height <= (options.height ?? 4096), 'the level is within its bounds');
  for (const [kind, room] of Object.entries({ start: rooms[0], exit })) {
    const hasOwn = sources.some((source) => source.kind === kind && source.weight !== 0);
    must(
      room.kind === (hasOwn ? kind : 'room') && count((each) => each.kind === kind) === +hasOwn,
      'the ends have their kinds',
    );
  }
  for (const { name, limit = Infinity } of sources) must(count((room) => room.name === name) <= limit, 'limit holds');

  const depths = roomsFrom(rooms, 0);
  must(
    rooms.every(({ depth }, i) => depth === depths[i]),
    'depth counts the rooms from the start',
  );
  must(
    rooms.every(({ depth }) => depth <= exit.depth),
    'no room is deeper than the exit',
  );
  must(exit.links.length === 1, 'the exit is a dead end');
  must(exit.depth === (options.exitDepth ?? exit.depth), 'the exit is as deep as asked');
  must(count((room) => isHall(room) && room.links.length < 2) === 0, 'no hall is a dead end');
  must(
    options.loopShare !== 0 || rooms.flatMap(({ links }) => links).length === 2 * rooms.length - 2,
    'there are no loops unless asked for',
  );

  const asked = Object.entries(options.special ?? {}).map(([kind, given]) => ({ kind, count: given, ...given }));
  must(count(isSpecial) === asked.reduce((sum, each) => sum + each.count, 0), 'special rooms are as asked');
  for (const { kind, count: wanted, minDepth = 0 } of asked) {
    must(count((room) => room.kind === kind && room.depth >= minDepth) === wanted, 'special rooms are as asked');
    must(count((room) => room.kind === kind && room.links.length > 1) === 0, 'a special room is a dead end');
  }
}

function checkHalls({ rooms }, { halls: { max = 3 } = {}, loopShare }) {
  if (loopShare !== 0) return;
  const inRow = [0];
  for (const room of search([0], (each) => rooms[each].links).keys())
    for (const next of rooms[room].links) inRow[next] ??= isHall(rooms[next]) ? inRow[room] + 1 : 0;
  must(Math.max(...inRow) <= max, 'there are no more halls in a row than asked');
}

function checkOneWayDoors({ rooms }) {
  const isOneWay = (room, door) => door.way || rooms[door.to].doors.find(({ to }) => to === room).way;
  const canPass = (room, door) => door.way !== 'in' && rooms[door.to].doors.find(({ to }) => to === room).way !== 'out';
  const reachable = (first, isAllowed) =>
    search([first], (room) => rooms[room].doors.filter((door) => isAllowed(room, door)).map(({ to }) => to));
  must(reachable(0, canPass).size === rooms.length, 'every room can be entered');
  must(
    rooms.every((_, room) => reachable(room, canPass).has(rooms.length - 1)),
    'the exit can be reached from every room',
  );
  rooms.forEach(({ doors }, room) => {
    for (const door of doors.filter((each) => isOneWay(room, each) && canPass(room, each)))
      must(
        !reachable(0, (_, other) => other !== door).has(rooms.length - 1),
        'one-way doors lie on the way to the exit',
      );
  });
}

function checkLocks(level, cells, { locks: wanted = 0, keysOn }) {
  const { rooms, locks, start, exit } = level;
  const roomOf = (cell) => cells.get(idOf(cell))?.room;
  must(roomOf(start) === 0 && roomOf(exit) === rooms.length - 1, 'the start is first and the exit last');
  must(locks.length === wanted, 'there are as many locks as asked');
  const open = new Set(openCells(level).map(idOf));
  must(flood([idOf(start)], open).size === open.size && open.has(idOf(exit)), 'every open cell can be reached');
  locks.forEach(({ cells: doorCells, key }, i) => {
    const shut = new Set(locks.slice(i).flatMap((lock) => lock.cells.map(idOf)));
    const reached = flood([idOf(start)], new Set([...open].filter((id) => !shut.has(id))));
    const from = roomOf(doorCells[0]);
    const door = rooms[from].doors.find((each) => sameItems(each.cells.map(idOf), doorCells.map(idOf)));
    must(door && rooms[from].zone < rooms[door.to].zone, "a lock is the half of a doorway on the start's side");
    must(
      reached.has(idOf(key)) && doorCells.flatMap(beside).some((cell) => reached.has(idOf(cell))),
      'a key and its lock come before that lock',
    );
    must(!reached.has(idOf(locks[i + 1]?.key ?? exit)), 'every lock is needed');
    must(i < locks.length - 1 || door.to === rooms.length - 1, "the last lock is the exit's door");
    const entered = new Set([...reached.keys()].map((id) => cells.get(id).room));
    must(
      rooms.every(({ zone }, room) => entered.has(room) === zone <= i),
      'a zone counts the locks to open',
    );
    must(!isSpecial(rooms[roomOf(key)]), 'a special room holds no key');
    must(
      (keysOn ?? '.<>').includes(cells.get(idOf(key)).letter) && idOf(key) !== idOf(start),
      'a key has a free cell, or its mark',
    );

    const toLock = (room) => roomsFrom(rooms, room)[from];
    const hasSpot = (room) =>
      !keysOn || level.marks.some((mark) => mark.room === room && mark.type === keysOn && idOf(mark) !== idOf(start));
    const isSideRoom = (room) =>
      rooms[room].kind === 'room' && hasSpot(room) && rooms[room].depth + toLock(room) > rooms[from].depth;
    must(
      isSideRoom(roomOf(key)) || !rooms.some(({ zone }, room) => zone === i && isSideRoom(room)),
      'a key lies in a side room',
    );
  });
}

export function checkStitched(level, { sources, options, legend = {}, onMarks = [] }) {
  const cells = typedCells(level, sources);
  checkCells(level, cells, legend);
  checkLinks(level, cells, legend);
  checkRooms(level, sources, options);
  checkUnusedDoors(level, cells, legend);
  checkOrder(level, sources, options);
  checkHalls(level, options);
  checkOneWayDoors(level);
  checkLocks(level, cells, options);
  const marked = new Set(level.marks.map(idOf));
  must(
    onMarks.every((thing) => cells.get(idOf(thing)).letter === 'c'),
    'on picks only its marks',
  );
  for (const thing of onMarks) marked.delete(idOf(thing));
  must(!level.placed.some((thing) => marked.has(idOf(thing))), 'nothing is placed on a mark');
  checkPlaced(level, 1);
}
