import { mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { printable } from '../../common/printable.js';
import { hashText } from '../../random/hash.js';
import { Rng } from '../../random/rng.js';
import { PAGE_LEFT } from '../../replay/headless/messages.js';
import { startGame } from '../../replay/headless/open-game.js';
import { ProcessError } from '../../replay/headless/process.js';
import type { GameReplay } from '../../replay/recorder/format/format.js';
import { causeOf } from '../read-loot-file.js';
import { type Command, type Flags, type FlagTable, readCount, reasonOf, UsageError } from './command.js';
import { playAtRandom, scenesOf } from './monkey-play.js';
import { obstacleTo, onEveryCore } from './workers.js';

const FLAGS = {
  runs: { takes: 'N', help: 'how many runs; 20 by default' },
  ticks: { takes: 'N', help: 'the length of each; 3600 by default' },
  out: { takes: 'DIR', help: 'where the replays go; crashes by default' },
  seed: { takes: 'TEXT', help: "the runs' seeds are TEXT-1, TEXT-2 and so on; monkey by default" },
  timeout: { takes: 'SECONDS', help: 'a tick that takes longer is a hang; 10 by default' },
} as const satisfies FlagTable;

interface Crash {
  seed: string;
  message: string;
  /** The first line of its stack. */
  place: string;
  /** A game that hangs leaves none. */
  replay: GameReplay | undefined;
}

async function playOnce(
  page: string,
  seed: string,
  ticks: number,
  timeout: number,
  isReached: Map<string, boolean>,
): Promise<Crash | undefined> {
  const game = await startGame(page, { seed, timeout, onConsole() {} });
  const noteScenes = async (): Promise<void> => {
    // A game that has hung or been destroyed cannot say.
    for (const [key, hasStarted] of await game.read(scenesOf).catch(() => []))
      isReached.set(key, hasStarted || isReached.get(key) === true);
  };
  try {
    await playAtRandom(game, new Rng(seed).derive('monkey'), ticks, noteScenes);
    return undefined;
  } catch (error) {
    const { name, message, stack } = error as Error;
    if (error instanceof ProcessError) throw error;
    if (name === PAGE_LEFT) return undefined;
    const replay = await game.replay().catch(() => undefined);
    return {
      seed,
      message: `${name}: ${message}`,
      place: (replay && /^\s*at (.*)/m.exec(stack ?? '')?.[1]) ?? '',
      replay,
    };
  } finally {
    await noteScenes();
    await game.close();
  }
}

/** Whether no run crashed. */
async function huntCrashes([page]: string[], flags: Flags<typeof FLAGS>): Promise<boolean> {
  const [runs, ticks] = [readCount('runs', flags.runs) ?? 20, readCount('ticks', flags.ticks) ?? 3600];
  const timeout = 1000 * (readCount('timeout', flags.timeout, 1e6) ?? 10);
  const { out = 'crashes', seed = 'monkey' } = flags;
  const problem = obstacleTo(page);
  if (problem) throw new UsageError(problem);

  // For each kind of crash, its soonest case, so that the result does not depend on which run ends first.
  const crashes = new Map<string, { crash: Crash; order: number; count: number }>();
  const isReached = new Map<string, boolean>();
  const note = (crash: Crash | undefined, index: number): void => {
    if (!crash) return;
    const kind = crash.message.replace(/\d+/g, '0') + crash.place;
    const [known, order] = [crashes.get(kind), (crash.replay?.ticks ?? 0) * runs + index];
    crashes.set(kind, { ...(known && known.order < order ? known : { crash, order }), count: (known?.count ?? 0) + 1 });
  };
  try {
    await onEveryCore(
      runs,
      (done) => `Played ${done} of ${runs} runs; different crashes: ${crashes.size}`,
      (index) => playOnce(page, `${seed}-${index + 1}`, ticks, timeout, isReached),
      note,
    );
  } catch (error) {
    throw error instanceof ProcessError ? error : new UsageError(reasonOf(error));
  }

  for (const [kind, { crash, count }] of [...crashes].sort(([, a], [, b]) => a.order - b.order)) {
    const { replay, message, place } = crash;
    const file = join(out, `crash-${(hashText(kind)[0] >>> 0).toString(36)}.json`);
    console.log(printable(replay ? `${file}: tick ${replay.ticks}: ${message}` : `no replay: ${message}`));
    console.log(printable(`  ${place && `at ${place}; `}seed ${crash.seed}; in ${count} of ${runs} runs`));
    if (!replay) continue;
    try {
      mkdirSync(out, { recursive: true });
      writeFileSync(file, JSON.stringify(replay));
    } catch (error) {
      throw new UsageError(`cannot write ${file}: ${causeOf(error)}`);
    }
  }
  if (crashes.size === 0) console.log(`No crash in ${runs} runs of ${ticks} ticks.`);
  const keys = (reached: boolean): string =>
    [...isReached.keys()]
      .filter((key) => isReached.get(key) === reached)
      .sort()
      .join(', ') || 'none';
  if (isReached.size > 0) console.log(printable(`Scenes reached: ${keys(true)}. Not reached: ${keys(false)}.`));
  return crashes.size === 0;
}

export const monkey: Command<typeof FLAGS> = {
  operands: 'PAGE',
  summary: 'Plays at random, and saves each different crash as a replay.',
  flags: FLAGS,
  run: huntCrashes,
};
