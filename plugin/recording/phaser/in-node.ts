import type * as Phaser from 'phaser';
import { messageOf } from '../../checks/arguments.js';
import { dumpOfState } from '../format/rules-state.js';
import type { NodePort, Outcome } from '../page/node-port.js';
import type { Session } from '../page/session.js';
import { registryText } from './game-state.js';
import type { Inputs } from './inputs.js';
import { namedKeys } from './named-keys.js';
import type { Timeline, TimelineOptions } from './timeline.js';

interface Started {
  session: Session;
  timeline: Timeline;
  game: Phaser.Game;
  inputs: Inputs;
  state: TimelineOptions['state'];
}

async function tick(port: NodePort, { session, timeline }: Started): Promise<void> {
  port.begin(session.tick + 1, timeline.lastGoodTick);
  await timeline.tick();
  await port.rest?.();
}

function outcomeOf({ session, timeline, game, state }: Started): Outcome {
  if (timeline.desync) return timeline.desync;
  if (session.clock.reads > 0) session.claim('clock', 'Date');
  try {
    const stateText = session.withoutTrace(() => {
      dumpOfState(() => state?.(game));
      return JSON.stringify(state?.(game));
    });
    return { ok: true, registry: registryText(game), state: stateText, claims: session.claims };
  } catch (error) {
    return {
      ok: false,
      tick: session.tick,
      lastGoodTick: timeline.lastGoodTick,
      message: `At the last tick, ${messageOf(error)}`,
    };
  }
}

/** In Node there is no display. A replay runs to its end as fast as it goes, and a script runs the ticks that it wants. */
export async function runInNode(port: NodePort, started: Started): Promise<void> {
  const { session, timeline, game, inputs } = started;
  await port.rest?.();
  if (!port.script) {
    while (!timeline.isOver && !timeline.desync) await tick(port, started);
    return port.end(outcomeOf(started));
  }
  inputs.open();
  port.script.take({
    game,
    tick: async () => session.isRunning && tick(port, started).then(() => true),
    idle: async () => (session.turns.isIdle ? undefined : session.turns.take([])),
    input: (name, value) => inputs.call(name, value),
    namedKeys: () => namedKeys(game),
    replay: () => timeline.replay(),
  });
}
