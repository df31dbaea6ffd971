// A run of several sittings: reading them, finding their builds, and tying each load to a save.

import { badArgument, describe, isRecord, messageOf } from '../../common/arguments.js';
import { refuseReplay } from '../format.js';
import { checkSize, DEFAULT_MAX_TICKS, type Expected, openReplay } from '../header.js';
import { GAME_REPLAY_VERSION, type GameReplay, MOST_SITTINGS, sealedText } from '../recorder/format/format.js';
import { readGameReplay } from '../recorder/format/read-game-replay.js';
import { claimOfSave } from '../recorder/format/read-lists.js';
import type { SaveReport } from '../recorder/page/node-port.js';

/** The `index.html` of the one build, or of the build for each `gameVersion`. */
export type Builds = string | Readonly<Record<string, string>>;

/** Oldest first. `gameVersion` is about the last, and `maxTicks` about all together. */
export function readSittings(
  source: unknown,
  { gameVersion, tickRate, maxTicks = DEFAULT_MAX_TICKS }: Expected,
): GameReplay[] {
  const stored = openReplay(source, true, GAME_REPLAY_VERSION);
  const last = readGameReplay('verifyGame', stored, { gameVersion, tickRate, maxTicks });
  const { earlier = [] } = stored;
  if (!Array.isArray(earlier)) throw refuseReplay(`its earlier sittings are ${describe(earlier)}`);
  if (earlier.length >= MOST_SITTINGS) throw refuseReplay(`it has more than the limit of ${MOST_SITTINGS} sittings`);
  let length = 0;
  const sittings = earlier.map((each, i) => {
    try {
      const sitting = readGameReplay('verifyGame', isRecord(each) ? each : null, { tickRate, maxTicks });
      length += sealedText(sitting).length;
      checkSize({ length });
      return sitting;
    } catch (error) {
      throw Object.assign(error as Error, { message: `Sitting ${i + 1}: ${messageOf(error)}` });
    }
  });
  const ticks = [...sittings, last].reduce((sum, sitting) => sum + sitting.ticks, 0);
  if (ticks > maxTicks) throw refuseReplay(`its sittings claim ${ticks} ticks, and the limit is ${maxTicks}`);
  return [...sittings, last];
}

export function pagesOf(builds: Builds): string[] {
  const pages = isRecord(builds) ? Object.values(builds) : [builds];
  if (pages.length === 0) throw badArgument('verifyGame', 'pass the page of at least one build', builds, true);
  return pages as string[];
}

export function pageFor(builds: Builds, { gameVersion }: GameReplay): string {
  if (typeof builds === 'string') return builds;
  if (gameVersion !== undefined && Object.hasOwn(builds, gameVersion)) return builds[gameVersion];
  const versions = Object.keys(builds).map(describe).join(', ');
  throw refuseReplay(
    `it was played in game version ${describe(gameVersion)}, and there are builds only of ${versions}`,
  );
}

/** Follows saves from one sitting to the next. Each is as the verifier made it again, so no checksum is trusted. */
export class SaveLedger {
  /** The loads that gave anything but the last save under their key. */
  readonly claims: Set<string> = new Set();
  readonly #saves: Map<string, { body: string | null; sitting: number }> = new Map();
  readonly #loadedFrom: Set<number> = new Set();
  #sittings = 0;

  add({ loaded, left }: SaveReport = { loaded: [], left: [] }): void {
    for (const [key, bodies] of loaded) {
      const save = this.#saves.get(key);
      if (save && bodies.every((body) => body === save.body)) this.#loadedFrom.add(save.sitting);
      else this.claims.add(claimOfSave(key));
    }
    this.#sittings++;
    for (const [key, body] of left) this.#saves.set(key, { body, sitting: this.#sittings });
  }

  /** The number of an earlier sitting whose saves no later one loaded, as when it is there twice. */
  get idleSitting(): number | undefined {
    const earlier = Array.from({ length: this.#sittings - 1 }, (_, i) => i + 1);
    return earlier.find((sitting) => !this.#loadedFrom.has(sitting));
  }
}
