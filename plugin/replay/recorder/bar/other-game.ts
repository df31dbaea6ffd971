import type { GameReplay } from '../format/format.js';
import type { GameRun } from '../phaser/game-run.js';

const everyOther = <T>(pairs: readonly T[] = []): T[] => pairs.filter((_, i) => i % 2 === 0);

/** A replay names scenes in its checks, and in what they loaded. */
function scenesIn({ checks, reads, events }: GameReplay): string[] {
  const files = events.flatMap(([, channel, name]) => (channel === 'file' ? String(name) : []));
  const loaders = [...reads.map(([, name]) => name), ...files].flatMap(
    (name) => /(?:load of|of scene) '(.*)'$/.exec(name)?.[1] ?? [],
  );
  return [...loaders, ...checks.flatMap(([checksums]) => everyOther(checksums))].filter((key) => key !== '');
}

const firstStateOf = ({ checked, checks }: GameReplay): unknown[] =>
  checked === 'state' ? everyOther(checks[0]?.[1]) : [];

/** Whether it shares no scene and no part of its `state` with the running game. A later build may have renamed either. */
export function isOfOtherGame(replay: GameReplay, run: GameRun): boolean {
  const scenes = scenesIn(replay);
  const ours = run.game?.scene.keys;
  if (!ours || scenes.length === 0 || scenes.some((key) => Object.hasOwn(ours, key))) return false;
  const ourState = firstStateOf(run.replay());
  return !firstStateOf(replay).some((place) => ourState.includes(place));
}
