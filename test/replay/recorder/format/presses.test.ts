import { expect, it } from 'vitest';
import { countPresses } from '../../../../plugin/replay/recorder/format/presses.js';

const key = (wait, type, flags = 0) => [wait, 'key', type, 'a', 'KeyA', 65, flags, 0];
const count = (events, reads = []) => Object.values(countPresses({ tickRate: 60, events, reads }));

it.each([
  ['nothing', [], [0, 0]],
  ['a held key once', [key(0, 'keydown'), key(30, 'keydown', 16), key(2, 'keydown', 16), key(2, 'keyup')], [1, 1]],
  [
    'a key that claims to repeat and is not down',
    [key(0, 'keydown', 16), key(0, 'keyup'), key(0, 'keydown', 16)],
    [2, 2],
  ],
  [
    'each finger',
    [
      [0, 'touch', 'touchstart', 0, 0, 9, 9, 0, 1, 9, 9, 0],
      [1, 'touch', 'touchend', 0, 0, 0, 0, 0],
    ],
    [2, 2],
  ],
  ['a second as sixty ticks', [0, 59, 1, 60].map((wait) => [wait, 'mouse', 'mousedown']), [4, 2]],
  [
    'a click on an element with its press as one',
    [
      [0, 'mouse', 'mousedown'],
      [5, 'dom', 'click on button 1'],
    ],
    [1, 1],
  ],
  ['a key held for a minute once', [key(0, 'keydown'), ...Array(1800).fill(key(2, 'keydown', 16))], [1, 1]],
  ['repeats past a burst of 30', [key(0, 'keydown'), ...Array(5000).fill(key(0, 'keydown', 16))], [4971, 4971]],
  ['releases with no press', [key(0, 'keyup'), ...Array(5000).fill([0, 'mouse', 'mouseup'])], [5001, 5001]],
  ['clicks on an element with no press', Array(3).fill([0, 'dom', 'click on button 1']), [3, 3]],
])('counts %s', (_, events, expected) => {
  expect(count(events)).toEqual(expected);
});

it("counts a gamepad's buttons as they go down", () => {
  const changes = [1, 0, '0,0', 5, 0, '128,20', 5, 0, '128,64', 100, 0, '0,0', 5, 0, '128,0'];
  expect(count([], [['gamepad', '0.buttons', changes]])).toEqual([3, 2]);
});
