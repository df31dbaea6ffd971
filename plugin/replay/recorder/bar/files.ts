import { messageOf } from '../../../common/arguments.js';
import { button, element } from '../../../phaser/dom.js';
import { checkSize, OF_A_SIMULATION } from '../../header.js';
import type { GameReplay } from '../format/format.js';
import { readGameReplay } from '../format/read-game-replay.js';
import { OUR_KEYS, takeStored } from '../page/handoff.js';
import type { GameRun } from '../phaser/game-run.js';
import { isOfOtherGame } from './other-game.js';

const LAST_RUN_KEY = `${OUR_KEYS}last-run`;

/** A new game loads the page again, which would lose the run that was being watched. */
export function keepLastRun(run: GameRun): void {
  try {
    sessionStorage.setItem(LAST_RUN_KEY, JSON.stringify(run.replay()));
  } catch {
    // A run that does not fit did not come through sessionStorage, so the page has it elsewhere.
  }
}

export const takeLastRun = (): GameReplay | undefined => takeStored(LAST_RUN_KEY);

export function download(replay: GameReplay): void {
  const url = URL.createObjectURL(new Blob([JSON.stringify(replay)], { type: 'application/json' }));
  const name = String(replay.seed)
    .replace(/[^\w-]+/g, '_')
    .slice(0, 40);
  Object.assign(element('a', ''), { href: url, download: `replay-${name}.json` }).click();
  // Safari reads it some time after the click.
  setTimeout(() => URL.revokeObjectURL(url), 60_000);
}

/** Watching loads the page again, so a run of another game is refused before the game in progress is lost. */
export async function readRun(run: GameRun, file: File): Promise<GameReplay> {
  checkSize({ length: file.size });
  try {
    const replay = readGameReplay('watch', await file.text(), {});
    if (!isOfOtherGame(replay, run)) return replay;
  } catch (error) {
    if (!messageOf(error).includes(OF_A_SIMULATION)) throw error;
  }
  throw new Error('This run is from another game.');
}

export function fileChooser(open: (file: File) => void): Node[] {
  const input = Object.assign(element('input', 'display:none'), { type: 'file', accept: '.json,application/json' });
  input.addEventListener('change', () => {
    if (input.files?.[0]) open(input.files[0]);
    // Choosing the same file again should count too.
    input.value = '';
  });
  return [button('Open', () => input.click()), input];
}

/** Takes a file that is dropped anywhere, unless the page has taken it. Returns a function that stops this. */
export function acceptDrops(open: (file: File) => void): () => void {
  const onDrag = (event: DragEvent): void => {
    if (event.defaultPrevented || !event.dataTransfer?.types.includes('Files')) return;
    event.preventDefault();
    if (event.type === 'drop' && event.dataTransfer.files[0]) open(event.dataTransfer.files[0]);
  };
  const types = ['dragover', 'drop'] as const;
  for (const type of types) window.addEventListener(type, onDrag);
  return () => {
    for (const type of types) window.removeEventListener(type, onDrag);
  };
}
