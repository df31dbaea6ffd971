import { checkInteger, checkOptions, checkRange } from '../../common/arguments.js';
import { checkMapSize } from '../../common/map-size.js';
import { clamp } from '../../common/math/clamp.js';
import type { Point } from '../../common/math/point.js';
import { Fork } from '../../random/fork.js';
import type { Rng } from '../../random/rng.js';
import { Grid } from '../grid.js';
import { createLevel } from '../level.js';
import type { Level } from '../types.js';
import { layRock } from './cave-rock.js';
import { erode } from './erode.js';

export interface CaveOptions {
  width: number;
  height: number;
  /** The share of the cells inside the border that are open: from 0.2 to 0.8, and 0.45 by default. */
  openShare?: number;
  /** The cell to start on, inside the border, such as the exit of the floor above. */
  start?: Point;
  /** A body this wide gets everywhere, and fits on the start: from 1, the default, up to 4. */
  corridorWidth?: number;
}

const CALL = 'generateCave';

/** How far the open share may overshoot, to finish wearing away a speck. */
const LEEWAY = 0.015;

/** Wide passages take more of the open share, which leaves less for chambers. */
const SHARE_BY_BODY = [0, 1, 0.8, 0.62, 0.5];

function checkSpace(width: number, height: number, openShare: number, body: number): void {
  const fits = body === 1 ? (width - 2) * (height - 2) * openShare >= 1 : Math.min(width, height) >= body + 2;
  if (fits) return;
  const [need, advice] =
    body === 1 ? ['a start and an exit', '5 by 4'] : [`a body ${body} wide`, `${body + 2} by ${body + 2}`];
  throw new RangeError(`${CALL}: ${width} by ${height} tiles leave no space for ${need}; ${advice} would fit`);
}

/** Gives the start. */
function digNarrow(random: Fork, grid: Grid, openShare: number, start: Point | undefined): Point {
  const inside = (grid.width - 2) * (grid.height - 2);
  const rock = layRock(random, grid, { openShare, start, isWidened: true });
  erode(grid, rock, {
    wanted: Math.max(2, Math.round(inside * openShare)),
    most: Math.floor(inside * (openShare + LEEWAY)),
  });
  return grid.cellOf(rock.start);
}

/** Erodes the places where the body's top left corner can be, and opens all that it covers there. Gives the start. */
function digWide(random: Fork, grid: Grid, openShare: number, start: Point | undefined, body: number): Point {
  const places = new Grid(grid.width - body + 1, grid.height - body + 1);
  const toMiddle = (body - 1) >> 1;
  const firstPlace = start && {
    x: clamp(start.x - toMiddle, 1, places.width - 2),
    y: clamp(start.y - toMiddle, 1, places.height - 2),
  };
  const rock = layRock(random, places, {
    openShare: openShare * SHARE_BY_BODY[body],
    start: firstPlace,
    isWidened: body < 3,
  });
  const wanted = Math.max(1, Math.round((grid.width - 2) * (grid.height - 2) * openShare));

  function gainOf(place: number): number {
    const { x, y } = places.cellOf(place);
    let gain = 0;
    for (let row = y; row < y + body; row++)
      for (let column = x; column < x + body; column++) gain += 1 - grid.open[grid.indexAt(column, row)];
    grid.dig(x, y, body, body);
    return gain;
  }
  erode(places, rock, { wanted, most: wanted, gainOf });
  const { x, y } = places.cellOf(rock.start);
  return start ? { x: start.x, y: start.y } : { x: x + toMiddle, y: y + toMiddle };
}

/**
 * Chambers joined by winding passages. The exit is the cell furthest on foot from the start.
 * Always uses four values from `rng`, whatever the options.
 *
 * @example generateCave(this.rng.derive('floor', depth), { width: 60, height: 40 })
 * @throws RangeError if that share of the map has no space for a start and an exit.
 */
export function generateCave(rng: Rng, options: CaveOptions): Level {
  checkOptions(CALL, options, ['width', 'height', 'openShare', 'start', 'corridorWidth']);
  const { width, height, openShare = 0.45, corridorWidth = 1 } = options;
  checkMapSize(CALL, width, height, 3);
  checkRange(CALL, 'openShare', openShare, 0.2, 0.8);
  checkInteger(CALL, 'corridorWidth', corridorWidth, 1, SHARE_BY_BODY.length - 1);
  checkSpace(width, height, openShare, corridorWidth);
  if (options.start !== undefined) {
    checkInteger(CALL, 'inside the border, start.x', options.start?.x, 1, width - 2);
    checkInteger(CALL, 'inside the border, start.y', options.start.y, 1, height - 2);
  }

  const [random, grid] = [new Fork(CALL, rng), new Grid(width, height)];
  const start =
    corridorWidth === 1
      ? digNarrow(random, grid, openShare, options.start)
      : digWide(random, grid, openShare, options.start, corridorWidth);
  const exit = grid.cellOf(grid.furthestFrom(grid.indexAt(start.x, start.y)));
  return createLevel(grid, { start, exit }, { corridorWidth });
}
