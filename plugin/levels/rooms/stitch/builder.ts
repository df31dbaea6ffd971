import type { Fork } from '../../../random/fork.js';
import { offsetOf } from '../set/fit.js';
import type { Template } from '../set/template.js';
import { Board, type Piece, roomBefore } from './board.js';
import { type Catalogue, type Kind, leadsTo, type Port, type Stock } from './catalogue.js';
import type { Job } from './job.js';
import { cellsForKey } from './locks.js';
import { testAfter } from './order.js';
import { keepShares, OWN_COPY_SHARE, wearAfter } from './variety.js';

/** What a new room is wanted for. */
export interface Order {
  readonly kind: Kind;
  /** On the way to the exit, doors may be one-way. */
  readonly isOnWay: boolean;
  /** The room must have a door that leads on to this kind. */
  readonly next: Kind | undefined;
}

/** How much work is left. It is counted in rooms weighed and tested, and never by the clock. */
export interface Budget {
  work: number;
  /** Where more rooms fit a door, only so many are weighed, picked at random. */
  readonly mostWeighed: number;
}

const ROOMS_TRIED_ON_A_DOOR = 8;
const RANDOM_PASSAGES_TRIED = 2;
/** Where only its own copy fits, a room gets it by this chance, or when the search is this urgent. */
const REPEAT_CHANCE = 1 / 4;
const URGENCY_TO_REPEAT = 4;
/** Keeps a tiny weight from rounding to 0. */
const LEAST_WEIGHT = 1e-100;
/** What trying a door or a room costs, beside 1 for weighing a room. */
const WORK_OF_A_TRY = 12;

const workOfTesting = ({ isRectangle, height, openEdges }: Template): number =>
  WORK_OF_A_TRY + (isRectangle ? 0 : height) + openEdges.length;

/** `factor` to the power of `ways`, up to the third. `**` may differ between engines. */
const forEachWay = (factor: number, ways: number): number =>
  (ways > 0 ? factor : 1) * (ways > 1 ? factor : 1) * (ways > 2 ? factor : 1);

/** Adds rooms to a board, each with the halls that lead to it. */
export class Builder {
  readonly board: Board;
  /** The kind for which there was last no place. Rooms with more doors to it get `urgency` times the weight, for each. */
  lacking: Kind | undefined = undefined;
  urgency = 1;
  /** The same for ordinary rooms, before there is no place left. */
  branching = 1;
  /** The same for rooms that can hold a key, once too few could. */
  keyUrgency = 1;
  /** By room. */
  readonly #uses: Uint16Array;
  readonly #candidates: Port[] = [];
  readonly #weights: number[] = [];

  constructor(
    private readonly random: Fork,
    private readonly catalogue: Catalogue,
    private readonly job: Job,
    private readonly budget: Budget,
  ) {
    this.board = new Board(job, catalogue.squareBits);
    this.#uses = new Uint16Array(catalogue.rooms.length);
  }

  addStart({ stocks }: Kind, next: Kind): Piece | undefined {
    const { accept } = this.job;
    let count = 0;
    for (const { ports, template, weight } of stocks) {
      const way = ports.find((port) => leadsTo(port, next));
      if (!way || (accept && !accept(template.info, { depth: 0, previous: undefined }))) continue;
      this.#candidates[count] = way;
      this.#weights[count++] = weight * this.#favour(way);
    }
    this.budget.work -= WORK_OF_A_TRY + stocks.length;
    for (; count > 0; count--) {
      const { stock, template } = this.#takeCandidate(count);
      if (this.board.fits(template, 0, 0)) return this.#put(stock, 0, 0, undefined);
    }
    return undefined;
  }

  /** Hangs a room on a door of `parent`. If there is no space, the board is left as it was. */
  addRoom(parent: Piece, from: Port, order: Order): Piece | undefined {
    if (!this.#isFreeBefore(parent, from)) return undefined;
    const { minHalls, maxHalls } = this.job;
    if (!from.fitsHall || maxHalls === 0) return this.#join(parent, from, order);
    for (let tried = 0; tried < RANDOM_PASSAGES_TRIED; tried++) {
      const room = this.#addAfterHalls(parent, from, order, this.random.between(minHalls, maxHalls));
      if (room) return room;
    }
    return (
      this.#addAfterHalls(parent, from, order, minHalls) ?? (minHalls > 0 ? this.#join(parent, from, order) : undefined)
    );
  }

  cutBackTo(pieces: number): void {
    while (this.board.pieces.length > pieces) this.#uses[this.board.takeLast().stock.room]--;
  }

  #isFreeBefore({ x, y }: Piece, { door }: Port): boolean {
    this.budget.work -= WORK_OF_A_TRY;
    return this.board.isFree(x + door.front.x, y + door.front.y);
  }

  #addAfterHalls(parent: Piece, from: Port, order: Order, halls: number): Piece | undefined {
    const pieces = this.board.pieces.length;
    const hallOrder = { kind: this.catalogue.halls, isOnWay: order.isOnWay, next: order.kind };
    let last = parent;
    let door: Port | undefined = from;
    while (door?.fitsHall && last.hallsInRow < halls) {
      const hall = this.#join(last, door, hallOrder);
      if (!hall) break;
      last = hall;
      door = this.#wayOn(hall, order);
    }
    const room = door && this.#join(last, door, order);
    if (!room) this.cutBackTo(pieces);
    return room;
  }

  #wayOn(hall: Piece, { kind, isOnWay }: Order): Port | undefined {
    const ways = hall.stock.ports.filter(
      (port) =>
        port !== hall.joining?.entrance &&
        leadsTo(port, kind) &&
        (isOnWay || !port.door.way) &&
        this.#isFreeBefore(hall, port),
    );
    return ways.length > 1 ? ways[this.random.below(ways.length)] : ways[0];
  }

  /** Picks one piece by weight, and puts it door to door with `parent`. */
  #join(parent: Piece, from: Port, order: Order): Piece | undefined {
    let count = this.#weighCandidates(parent, from, order);
    for (let tried = 0; count > 0 && tried < ROOMS_TRIED_ON_A_DOOR; tried++, count--) {
      const entrance = this.#takeCandidate(count);
      const offset = offsetOf(from.door, entrance.door);
      const x = parent.x + offset.x;
      const y = parent.y + offset.y;
      this.budget.work -= workOfTesting(entrance.template);
      if (this.board.fits(entrance.template, x, y))
        return this.#put(entrance.stock, x, y, { parent, from, entrance, isOnWay: order.isOnWay });
    }
    return undefined;
  }

  /** Lists the entrances that may be used, with their weights, and gives their number. */
  #weighCandidates(parent: Piece, from: Port, { kind, isOnWay, next }: Order): number {
    const isHall = kind === this.catalogue.halls;
    const needsHall = !isHall && from.fitsHall && parent.hallsInRow < this.job.minHalls;
    const previous = isHall ? parent : roomBefore(parent);

    const entrances = this.#sampleOf(kind.entrances[from.mate]);
    this.budget.work -= entrances.length;
    const { accept } = this.job;
    const mayGo = accept && !isHall && testAfter(parent, this.board.pieces, accept);
    let count = 0;
    for (const entrance of entrances) {
      const { stock, template } = entrance;
      if (this.#uses[stock.room] >= template.limit || (needsHall && entrance.fitsHall)) continue;
      if ((entrance.door.way && !isOnWay) || next?.waysOn[entrance.index] === 0) continue;
      if (!mayGo || mayGo(template.info)) this.#candidates[count++] = entrance;
    }
    this.#weigh(count, kind, previous.stock);
    // A room that fits only itself would fill the level, so the search mostly looks for another way.
    const { room } = previous.stock;
    const isRepeat =
      count > 0 && this.#candidates[0].stock.room === room && this.#candidates[count - 1].stock.room === room;
    const mayAvoid = !isHall && kind.rooms.length > 1 && this.urgency < URGENCY_TO_REPEAT;
    return isRepeat && mayAvoid && this.random.fraction() >= REPEAT_CHANCE ? 0 : count;
  }

  #sampleOf(entrances: readonly Port[]): readonly Port[] {
    const length = this.budget.mostWeighed;
    if (entrances.length <= length) return entrances;
    return Array.from({ length }, () => entrances[this.random.below(entrances.length)]);
  }

  #weigh(count: number, { hasEqualWeights }: Kind, previous: Stock): void {
    for (let i = 0; i < count; i++) {
      const entrance = this.#candidates[i];
      const weight = entrance.weight * this.#favour(entrance) * wearAfter(this.#uses[entrance.stock.room]);
      this.#weights[i] = Math.max(
        LEAST_WEIGHT,
        entrance.stock.room === previous.room ? weight * OWN_COPY_SHARE : weight,
      );
    }
    if (!hasEqualWeights) keepShares(this.#candidates.slice(0, count), this.#weights, this.#uses, previous);
  }

  #favour({ index, template }: Port): number {
    if (this.branching === 1 && !this.lacking) return 1;
    const forBranching = forEachWay(this.branching, this.catalogue.ordinary.waysOn[index]);
    const favour = this.lacking ? forBranching * forEachWay(this.urgency, this.lacking.waysOn[index]) : forBranching;
    const isWantedForKey = this.keyUrgency > 1 && cellsForKey(template, false, this.job.keysOn).length > 0;
    return isWantedForKey ? favour * this.keyUrgency : favour;
  }

  /** Picks one of the first `count` candidates by weight, and moves the last into its place. */
  #takeCandidate(count: number): Port {
    const [candidates, weights] = [this.#candidates, this.#weights];
    let total = 0;
    for (let i = 0; i < count; i++) total += weights[i];
    let chosen = 0;
    for (let left = total * this.random.fraction(); chosen < count - 1 && left >= weights[chosen]; chosen++)
      left -= weights[chosen];
    const port = candidates[chosen];
    candidates[chosen] = candidates[count - 1];
    weights[chosen] = weights[count - 1];
    this.budget.work -= count >> 2;
    return port;
  }

  #put(stock: Stock, x: number, y: number, joining: Piece['joining']): Piece {
    this.#uses[stock.room]++;
    this.budget.work -= 2 * WORK_OF_A_TRY;
    return this.board.put(stock, x, y, joining);
  }
}
