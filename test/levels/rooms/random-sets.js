// Random sets of typed rooms, with options to stitch them by.

import { Rng } from 'phaser-twister/core';
import { cellsIn } from '../promises.js';

export const LEGEND = { '~': 'wall', S: { socket: 'cave' }, i: { way: 'in' }, o: { way: 'out' } };

const STEPS = { up: [0, -1], right: [1, 0], down: [0, 1], left: [-1, 0] };
const SIZE = 24;

class Canvas {
  rows = Array.from({ length: SIZE }, () => new Array(SIZE).fill(' '));

  at(x, y) {
    return this.rows[y]?.[x] ?? ' ';
  }

  paint(cells, letter, over = undefined) {
    for (const { x, y } of cells) if (!over || this.at(x, y) === over) this.rows[y][x] = letter;
  }

  cellsOf(letter) {
    return cellsIn({ width: SIZE, height: SIZE }).filter(({ x, y }) => this.at(x, y) === letter);
  }
}

/** Rectangles that share one cell, inside a wall. */
function drawBody(rng, { size, isRectangle, thickness }) {
  const canvas = new Canvas();
  const parts = Array.from({ length: isRectangle ? 1 : rng.between(1, 3) }, () => {
    const [width, height] = [size.width ?? rng.between(2, size), size.height ?? rng.between(2, size)];
    return { x: 11 - rng.below(width), y: 11 - rng.below(height), width, height };
  });
  for (const part of parts) canvas.paint(cellsIn(part), '.');
  for (const { x, y, width, height } of parts) {
    const around = { x: x - thickness, y: y - thickness, width: width + 2 * thickness, height: height + 2 * thickness };
    canvas.paint(cellsIn(around), '#', ' ');
  }
  return canvas;
}

/** Cuts a door through the wall wherever there is floor behind and the outside before. */
function cutDoor(rng, canvas, side, { letter, span, thickness, isOnGrid }) {
  const [across, down] = STEPS[side];
  const line = ({ x, y }, steps, from = 0, length = span) =>
    Array.from({ length }, (_, i) => ({
      x: x + steps * across + (from + i) * Math.abs(down),
      y: y + steps * down + (from + i) * Math.abs(across),
    }));
  const isAll = (cells, letters) => cells.every(({ x, y }) => letters.includes(canvas.at(x, y)));
  const through = (cell, ...more) => Array.from({ length: thickness }, (_, i) => line(cell, i + 1, ...more)).flat();
  const places = canvas
    .cellsOf('.')
    .filter((cell) => isAll(line(cell, 0), '.') && isAll(line(cell, thickness + 1), ' '))
    .filter((cell) => isAll(through(cell), '#') && isAll(through(cell, -1, span + 2), '#. '));
  if (places.length > 0) canvas.paint(through(isOnGrid ? places[0] : rng.pick(places)), letter);
  return places.length > 0;
}

/** Takes the wall off the top, so that floor lies open to the outside. */
function openTop(canvas) {
  const [{ y: top }] = canvas.cellsOf('.');
  canvas.paint(
    canvas.cellsOf('#').filter(({ y }) => y < top),
    ' ',
  );
}

function randomRoom(rng, style, name, kind) {
  const isHall = kind === 'hall';
  const thickness = style.isOnGrid ? style.thickness : rng.between(1, style.thickness);
  const size = style.isOnGrid ? { width: 4, height: 3 } : isHall ? 3 : 8;
  const canvas = drawBody(rng, { size, isRectangle: style.isOnGrid || isHall, thickness });
  const isOpen = style.hasOpenSides && rng.bool(0.4);
  if (isOpen) openTop(canvas);
  const sides = rng.shuffle(Object.keys(STEPS).filter((side) => !isOpen || side !== 'up'));
  const doors = sides.slice(0, isHall ? rng.pick([2, 2, 3]) : rng.pick([1, 2, 3, 4, 4, 4])).filter((side) => {
    const letter = rng.pick(style.doorLetters);
    return cutDoor(rng, canvas, side, { letter, span: rng.pick(style.spans), thickness, isOnGrid: style.isOnGrid });
  });
  const ends = rng.bool(0.3) ? ['<', '>'] : [];
  for (const letter of [...ends, ...'rc'.slice(rng.below(3))]) canvas.paint([rng.pick(canvas.cellsOf('.'))], letter);
  if (rng.bool(0.3)) canvas.paint([rng.pick(canvas.cellsOf('#'))], '~');

  const filled = canvas.rows.map((row) => row.join('').trimEnd()).filter(Boolean);
  const indent = Math.min(...filled.map((row) => row.search(/\S/)));
  const fields = { weight: rng.pick([1, 1, 1, 1, 1, 0, 0.2, 5]), ...(rng.bool(0.15) && { limit: rng.between(1, 3) }) };
  return doors.length > 0 ? [{ name, kind, rows: filled.map((row) => row.slice(indent)), ...fields }] : [];
}

function randomOptions(rng, style, kinds) {
  const rooms = rng.pick([2, 3, 5, 8, 12, 12, 20, 30]);
  const options = { rooms, loopShare: rng.pick([0, 0.25, 1, 1]) };
  const specials = kinds.includes('shop') && rooms > 4 ? rng.between(0, 2) : 0;
  if (specials > 0) options.special = { shop: { count: specials, minDepth: rng.between(0, rooms > 8 ? 3 : 2) } };
  const longest = rooms - 1 - specials;
  if (rng.bool(0.3)) options.exitDepth = rng.between(Math.min(longest, Math.ceil(1.5 * Math.sqrt(rooms))), longest);
  if (!style.doorLetters.includes('i') && rng.bool())
    options.locks = rng.between(1, options.exitDepth ?? Math.min(4, longest));
  if (rng.bool())
    options.halls = rng.pick([
      { min: 0, max: 0 },
      { min: 0, max: 2 },
      { min: 2, max: 2 },
    ]);
  if (rng.bool(0.3)) {
    const side = Math.ceil(Math.sqrt(rooms * (kinds.includes('hall') ? 4 : 1.6)));
    const [width, height] = style.isOnGrid ? [4 + 2 * style.thickness, 3 + 2 * style.thickness] : [12, 12];
    Object.assign(options, { width: side * width, height: side * height });
  }
  return options;
}

const FREEDOMS = ['mayFlipX', 'mayFlipY', 'mayRotate'];

/** Hard rooms come late, no room follows its copy, and some pairs never meet. */
export const ORDERS = {
  late: ({ properties }, { depth }) => depth >= properties.least,
  varied: ({ name }, { previous }) => name !== previous?.name,
  listed: ({ properties }, { previous }) => !properties.notAfter.includes(previous?.name),
};

/** Adds forms, an order, and spots for keys and furniture. */
function addRules(rng, sources, options) {
  for (const source of sources) {
    for (const freedom of FREEDOMS) source[freedom] = rng.bool(0.4);
    const isHard = source.kind === 'room' && rng.bool(0.25);
    source.properties = { least: isHard ? rng.between(1, 3) : 0, notAfter: [rng.pick(sources).name] };
  }
  if (rng.bool(0.7)) options.order = rng.pick(Object.keys(ORDERS));
  if (options.locks < 4) options.keysOn = 'c';
}

/** `options.order` names the function for `accept`. Every odd seed has rules. */
export function randomCase(seed) {
  const rng = new Rng(`set ${seed}`);
  const style = {
    isOnGrid: rng.bool(0.4),
    thickness: rng.pick([1, 1, 2, 3]),
    hasOpenSides: rng.bool(0.3),
    spans: rng.pick([[1], [2], [1, 2]]),
    doorLetters: rng.pick([['+'], ['+'], ['+', '+', 'S'], ['+', '+', '+', '+', 'i', 'o']]),
  };
  const extra = [['start', 'start'], ['exit', 'exit', 'exit'], ['shop', 'shop', 'shop'], new Array(12).fill('hall')];
  const kinds = [...new Array(rng.between(6, 16)).fill('room'), ...extra.filter(() => rng.bool()).flat()];
  const sources = kinds.flatMap((kind, i) => randomRoom(rng, style, `${kind} ${i}`, kind));
  const options = randomOptions(rng, style, kinds);
  if (seed % 2 === 1) addRules(rng, sources, options);
  return { sources, options };
}

export const withAccept = ({ order, ...options }) => ({ ...options, accept: ORDERS[order] });
