import { badArgument, messageOf } from '../../../common/arguments.js';
import { button, element, keepFromGame } from '../../../phaser/dom.js';
import type { GameReplay } from '../format/format.js';
import { nodePort } from '../page/node-port.js';
import { GameRun } from '../phaser/game-run.js';
import { Dock } from './dock.js';
import { acceptDrops, download, fileChooser, readRun, takeLastRun } from './files.js';
import { playbackControls } from './playback-controls.js';

const BAR =
  'z-index:2147483647;box-sizing:border-box;display:flex;flex-wrap:wrap;gap:6px;align-items:center;padding:4px;' +
  'border-radius:8px;background:#151826f2;color:#e6e9f5;font:14px/1.6 system-ui,sans-serif;text-align:left;color-scheme:dark';
const REFRESH_MS = 100;

function show(run: GameRun): () => void {
  const status = element(
    'div',
    'flex-basis:100%;padding:0 4px;color:#ffd166;overflow-wrap:anywhere;max-height:30vh;overflow:auto',
  );
  status.setAttribute('role', 'status');
  const say = ({ message }: { message: string }): void => {
    status.textContent = message;
    setOpen(true);
  };
  const attempt = async (action: () => unknown): Promise<void> => {
    status.textContent = '';
    try {
      await action();
    } catch (error) {
      // A player has no use for the parser's own words, which come in brackets.
      say({ message: messageOf(error).replace(/ \(.*\)$/s, '') });
    }
  };
  const askToWatch = (replayToWatch: () => GameReplay): void => {
    say({ message: 'Watching ends the game in progress, and what is not saved is lost. ' });
    const watch = button('Watch', () => attempt(() => run.watch(replayToWatch())));
    status.append(
      watch,
      ' ',
      button('Keep playing', () => attempt(() => setOpen(false))),
    );
  };
  const open = (file: File): unknown =>
    attempt(async () => {
      const replay = await readRun(run, file);
      if (run.mode === 'playing') run.watch(replay);
      else askToWatch(() => replay);
    });

  const playback = run.mode === 'playing' ? playbackControls(run, attempt) : undefined;
  const lastRun = takeLastRun();
  const controls = element(
    'div',
    '',
    ...(playback?.nodes ?? [button('Watch this run', () => askToWatch(() => run.replay()))]),
    button('Download', () => attempt(() => download(run.replay()))),
    ...(lastRun ? [button('Download last run', () => download(lastRun))] : []),
    ...fileChooser(open),
    status,
  );
  const toggle = button('', () => setOpen(!dock.isOpen));
  const bar = element('div', BAR, toggle, controls);
  bar.className = 'phaser-twister-replay-bar';
  bar.setAttribute('role', 'group');
  bar.setAttribute('aria-label', 'Replay');
  keepFromGame(bar);

  const dock = new Dock(bar);
  function refresh(): void {
    if (!bar.isConnected) document.body?.append(bar);
    status.hidden = status.textContent === '';
    playback?.refresh();
    dock.place(run.game?.canvas ?? undefined);
  }
  function setOpen(isOpen: boolean): void {
    dock.isOpen = isOpen;
    controls.style.display = isOpen ? 'contents' : 'none';
    toggle.textContent = isOpen ? 'Fold' : 'Replay';
    toggle.setAttribute('aria-expanded', String(isOpen));
    refresh();
  }

  setOpen(playback !== undefined);
  if (run.desync) say(run.desync);
  run.on('desync', say).on('leak', say);
  const refuseDrops = acceptDrops(open);
  const timer = setInterval(refresh, REFRESH_MS);
  return () => {
    clearInterval(timer);
    refuseDrops();
    run.off('desync', say).off('leak', say);
    dock.leave();
    bar.remove();
  };
}

/**
 * Puts controls on the page: download this run, open or drop another, and pause, step, speed up or scrub it.
 * Returns a function that removes them.
 *
 * @example replayBar(recordGame())
 */
export function replayBar(run: GameRun): () => void {
  if (!(run instanceof GameRun)) throw badArgument('replayBar', 'pass what recordGame returned', run, false);
  if (nodePort()) return () => {};
  // A scene may be the caller, and the bar's timers are no part of the game.
  const remove = run.session.withRealPage(() => show(run));
  return () => run.session.withRealPage(remove);
}
