import { clamp } from '../../common/math/clamp.js';
import type { Point } from '../../common/math/point.js';
import type { Fork } from '../../random/fork.js';
import { type Link, neighboursBy, spanningTree, unreached, walk } from '../graph.js';
import type { Grid } from '../grid.js';
import { cutIntoSlots, type Slot, sizeOf } from '../slots.js';

/** The hardness of the border, which is never dug. */
export const BEDROCK = 255;
const CHAMBER_EDGE = 96;
const PASSAGE_SIDE = 88;

const OPEN_CELLS_A_CHAMBER = 130;
const LOOP_CHANCE = 0.12;
const LANDING_RADIUS = 3;

// Distances are in fifths of a tile, so that a diagonal step is nearly a whole number.
const STEP = 5;
const DIAGONAL = 7;
const FAR = 1000;

/** A sketch of the cave: for each cell, how far it lies outside the nearest chamber, or inside if negative. */
class Sketch {
  readonly distances: Int16Array;
  /** The cells along the middle of every passage. They join all the chambers. */
  readonly spine: number[] = [];

  constructor(
    private readonly random: Fork,
    private readonly grid: Grid,
  ) {
    this.distances = new Int16Array(grid.open.length).fill(FAR);
  }

  /** The nearest cell that is well inside the border. */
  inside(x: number, y: number): Point {
    const within = (at: number, side: number): number => {
      const inset = side > 8 ? 3 : 1;
      return clamp(Math.round(at), inset, side - 1 - inset);
    };
    return { x: within(x, this.grid.width), y: within(y, this.grid.height) };
  }

  /** A few overlapping discs. Gives their centre. */
  addChamber(slot: Slot, openShare: number): Point {
    const [width, height] = [sizeOf(slot, 0), sizeOf(slot, 1)];
    const centre = this.inside(
      slot.from[0] + width * (0.5 + 0.15 * this.sway()),
      slot.from[1] + height * (0.5 + 0.15 * this.sway()),
    );
    const scale = Math.sqrt(openShare) * (0.85 + 0.25 * this.sway());
    for (let disc = 0; disc < 5; disc++) {
      const spread = disc === 0 ? 0 : 0.38 * scale;
      const { x, y } = this.inside(centre.x + width * spread * this.sway(), centre.y + height * spread * this.sway());
      this.addDisc(this.grid.indexAt(x, y), Math.sqrt(width * height) * scale * (0.36 + 0.1 * this.sway()));
    }
    return centre;
  }

  /** Some space around a start that the game has chosen, and a way from there. */
  addLanding(start: Point, chamber: Point): void {
    this.addDisc(this.grid.indexAt(start.x, start.y), LANDING_RADIUS);
    this.addPassage(start, chamber);
  }

  /** Bends the line at its middle, and each half in turn. */
  addPassage(from: Point, to: Point): void {
    const [across, down] = [to.x - from.x, to.y - from.y];
    if (Math.abs(across) + Math.abs(down) > 4) {
      const sway = this.sway();
      const bend = 0.12 * sway + (sway < 0 ? -0.12 : 0.12);
      const bent = (by: number): Point => this.inside(from.x + across / 2 - down * by, from.y + down / 2 + across * by);
      const offset = ({ x, y }: Point): number => Math.abs((x - from.x) * down - (y - from.y) * across);
      // The border may have flattened the bend.
      const middle = 2 * offset(bent(bend)) < offset(bent(-bend)) ? bent(-bend) : bent(bend);
      this.addPassage(from, middle);
      this.addPassage(middle, to);
      return;
    }
    for (let { x, y } = from; x !== to.x || y !== to.y; ) {
      if (Math.abs(to.x - x) > Math.abs(to.y - y)) x += Math.sign(across);
      else y += Math.sign(down);
      this.spine.push(this.grid.indexAt(x, y));
    }
    this.spine.push(this.grid.indexAt(from.x, from.y));
  }

  /** Spreads each disc from its centre, in one sweep down the map and one back up. */
  spread(): void {
    const { distances } = this;
    const { stride } = this.grid;
    for (const way of [1, -1]) {
      let cell = way > 0 ? stride + 1 : distances.length - stride - 2;
      for (let left = distances.length - 2 * stride - 2, last = FAR; left > 0; left--, cell += way) {
        const behind = cell - way * stride;
        const diagonal = Math.min(distances[behind - 1], distances[behind + 1]) + DIAGONAL;
        last = Math.min(distances[cell], diagonal, Math.min(last, distances[behind]) + STEP);
        distances[cell] = last;
      }
    }
  }

  private addDisc(cell: number, radius: number): void {
    this.distances[cell] = Math.min(this.distances[cell], Math.round(-radius * STEP));
  }

  private sway(): number {
    return 2 * this.random.fraction() - 1;
  }
}

/** Adds smooth bumps, `period` cells wide and up to `height` either way. */
function roughen(random: Fork, { stride }: Grid, distances: Int16Array, period: number, height: number): void {
  const knots = Math.ceil(stride / period) + 1;
  let [above, below] = [new Int32Array(knots), new Int32Array(knots)];
  for (let row = -period; row < distances.length / stride; row++) {
    const down = (row + period) % period;
    if (down === 0) {
      [above, below] = [below, above];
      for (let knot = 0; knot < knots; knot++)
        below[knot] = (((random.int32() >> 16) * height) / (period * period)) | 0;
    }
    if (row < 0) continue;
    for (let knot = 0, cell = row * stride, end = cell + stride; cell < end; knot++) {
      const left = above[knot] * (period - down) + below[knot] * down;
      const slope = above[knot + 1] * (period - down) + below[knot + 1] * down - left;
      for (let across = 0; across < period && cell < end; across++)
        distances[cell++] += (left * period + slope * across) >> 15;
    }
  }
}

/** Softens the rock beside the spine, in runs, so that a passage swells and narrows between two and three cells. */
function widenPassages(random: Fork, { stride }: Grid, hardness: Uint8Array, spine: readonly number[]): void {
  const brush = [1, stride, stride + 1, -1, -stride];
  let reach = 3;
  for (const cell of spine) {
    if (random.below(4) === 0) reach = random.below(4) ? 3 : 5;
    for (let i = 0; i < reach; i++) {
      if (hardness[cell + brush[i]] !== BEDROCK)
        hardness[cell + brush[i]] = Math.min(hardness[cell + brush[i]], PASSAGE_SIDE);
    }
    hardness[cell] = 0;
  }
}

export interface Rock {
  /** How hard each cell is to dig: soft in chambers and along passages, and harder towards the border. */
  readonly hardness: Uint8Array;
  readonly start: number;
}

const holds = ({ from, to }: Slot, { x, y }: Point): boolean => x >= from[0] && x < to[0] && y >= from[1] && y < to[1];

interface RockRules {
  readonly openShare: number;
  /** Without it, the cave starts in a chamber at one end. */
  readonly start: Point | undefined;
  /** Whether the passages are wider than one cell. */
  readonly isWidened: boolean;
}

export function layRock(random: Fork, grid: Grid, { openShare, start, isWidened }: RockRules): Rock {
  const { width, height } = grid;
  const least = Math.min(6, width, height);
  const suited = Math.max(2.3 + (width * height * openShare) / OPEN_CELLS_A_CHAMBER, Math.max(width, height) / 20);
  const count = Math.min(Math.round(suited), Math.floor(width / least) * Math.floor(height / least));
  const { slots, cuts } = cutIntoSlots(random, [width, height], count, least);
  const links: Link[] = cuts.flatMap(({ pairs }) => pairs);
  const neighbours = neighboursBy(links, count);
  const first = start
    ? slots.findIndex((slot) => holds(slot, start))
    : (walk(neighbours, random.below(count), unreached(count)).pop() as number);
  const parents = spanningTree(random, neighbours, first);

  const sketch = new Sketch(random, grid);
  const centres = slots.map((slot) => sketch.addChamber(slot, openShare));
  for (const [a, b] of links) {
    if (parents[a] === b || parents[b] === a || random.fraction() < LOOP_CHANCE)
      sketch.addPassage(centres[a], centres[b]);
  }
  if (start) sketch.addLanding(start, centres[first]);
  sketch.spread();
  const { distances } = sketch;
  roughen(random, grid, distances, 3, 7);
  // In a wide-open cave the chambers merge, and hard spots are left as pillars.
  if (openShare > 0.5) roughen(random, grid, distances, 4, 90 * (openShare - 0.5));

  const hardness = new Uint8Array(distances.length).fill(BEDROCK);
  for (let y = 1; y < height - 1; y++) {
    for (let x = 1, cell = grid.indexAt(x, y); x < width - 1; x++, cell++) {
      const toBorder = Math.min(x, y, width - 1 - x, height - 1 - y);
      const shelter = toBorder === 1 ? 9 : toBorder === 2 ? 3 : 0;
      hardness[cell] = clamp(CHAMBER_EDGE + distances[cell] + shelter, 1, BEDROCK - 1);
    }
  }
  if (isWidened) widenPassages(random, grid, hardness, sketch.spine);
  else for (const cell of sketch.spine) hardness[cell] = 0;
  const { x, y } = start ?? centres[first];
  return { hardness, start: grid.indexAt(x, y) };
}
