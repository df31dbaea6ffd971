import type { Level, MapNode, Point, RoomGrid, StitchedLevel } from 'phaser-twister/core';

export const MARKS = {
  start: '#35d04a',
  exit: '#ff4757',
  lock: '#3d8bff',
  key: '#ffc233',
  chest: '#a5601e',
  monster: '#b03fd9',
  mark: '#f08fb0',
};
export const TERRAIN_COLOURS = { water: '#2f5fb3', sand: '#e0cd94', grass: '#6aa85a', rock: '#6f6b78' };

const ROCK = '#0c0a16';
const WALL = '#3a3452';
const CORRIDOR = '#8f8aa3';
const ZONES = ['#d9d4c5', '#a9c7dc', '#dcb9cf', '#b9d6a9', '#e3c49c'];

/** Its sizes are in tiles. */
export interface Picture {
  width: number;
  height: number;
  paint(pen: Pen): void;
}

/** Paints in tiles, and notes which marks it has used, for the legend. */
export class Pen {
  readonly used: Set<keyof typeof MARKS> = new Set();

  constructor(readonly context: CanvasRenderingContext2D) {}

  box({ x, y }: Point, colour: string, size: number = 1): void {
    this.context.fillStyle = colour;
    this.context.fillRect(x + (1 - size) / 2, y + (1 - size) / 2, size, size);
  }

  line(from: Point, to: Point, width: number): void {
    const { context } = this;
    Object.assign(context, { strokeStyle: CORRIDOR, lineWidth: width });
    context.beginPath();
    context.moveTo(from.x + 0.5, from.y + 0.5);
    context.lineTo(to.x + 0.5, to.y + 0.5);
    context.stroke();
  }

  /** A key and its lock have the same label. */
  mark(at: Point, kind: keyof typeof MARKS, label: string = '', size: number = 1.5): void {
    const { context } = this;
    this.used.add(kind);
    context.fillStyle = MARKS[kind];
    context.beginPath();
    context.roundRect(
      at.x + (1 - size) / 2,
      at.y + (1 - size) / 2,
      size,
      size,
      kind === 'lock' || kind === 'chest' ? 0 : size,
    );
    context.fill();
    context.save();
    context.translate(at.x + 0.5, at.y + 0.55);
    context.scale(size / 12, size / 12);
    Object.assign(context, {
      fillStyle: ROCK,
      font: 'bold 10px sans-serif',
      textAlign: 'center',
      textBaseline: 'middle',
    });
    context.fillText(label, 0, 0);
    context.restore();
  }
}

export interface Look {
  colourAt?(x: number, y: number): string;
  /** Paints all the ground, in place of the colours. */
  paintGround?(context: CanvasRenderingContext2D): void;
  /** How many of `placed`, from the first, are chests. By default the solid things are. */
  chests?: number;
}

export function pictureOfLevel(
  level: Level | StitchedLevel,
  { colourAt, paintGround, chests = 0 }: Look = {},
): Picture {
  const { width, height } = level;
  const groundAt = (x: number, y: number): string => {
    const room = level.roomAt(x, y);
    if (!level.isOpen(x, y)) return room ? WALL : ROCK;
    if (room && 'kind' in room && room.kind === 'hall') return CORRIDOR;
    return room || level.rooms.length === 0 ? ZONES[(room?.zone ?? 0) % ZONES.length] : CORRIDOR;
  };
  const paint = (pen: Pen): void => {
    if (paintGround) paintGround(pen.context);
    else
      for (let y = 0; y < height; y++) for (let x = 0; x < width; x++) pen.box({ x, y }, (colourAt ?? groundAt)(x, y));
    for (const mark of 'marks' in level ? level.marks : []) pen.mark(mark, 'mark', [...mark.type][0], 0.9);
    for (const [i, thing] of level.placed.entries())
      pen.mark(thing, thing.solid || i < chests ? 'chest' : 'monster', '', 0.9);
    level.locks.forEach(({ cells, key }, i) => {
      for (const cell of cells) pen.mark(cell, 'lock', `${i + 1}`);
      pen.mark(key, 'key', `${i + 1}`);
    });
    pen.mark(level.start, 'start', 'S');
    pen.mark(level.exit, 'exit', 'E');
  };
  return { width, height, paint };
}

export function pictureOfRoomGrid({ rooms, locks }: RoomGrid): Picture {
  const [left, top] = [Math.min(...rooms.map(({ x }) => x)), Math.min(...rooms.map(({ y }) => y))];
  const places = rooms.map(({ x, y }) => ({ x: 6 * (x - left) + 3, y: 6 * (y - top) + 3 }));
  const paint = (pen: Pen): void => {
    for (const [i, { links }] of rooms.entries()) for (const to of links) pen.line(places[i], places[to], 1);
    for (const [i, { zone }] of rooms.entries()) pen.box(places[i], ZONES[zone % ZONES.length], 4);
    pen.mark(places[0], 'start', 'S', 2.4);
    pen.mark(places[rooms.length - 1], 'exit', 'E', 2.4);
    locks.forEach(({ from, to, key }, i) => {
      pen.mark(
        { x: (places[from].x + places[to].x) / 2, y: (places[from].y + places[to].y) / 2 },
        'lock',
        `${i + 1}`,
        1.8,
      );
      pen.mark({ x: places[key].x + 1, y: places[key].y + 1 }, 'key', `${i + 1}`, 1.8);
    });
  };
  return { width: Math.max(...places.map(({ x }) => x)) + 4, height: Math.max(...places.map(({ y }) => y)) + 4, paint };
}

/** From the bottom row up. */
export function pictureOfNodeMap(nodes: MapNode[], columns: number): Picture {
  const lastRow = nodes[nodes.length - 1].row;
  const placeOf = ({ row, column }: MapNode): Point => ({ x: 7 * column + 3, y: 4 * (lastRow - row) + 2 });
  const paint = (pen: Pen): void => {
    for (const node of nodes) for (const to of node.next) pen.line(placeOf(node), placeOf(nodes[to]), 0.3);
    for (const node of nodes) {
      if (node.row === 0) pen.mark(placeOf(node), 'start', 'S', 2);
      else if (node.next.length === 0) pen.mark(placeOf(node), 'exit', 'E', 2);
      else pen.box(placeOf(node), ZONES[0], 1.5);
    }
  };
  return { width: 7 * columns, height: 4 * lastRow + 5, paint };
}

/** Gives the marks that it used. */
export function paintOn(canvas: HTMLCanvasElement, picture: Picture, pixels: number): Pen['used'] {
  const scale = Math.max(2, Math.round(pixels / Math.max(picture.width, picture.height)));
  Object.assign(canvas, { width: picture.width * scale, height: picture.height * scale });
  const context = canvas.getContext('2d') as CanvasRenderingContext2D;
  context.fillStyle = ROCK;
  context.fillRect(0, 0, canvas.width, canvas.height);
  context.scale(scale, scale);
  const pen = new Pen(context);
  picture.paint(pen);
  return pen.used;
}
