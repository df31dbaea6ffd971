import { GAME_VERSION } from '../rules/dungeon.js';
import type { PlayScene } from '../scenes/play-scene.js';
import type { WatchScene } from '../scenes/watch-scene.js';
import { attempt, byId, onClick, say, setText } from './elements.js';
import { linkTo, seedOfTheDay } from './seeds.js';

const SAVE_KEY = 'twister-dungeon';

function download(name: string, text: string): void {
  const link = document.createElement('a');
  link.href = URL.createObjectURL(new Blob([text], { type: 'application/json' }));
  link.download = name;
  link.click();
  URL.revokeObjectURL(link.href);
}

async function share(link: string): Promise<void> {
  try {
    await navigator.clipboard.writeText(link);
    say('Link copied.');
  } catch {
    say(`Share this link: ${link}`);
  }
}

function mayGiveUp(play: PlayScene): boolean {
  const wouldLose = play.hasActed && play.run.state().hero.hp > 0;
  return !wouldLose || confirm('This game is not saved. Give it up?');
}

function connectSeeds(play: PlayScene): void {
  const seed = byId<HTMLInputElement>('seed');
  const start = (chosen?: string): Promise<void> =>
    attempt('start', () => {
      if (play.scene.isSleeping()) throw new Error('press Back to game first');
      if (mayGiveUp(play)) play.newRun(chosen);
    });
  byId('seed-form').addEventListener('submit', (event) => {
    event.preventDefault();
    (document.activeElement as HTMLElement).blur();
    start(seed.value);
  });
  onClick('random', () => start());
  onClick('new-run', () => start());
  onClick('retry', () => start(play.seed));
  onClick('daily', () => start(seedOfTheDay()));
  onClick('share', () => share(linkTo(play.seed)));
}

/** A save of other rules cannot be loaded here, but the version that wrote it still could. */
function setAsideOtherVersion(): void {
  const stored = localStorage.getItem(SAVE_KEY) ?? '';
  const version = /"gameVersion":"(\w+)"/.exec(stored)?.[1] ?? GAME_VERSION;
  if (version !== GAME_VERSION) localStorage.setItem(`${SAVE_KEY}-${version}`, stored);
}

function offerToContinue(): void {
  if (localStorage.getItem(SAVE_KEY) === null) return;
  setText('load', 'Continue');
  say('You have a saved game. Press Continue to play on.');
}

function connectSaves(play: PlayScene): void {
  onClick('save', () =>
    attempt('save', () => {
      if (play.run.state().hero.hp === 0) throw new Error('the hero is dead. Your last save is kept');
      const isInTheWay = (localStorage.getItem(SAVE_KEY) ?? play.ownSave) !== play.ownSave;
      if (isInTheWay && !confirm('There is a save of another game. Replace it?')) return;
      const text = play.save();
      setAsideOtherVersion();
      localStorage.setItem(SAVE_KEY, text);
      Object.assign(play, { ownSave: text, hasActed: false });
      setText('load', 'Load');
      say('Saved.');
    }),
  );
  onClick('load', () =>
    attempt('load the save', () => {
      const text = localStorage.getItem(SAVE_KEY);
      if (text === null) throw new Error('there is none yet');
      if (!mayGiveUp(play)) return;
      play.resume(text);
      play.ownSave = text;
      setText('load', 'Load');
      say('Loaded.');
    }),
  );
}

function connectReplays(play: PlayScene, watch: WatchScene): void {
  const file = byId<HTMLInputElement>('file');
  const scrub = byId<HTMLInputElement>('scrub');
  const speed = byId<HTMLSelectElement>('speed');
  onClick('watch', () => attempt('watch', () => play.watch(JSON.stringify(play.run.replay()))));
  onClick('download', () => download('dungeon-replay.json', JSON.stringify(play.run.replay())));
  onClick('open', () => file.click());
  file.addEventListener('change', async () => {
    const [chosen] = file.files ?? [];
    if (chosen) await attempt('open the replay', async () => play.watch(await chosen.text()));
    file.value = '';
  });
  onClick('pause', () => watch.togglePause());
  onClick('back', () => watch.leave());
  scrub.addEventListener('input', () => watch.seek(scrub.valueAsNumber));
  speed.addEventListener('change', () => {
    watch.replay.speed = Number(speed.value);
  });
}

function connectInspector(play: PlayScene): void {
  let close: (() => void) | undefined;
  // The game sleeps while a replay is watched.
  play.events.on('sleep', () => {
    close?.();
    close = undefined;
  });
  onClick('inspect', () =>
    attempt('open the inspector', async () => {
      // Fetched only when asked for, so players do not download it.
      const { inspectRun } = await import('../scenes/inspect-run.js');
      close?.();
      close = close ? undefined : inspectRun(play);
    }),
  );
}

export function connectToolbar(play: PlayScene, watch: WatchScene): void {
  connectSeeds(play);
  connectReplays(play, watch);
  connectInspector(play);
  connectSaves(play);
  attempt('look for a save', offerToContinue);
}
