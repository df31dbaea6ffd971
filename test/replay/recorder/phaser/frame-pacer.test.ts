import { Rng } from 'phaser-twister/core';
import { expect, it } from 'vitest';
import { affordableTicks, FramePacer } from '../../../../plugin/replay/recorder/phaser/frame-pacer.js';

function ticksOfFrames(hertz, jitter, frames) {
  const [rng, pacer] = [new Rng(hertz * 100), new FramePacer()];
  let last = 0;
  return Array.from({ length: frames }, (_, i) => {
    const [before, time] = [last, ((i + 1) * 1000) / hertz + rng.gaussian(0, jitter)];
    last = time;
    return pacer.ticksDue(((time - before) * 60) / 1000, 15);
  });
}

it.each([60, 59.94, 60.05])(
  'runs exactly one tick in 99% of the frames of a %d Hz display with 1 ms of jitter',
  (hertz) => {
    expect(ticksOfFrames(hertz, 1, 36_000).filter((ticks) => ticks === 1).length).toBeGreaterThan(0.99 * 36_000);
  },
);

it.each([24, 30, 75, 120, 144, 240])('keeps time at %d Hz', (hertz) => {
  const total = ticksOfFrames(hertz, 0.3, 60 * hertz).reduce((sum, ticks) => sum + ticks);
  expect(Math.abs(total - 3600)).toBeLessThanOrEqual(1);
});

it('drops the time of a long stall', () => {
  const pacer = new FramePacer();
  expect([pacer.ticksDue(600, 15), pacer.ticksDue(1, 15)]).toEqual([15, 1]);
});

it('leaves for later frames the ticks that this one cannot afford', () => {
  const pacer = new FramePacer();
  expect([10, 1, 1, 1, 1].map((elapsed) => pacer.ticksDue(elapsed, 15, 4))).toEqual([4, 4, 4, 1, 1]);
});

it.each([
  ['a 30 Hz display with time to spare', [33.3, 5, 4], 5],
  ['ticks that are slower than the display', [25, 24, 1], 1],
  ['slow drawing and quick ticks', [25, 2, 23], 2],
])('affords ticks for %s', (_, times, expected) => {
  expect(affordableTicks(...times)).toBe(expected);
});
