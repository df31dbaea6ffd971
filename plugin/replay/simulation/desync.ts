import { describe } from '../../common/arguments.js';
import { type Positions, pathsThatDiffer } from './draw-log.js';

/** Where playback first parted from the recording: some time after `lastGoodTick`, and by `tick`. */
export interface Desync {
  ok: false;
  tick: number;
  lastGoodTick: number;
  /** The paths of the streams whose positions differ at `tick`; `''` is the root. Empty if only the state differs. */
  streams: string[];
  message: string;
}

const MOST_STREAMS_NAMED = 5;

export function desyncOf(tick: number, lastGoodTick: number, recorded: Positions, played: Positions): Desync {
  const streams = pathsThatDiffer(recorded, played).sort();
  const details = streams.slice(0, MOST_STREAMS_NAMED).map((path) => {
    const name = path === '' ? 'the root stream' : `stream ${describe(path)}`;
    return `${name} is at position ${played.get(path) ?? 0}, but was recorded at ${recorded.get(path) ?? 0}`;
  });
  if (streams.length > MOST_STREAMS_NAMED) details.push(`${streams.length - MOST_STREAMS_NAMED} more differ`);
  const cause = details.join('; ') || 'the draws matched, but the state did not';
  return {
    ok: false,
    tick,
    lastGoodTick,
    streams,
    message: `Desync at tick ${tick} (last good at ${lastGoodTick}): ${cause}`,
  };
}
