import { messageOf } from '../../../common/arguments.js';
import type { GameReplay } from '../format/format.js';
import { dumpOfState } from '../format/rules-state.js';
import { checksumsOf } from '../format/state.js';
import type { NodePort, Outcome, Probe } from '../page/node-port.js';
import type { Saves } from '../saves/saves.js';
import { suspicionsOf } from './causes.js';
import { plainRegistry, showGame } from './game-state.js';
import type { Inputs } from './inputs.js';
import { namedKeys } from './named-keys.js';
import type { GameSeeds } from './seeds.js';
import type { Timeline } from './timeline.js';

interface RunParts {
  inputs: Inputs;
  seeds: GameSeeds;
  saves: Saves;
  replay(): GameReplay;
}

async function tick(port: NodePort, timeline: Timeline): Promise<void> {
  const { session, game } = timeline;
  port.begin(session.tick + 1, timeline.lastGoodTick);
  await timeline.tick();
  port.afterTick?.(game, session.arrivals.asked.size);
  await port.rest?.();
}

function outcomeOf(
  port: NodePort,
  { session, game, options, desync, lastGoodTick }: Timeline,
  { seeds, saves }: RunParts,
): Outcome {
  if (desync) return desync;
  if (session.clock.timesRead > 0) session.reads.claim('clock', 'Date');
  try {
    const state = session.withoutTrace(() => {
      dumpOfState(() => options.state?.(game));
      return JSON.stringify(options.state?.(game), port.replacer);
    });
    const registry = JSON.stringify(plainRegistry(game), port.replacer);
    return {
      ok: true,
      registry,
      state,
      claims: session.reads.claims,
      seeds: seeds.forVerifier,
      reveal: session.privacy.reveal,
      saves: saves.report,
    };
  } catch (error) {
    return { ok: false, tick: session.tick, lastGoodTick, message: `At the last tick, ${messageOf(error)}` };
  }
}

/** Of the running scenes alone, as a loading screen changes too. */
function checksumsOfRunning({ session, game }: Timeline): string {
  const pairs = checksumsOf((reader) => showGame(reader, session, game, false));
  return pairs.filter((_, i) => i % 2 === 1 && (pairs[i - 1] === '' || game.scene.isActive(pairs[i - 1]))).join();
}

export function probeOf(timeline: Timeline): Probe {
  const { session } = timeline;
  const state = (): string => {
    try {
      return [...timeline.readState()].join();
    } catch {
      // The checks report that.
      return '';
    }
  };
  const hasRecordingThrownToo = (): boolean => session.tick === session.replay?.ticks && !session.replay.lastCheck;
  return {
    asked: () => session.arrivals.asked,
    checked: () => (session.hasState ? state() : checksumsOfRunning(timeline)),
    suspicions: () => (hasRecordingThrownToo() ? [] : suspicionsOf(session, timeline.game)),
  };
}

/** In Node there is no display. A replay runs to its end as fast as it goes, and a script runs the ticks that it wants. */
export async function runInNode(port: NodePort, timeline: Timeline, parts: RunParts): Promise<void> {
  const { session, game } = timeline;
  const { inputs, seeds, replay } = parts;
  await port.rest?.();
  if (!port.script) {
    while (!timeline.isOver && !timeline.desync) await tick(port, timeline);
    return port.end(outcomeOf(port, timeline, parts));
  }
  inputs.open();
  port.script.take({
    game,
    tick: async () => session.isRunning && tick(port, timeline).then(() => true),
    idle: async () => (session.turns.isIdle ? undefined : session.turns.take([])),
    input: (name, value) => inputs.call(name, value),
    namedKeys: () => namedKeys(game),
    replay,
    seeds: () => seeds.forVerifier,
  });
}
