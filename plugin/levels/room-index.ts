import type { Grid } from './grid.js';
import type { Room } from './types.js';

export type RoomNumbers = Uint16Array | Uint32Array;

/** Writes `number` into each cell of the room with that number. Rooms count from 1. */
type PaintRoom = (numbers: RoomNumbers, number: number) => void;

/** Which room holds each cell. It is worked out when it is first needed. */
export class RoomIndex {
  #numbers: RoomNumbers | undefined = undefined;

  /** @param paintRoom For rooms that are not just their rectangles. */
  constructor(
    private readonly grid: Grid,
    private rooms: readonly Room[],
    private readonly paintRoom?: PaintRoom,
  ) {}

  /** For each cell, the number of its room, or 0. */
  get numbers(): RoomNumbers {
    if (this.#numbers) return this.#numbers;
    // A game may go on to sort or shuffle the level's own list.
    this.rooms = [...this.rooms];
    this.#numbers = new (this.rooms.length < 0xffff ? Uint16Array : Uint32Array)(this.grid.open.length);
    for (let number = 1; number <= this.rooms.length; number++)
      (this.paintRoom ?? this.#paintRectangle).call(this, this.#numbers, number);
    return this.#numbers;
  }

  numberOf(room: Room): number {
    return this.rooms.indexOf(room) + 1;
  }

  roomAt(x: number, y: number): Room | undefined {
    const number = this.numbers[this.grid.findForGame('roomAt', x, y)];
    return number > 0 ? this.rooms[number - 1] : undefined;
  }

  #paintRectangle(numbers: RoomNumbers, number: number): void {
    const { grid } = this;
    const { x, y, width, height } = this.rooms[number - 1];
    for (let row = y; row < y + height; row++) numbers.fill(number, grid.indexAt(x, row), grid.indexAt(x + width, row));
  }
}
