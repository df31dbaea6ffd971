import { badArgument, checkOptions, describe } from '../../common/arguments.js';
import type { TraceData, TracedDraw } from './trace.js';

export interface TraceDifference {
  tick: number;
  /** Undefined where that trace has no further draw. */
  expected: TracedDraw | undefined;
  actual: TracedDraw | undefined;
  message: string;
}

function spell(draw: TracedDraw | undefined): string {
  return draw ? `${draw.call} on ${describe(draw.stream)} in tick ${draw.tick} at ${draw.site}` : 'no further draw';
}

/**
 * The first draw that differs, over the ticks that both traces hold; undefined if none does.
 * Pass `{ sites: false }` for traces from different builds or browsers, where the same line has another address.
 *
 * @throws RangeError if they have no tick in common.
 */
export function compareTraces(
  expected: TraceData,
  actual: TraceData,
  options: { sites?: boolean } = {},
): TraceDifference | undefined {
  checkOptions('compareTraces', options, ['sites']);
  for (const trace of [expected, actual]) {
    if (!Array.isArray(trace?.draws))
      throw badArgument('compareTraces', 'pass two traces, or their parsed JSON', trace, false);
  }
  const from = Math.max(expected.from, actual.from);
  const to = Math.min(expected.to, actual.to);
  if (from > to)
    throw new RangeError('compareTraces: the traces have no tick in common; give both the same from and to');

  const [left, right] = [expected, actual].map(({ draws }) => draws.filter(({ tick }) => tick >= from && tick <= to));
  const fields = ['tick', 'stream', 'position', 'call', ...(options.sites === false ? [] : ['site' as const])] as const;
  for (let i = 0; i < Math.max(left.length, right.length); i++) {
    if (fields.every((field) => left[i]?.[field] === right[i]?.[field])) continue;
    const tick = Math.min(left[i]?.tick ?? to, right[i]?.tick ?? to);
    return {
      tick,
      expected: left[i],
      actual: right[i],
      message: `Expected ${spell(left[i])}, but found ${spell(right[i])}`,
    };
  }
  return undefined;
}
