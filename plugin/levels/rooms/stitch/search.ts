import { clamp } from '../../../common/math/clamp.js';
import type { Fork } from '../../../random/fork.js';
import { MAX_DOORS } from '../set/doors.js';
import type { Board, Piece } from './board.js';
import { type Budget, Builder, type Order } from './builder.js';
import { type Catalogue, type Kind, leadsTo } from './catalogue.js';
import { greatestDepth, type Job } from './job.js';
import { hasRoomForKeys } from './locks.js';

/** Rooms and halls that are joined as a tree. */
export interface Layout {
  readonly board: Board;
  readonly exit: Piece;
  /** The special rooms, each with the least depth that it may have. */
  readonly specials: ReadonlyMap<Piece, number>;
}

/** The rooms of one kind that lie off the way to the exit. */
interface SideRooms extends Order {
  readonly minDepth: number;
  /** How many are still to be placed. */
  left: number;
  /** The doors that may yet take one, each as a piece's index times `MAX_DOORS`, plus the door's. */
  doors: number[];
  /** How many rooms those doors could take if none of them branched, before they got deeper than the exit. */
  spareDepth: number;
}

interface Step {
  readonly room: Piece;
  readonly piecesBefore: number;
  readonly side: SideRooms | undefined;
}

/** The share of the urgency that is kept whenever the search gets further than before. */
const CALMING = 0.9;
const MAX_URGENCY = 100;
/** How much `spareDepth` is wanted for each room that is still to come. Many of the doors will turn out to be blocked. */
const SPARE_DEPTH = 4;
const BRANCHING_STEP = 1.25;

/**
 * Makes the way to the exit, room by room, and then hangs the other rooms on free doors. When it is stuck it takes some
 * rooms back: a few at first, and more each time that it fails to get further, until it starts again.
 */
class Search {
  readonly #builder: Builder;
  readonly #steps: Step[] = [];
  /** The ordinary rooms first. */
  readonly #sides: SideRooms[];
  /** How many of the pieces have their doors in those lists. */
  #listed = 0;

  constructor(
    private readonly random: Fork,
    private readonly catalogue: Catalogue,
    private readonly job: Job,
    private readonly exitDepth: number,
    private readonly budget: Budget,
  ) {
    this.#builder = new Builder(random, catalogue, job, budget);
    const ordinary = { kind: 'room', count: greatestDepth(job) - exitDepth, minDepth: 0 };
    this.#sides = [ordinary, ...job.specials].map(({ kind, count, minDepth }) => ({
      kind: catalogue.kind(kind),
      isOnWay: false,
      next: undefined,
      minDepth,
      left: count,
      doors: [],
      spareDepth: 0,
    }));
  }

  run(): Layout | undefined {
    const [steps, builder] = [this.#steps, this.#builder];
    let [furthest, stalls] = [0, 0];
    while (this.budget.work > 0) {
      const isFull = steps.length === this.job.rooms;
      if (isFull && hasRoomForKeys(builder.board.pieces, this.job)) return this.#layout();
      if (isFull && this.job.keysOn !== undefined) builder.keyUrgency = Math.min(MAX_URGENCY, 2 * builder.keyUrgency);
      const lacking = isFull ? this.catalogue.ordinary : this.#addRoom();
      if (lacking) {
        stalls++;
        builder.lacking = lacking;
        builder.urgency = Math.min(MAX_URGENCY, builder.urgency + 1);
        this.#takeBack(1 + this.random.below(1 + ((stalls * stalls) >> 1)));
        if (steps.length === 0) [furthest, stalls] = [0, 0];
      } else if (steps.length > furthest) {
        [furthest, stalls] = [steps.length, 0];
        builder.urgency = 1 + (builder.urgency - 1) * CALMING;
      }
    }
    return undefined;
  }

  /** Gives the kind for which there is no place, if it fails. */
  #addRoom(): Kind | undefined {
    const depth = this.#steps.length;
    if (depth <= this.exitDepth) return this.#extendWay(depth) ? undefined : this.#kindAt(depth);
    const [ordinary] = this.#sides;
    const side = this.#pickSide();
    // A place for a special room may still come.
    if (this.#branchOff(side) || (ordinary.left > 0 && this.#branchOff(ordinary))) return undefined;
    return side.kind;
  }

  #kindAt(depth: number): Kind {
    const { starts, ordinary, exits } = this.catalogue;
    return depth === 0 ? starts : depth === this.exitDepth ? exits : ordinary;
  }

  #extendWay(depth: number): boolean {
    const builder = this.#builder;
    const piecesBefore = builder.board.pieces.length;
    const kind = this.#kindAt(depth);
    const next = depth < this.exitDepth ? this.#kindAt(depth + 1) : undefined;
    if (depth === 0) return this.#keep(builder.addStart(kind, next as Kind), piecesBefore, undefined);

    const last = this.#steps[depth - 1].room;
    const doors = last.stock.ports.filter((port) => port !== last.joining?.entrance && leadsTo(port, kind));
    while (doors.length > 0) {
      const room = builder.addRoom(last, this.random.takeFrom(doors), { kind, isOnWay: true, next });
      if (room) return this.#keep(room, piecesBefore, undefined);
    }
    return false;
  }

  /** Each room that is still to be placed is as likely as any other. */
  #pickSide(): SideRooms {
    let pick = this.random.below(this.job.rooms - this.#steps.length);
    return this.#sides.find(({ left }) => {
      pick -= left;
      return pick < 0;
    }) as SideRooms;
  }

  #branchOff(side: SideRooms): boolean {
    const { pieces } = this.#builder.board;
    const piecesBefore = pieces.length;
    for (; this.#listed < piecesBefore; this.#listed++) this.#listDoors(pieces[this.#listed]);
    if (side === this.#sides[0]) this.#keepSpareDoors(side);
    while (side.doors.length > 0) {
      const door = this.random.takeFrom(side.doors);
      const parent = pieces[Math.floor(door / MAX_DOORS)];
      side.spareDepth -= this.exitDepth - parent.depth;
      const room = this.#builder.addRoom(parent, parent.stock.ports[door % MAX_DOORS], side);
      if (room) return this.#keep(room, piecesBefore, side);
    }
    return false;
  }

  /** A large level must keep enough free doors, or its branches all die out. */
  #keepSpareDoors({ spareDepth, left }: SideRooms): void {
    const builder = this.#builder;
    const isShort = spareDepth < SPARE_DEPTH * left;
    builder.branching = clamp(builder.branching * (isShort ? BRANCHING_STEP : 1 / BRANCHING_STEP), 1, MAX_URGENCY);
  }

  #listDoors({ index, stock, template, depth, joining }: Piece): void {
    const mayBranch = index === 0 || template.kind === 'room' || template.kind === 'hall';
    if (!mayBranch || depth >= this.exitDepth) return;
    this.budget.work -= stock.ports.length * this.#sides.length;
    for (const side of this.#sides) {
      if (side.left === 0 || depth + 1 < side.minDepth) continue;
      stock.ports.forEach((port, i) => {
        if (port === joining?.entrance || port.door.way || !leadsTo(port, side.kind)) return;
        side.doors.push(index * MAX_DOORS + i);
        side.spareDepth += this.exitDepth - depth;
      });
    }
  }

  #keep(room: Piece | undefined, piecesBefore: number, side: SideRooms | undefined): boolean {
    if (!room) return false;
    this.#steps.push({ room, piecesBefore, side });
    if (side) side.left--;
    return true;
  }

  #takeBack(rooms: number): void {
    const undone = this.#steps.splice(Math.max(0, this.#steps.length - rooms));
    for (const { side } of undone) if (side) side.left++;
    this.#builder.cutBackTo(undone[0]?.piecesBefore ?? 0);
    for (const side of this.#sides) [side.doors, side.spareDepth] = [[], 0];
    this.#listed = 0;
    this.budget.work -= this.#sides.length + this.#steps.length;
  }

  #layout(): Layout {
    const specials = new Map<Piece, number>();
    for (const { room, side } of this.#steps) if (side && side !== this.#sides[0]) specials.set(room, side.minDepth);
    return { board: this.#builder.board, exit: this.#steps[this.exitDepth].room, specials };
  }
}

/** Gives nothing if the budget runs out first. */
export function search(
  random: Fork,
  catalogue: Catalogue,
  job: Job,
  exitDepth: number,
  budget: Budget,
): Layout | undefined {
  return new Search(random, catalogue, job, exitDepth, budget).run();
}
