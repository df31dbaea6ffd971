import { MAX_CELLS } from '../../../common/map-size.js';
import type { Point } from '../../../common/math/point.js';
import { overlapOf, touchOf } from '../set/fit.js';
import { OUTSIDE } from '../set/shape.js';
import type { Template } from '../set/template.js';
import type { Port, Stock } from './catalogue.js';

export interface Bounds {
  readonly left: number;
  readonly top: number;
  readonly right: number;
  readonly bottom: number;
}

/** How a piece hangs from the piece before it. */
export interface Joining {
  readonly parent: Piece;
  /** The parent's door. */
  readonly from: Port;
  readonly entrance: Port;
  /** Whether it is part of the way to the exit. */
  readonly isOnWay: boolean;
}

/** A room or a hall on the board. */
export interface Piece extends Point {
  readonly index: number;
  readonly stock: Stock;
  readonly template: Template;
  /** The start has none. */
  readonly joining: Joining | undefined;
  /** Before any loops are linked. */
  readonly depth: number;
  /** Up to and including this piece; 0 for a room. */
  readonly hallsInRow: number;
  /** Of this piece and all before it. */
  readonly bounds: Bounds;
}

/** The piece itself, or the room that its halls hang from. */
export function roomBefore(piece: Piece): Piece {
  let room = piece;
  while (room.hallsInRow > 0 && room.joining) room = room.joining.parent;
  return room;
}

const NO_PIECES: readonly Piece[] = [];

/** Pieces on a plane with no fixed corner. The last to be put is the first to be taken off. */
export class Board {
  readonly pieces: Piece[] = [];
  /** The plane is cut into squares, and each lists the pieces that reach into it. */
  readonly #squares: Map<number, Piece[]> = new Map();

  /** @param squareBits A square's side is two to this power. It changes no result. */
  constructor(
    private readonly most: { readonly width: number; readonly height: number },
    private readonly squareBits: number,
  ) {}

  pieceAt(x: number, y: number): Piece | undefined {
    for (const piece of this.#square(x >> this.squareBits, y >> this.squareBits))
      if (piece.template.shape.at(x - piece.x, y - piece.y) !== OUTSIDE) return piece;
    return undefined;
  }

  /** A quick test that spares trying every room on a door that leads nowhere. */
  isFree(x: number, y: number): boolean {
    return this.#isAllowed(this.#boundsWith(x, y, 1, 1)) && !this.pieceAt(x, y);
  }

  fits(template: Template, x: number, y: number): boolean {
    const { width, height } = template;
    if (!this.#isAllowed(this.#boundsWith(x, y, width, height))) return false;
    const { squareBits } = this;
    const reach = template.openEdges.length > 0 ? 1 : 0;
    for (let row = (y - reach) >> squareBits; row <= (y + height - 1 + reach) >> squareBits; row++) {
      for (let column = (x - reach) >> squareBits; column <= (x + width - 1 + reach) >> squareBits; column++) {
        for (const other of this.#square(column, row)) {
          const across = other.x - x;
          const down = other.y - y;
          if (across > width || down > height || -across > other.template.width || -down > other.template.height)
            continue;
          if (overlapOf(template, other.template, across, down)) return false;
          if (reach > 0 && touchOf(template, other.template, across, down)) return false;
        }
      }
    }
    return true;
  }

  put(stock: Stock, x: number, y: number, joining?: Joining): Piece {
    const { template } = stock;
    const isHall = template.kind === 'hall';
    const piece: Piece = {
      index: this.pieces.length,
      stock,
      template,
      x,
      y,
      joining,
      depth: joining ? joining.parent.depth + (isHall ? 0 : 1) : 0,
      hallsInRow: joining && isHall ? joining.parent.hallsInRow + 1 : 0,
      bounds: this.#boundsWith(x, y, template.width, template.height),
    };
    this.pieces.push(piece);
    this.#forSquaresOf(piece, (square) => square.push(piece));
    return piece;
  }

  takeLast(): Piece {
    const piece = this.pieces.pop() as Piece;
    this.#forSquaresOf(piece, (square) => square.pop());
    return piece;
  }

  #square(column: number, row: number): readonly Piece[] {
    return this.#squares.get(keyOf(column, row)) ?? NO_PIECES;
  }

  #forSquaresOf({ x, y, template }: Piece, visit: (square: Piece[]) => void): void {
    const { squareBits } = this;
    for (let row = y >> squareBits; row <= (y + template.height - 1) >> squareBits; row++) {
      for (let column = x >> squareBits; column <= (x + template.width - 1) >> squareBits; column++) {
        let square = this.#squares.get(keyOf(column, row));
        if (!square) {
          square = [];
          this.#squares.set(keyOf(column, row), square);
        }
        visit(square);
      }
    }
  }

  #boundsWith(x: number, y: number, width: number, height: number): Bounds {
    const { pieces } = this;
    if (pieces.length === 0) return { left: x, top: y, right: x + width, bottom: y + height };
    const { left, top, right, bottom } = pieces[pieces.length - 1].bounds;
    return {
      left: Math.min(left, x),
      top: Math.min(top, y),
      right: Math.max(right, x + width),
      bottom: Math.max(bottom, y + height),
    };
  }

  #isAllowed({ left, top, right, bottom }: Bounds): boolean {
    const width = right - left;
    const height = bottom - top;
    return width <= this.most.width && height <= this.most.height && width * height <= MAX_CELLS;
  }
}

/** No level reaches 2^13 squares from its start. */
function keyOf(column: number, row: number): number {
  return (row << 14) + column;
}
