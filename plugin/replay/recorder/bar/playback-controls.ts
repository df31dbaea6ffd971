import { button, CONTROL, element } from '../../../phaser/dom.js';
import { reloadWith } from '../page/handoff.js';
import type { GameRun } from '../phaser/game-run.js';
import { keepLastRun } from './files.js';

const SPEEDS: readonly number[] = [0.25, 0.5, 1, 2, 4, 16];
/** Seeking back loads the page again, so a run of key presses on the slider counts as one. */
const SETTLE_MS = 350;

function clockTime(seconds: number): string {
  return `${Math.floor(seconds / 60)}:${(Math.floor((seconds % 60) * 10) / 10).toFixed(1).padStart(4, '0')}`;
}

export function playbackControls(
  run: GameRun,
  attempt: (action: () => unknown) => Promise<void>,
): { nodes: Node[]; refresh(): void } {
  const isOver = (): boolean => run.position === run.length;
  const pause = button('', () => {
    const wasPlaying = !run.isPaused && !isOver();
    if (wasPlaying) run.pause();
    else run.resume();
    if (isOver()) attempt(() => run.seek(0));
    refresh();
  });
  const step = button('Step', () => {
    run.pause();
    attempt(() => run.step());
  });

  const speed = element('select', CONTROL, ...SPEEDS.map((each) => new Option(`${each}×`, String(each))));
  speed.setAttribute('aria-label', 'Speed');
  speed.addEventListener('change', () => {
    run.speed = Number(speed.value);
  });

  const slider = Object.assign(element('input', 'flex:1 1 140px;height:28px;margin:0;accent-color:#ffd166'), {
    type: 'range',
    max: run.length,
    step: 'any',
  });
  slider.setAttribute('aria-label', 'Place in the replay');
  let wanted: number | undefined;
  let settling: ReturnType<typeof setTimeout> | undefined;
  slider.addEventListener('input', () => {
    clearTimeout(settling);
    wanted = Math.round(slider.valueAsNumber);
  });
  slider.addEventListener('change', () => {
    settling = setTimeout(async () => {
      const tick = wanted;
      if (tick !== undefined) await attempt(() => run.seek(tick));
      if (wanted === tick) wanted = undefined;
    }, SETTLE_MS);
  });

  const time = element('span', 'font-variant-numeric:tabular-nums');
  let shownSpeed: number | undefined;
  function refresh(): void {
    const label = isOver() ? 'Again' : run.isPaused ? 'Play' : 'Pause';
    if (pause.textContent !== label) pause.textContent = label;
    if (wanted === undefined) slider.valueAsNumber = run.position;
    if (shownSpeed !== run.speed) speed.value = String(run.speed);
    shownSpeed = run.speed;
    time.textContent = `${clockTime((wanted ?? run.position) / run.tickRate)} / ${clockTime(run.length / run.tickRate)}`;
    time.title = `Tick ${run.position} of ${run.length}`;
    slider.setAttribute('aria-valuetext', time.textContent);
  }
  const leave = (): void => {
    keepLastRun(run);
    reloadWith({ isLive: true });
  };
  return { nodes: [pause, step, speed, slider, time, button('New game', () => attempt(leave))], refresh };
}
