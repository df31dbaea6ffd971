import { messageOf } from '../../checks/arguments.js';
import { dumpOfState } from '../format/rules-state.js';
import type { NodePort, Outcome } from '../page/node-port.js';
import { plainRegistry } from './game-state.js';
import type { Inputs } from './inputs.js';
import { namedKeys } from './named-keys.js';
import type { Timeline } from './timeline.js';

async function tick(port: NodePort, timeline: Timeline): Promise<void> {
  const { session, game } = timeline;
  port.begin(session.tick + 1, timeline.lastGoodTick);
  await timeline.tick();
  port.afterTick?.(game, session.arrivals.asked);
  await port.rest?.();
}

function outcomeOf(port: NodePort, { session, game, options, desync, lastGoodTick }: Timeline): Outcome {
  if (desync) return desync;
  if (session.clock.timesRead > 0) session.reads.claim('clock', 'Date');
  try {
    const state = session.withoutTrace(() => {
      dumpOfState(() => options.state?.(game));
      return JSON.stringify(options.state?.(game), port.replacer);
    });
    const registry = JSON.stringify(plainRegistry(game), port.replacer);
    return { ok: true, registry, state, claims: session.reads.claims };
  } catch (error) {
    return { ok: false, tick: session.tick, lastGoodTick, message: `At the last tick, ${messageOf(error)}` };
  }
}

/** In Node there is no display. A replay runs to its end as fast as it goes, and a script runs the ticks that it wants. */
export async function runInNode(port: NodePort, timeline: Timeline, inputs: Inputs): Promise<void> {
  const { session, game } = timeline;
  await port.rest?.();
  if (!port.script) {
    while (!timeline.isOver && !timeline.desync) await tick(port, timeline);
    return port.end(outcomeOf(port, timeline));
  }
  inputs.open();
  port.script.take({
    game,
    tick: async () => session.isRunning && tick(port, timeline).then(() => true),
    idle: async () => (session.turns.isIdle ? undefined : session.turns.take([])),
    input: (name, value) => inputs.call(name, value),
    namedKeys: () => namedKeys(game),
    replay: () => timeline.replay(),
  });
}
