import { badArgument, messageOf } from '../../common/arguments.js';
import { type Replay, refuseReplay } from '../format.js';
import type { Desync } from './desync.js';
import { Playback } from './playback.js';
import { type PlayerOptions, readReplay } from './read-replay.js';
import { Run } from './run.js';
import type { Simulation } from './simulation.js';

export type Verdict<State = unknown> = { ok: true; state: State } | Desync;

/**
 * Plays a whole replay, and says whether it came out as recorded. Trust `state`, not what the sender claims.
 * If the simulation throws on a recorded input, that is a failed verdict too.
 *
 * @example verifyReplay(simulation, submitted, { gameVersion: '1.2', seed: todaysSeed })
 * @throws ReplayError if the replay is damaged, too long, or not of the game version or seed expected; or if it
 * begins from a save, unless `allow` is `['storage']`.
 */
export function verifyReplay<Input, State>(
  simulation: Simulation<Input, State>,
  source: Replay | string,
  { allow = [], ...options }: PlayerOptions & { allow?: readonly 'storage'[] } = {},
): Verdict<State> {
  if (!Array.isArray(allow) || allow.some((kind) => kind !== 'storage'))
    throw badArgument('verifyReplay', "allow must be [] or ['storage']", allow, Array.isArray(allow));
  const { replay, inputs } = readReplay('verifyReplay', source, options);
  if (replay.start && allow.length === 0)
    throw refuseReplay(
      "it begins from a save, which the player could have edited. To trust that, pass allow: ['storage']",
    );
  let playback: Playback<Input, State>;
  try {
    playback = new Playback(new Run(simulation, replay, options, undefined), replay, inputs);
  } catch (error) {
    throw replay.start ? refuseReplay(`the save that it begins from did not load (${messageOf(error)})`) : error;
  }

  const { run } = playback;
  for (let tick = 1; tick <= replay.ticks && !playback.desync; tick++) {
    try {
      playback.step();
      if (playback.isAtCheck) playback.check();
    } catch (error) {
      const lastGoodTick = tick - 1 - ((tick - 1) % replay.checkEvery);
      return {
        ok: false,
        tick,
        lastGoodTick,
        streams: [],
        message: `The simulation failed at tick ${tick}: ${messageOf(error)}`,
      };
    }
  }
  return playback.desync ?? { ok: true, state: run.state() };
}
