import type { GameReplay } from './format.js';

/** Keys (without repeats), mouse buttons, touches and gamepad buttons going down. */
export interface Presses {
  total: number;
  mostInASecond: number;
}

/** The flag of a key that repeats, as the keyboard intercept writes it. */
const REPEAT = 16;
/** A gamepad's button counts as pressed from half way, in 128ths. */
const PRESSED = 64;

function* ticksOfEvents({ events }: GameReplay): Generator<number> {
  const held = new Set<unknown>();
  const pressesAtLastClick = new Map<unknown, number>();
  let [tick, presses] = [0, 0];
  for (const [wait, channel, type, ...data] of events) {
    tick += wait;
    let count = 0;
    if (channel === 'key') {
      const [, , keyCode, flags] = data;
      // Only a key that is down can repeat, whatever the replay says.
      if (type === 'keydown' && !(held.has(keyCode) && (flags as number) >= REPEAT)) count = 1;
      if (type === 'keydown') held.add(keyCode);
      else held.delete(keyCode);
    } else if (channel === 'mouse' && type === 'mousedown') count = 1;
    else if (channel === 'touch' && type === 'touchstart') count = Math.floor((data.length - 1) / 4);
    else if (channel === 'dom' && String(type).startsWith('click')) {
      // Phaser has mostly seen the press behind a click on an element already.
      if ((pressesAtLastClick.get(type) ?? 0) === presses) count = 1;
      pressesAtLastClick.set(type, presses + count);
    }
    presses += count;
    for (let i = 0; i < count; i++) yield tick;
  }
}

function* ticksOfGamepads({ reads }: GameReplay): Generator<number> {
  for (const [kind, name, changes] of reads) {
    if (kind !== 'gamepad' || !name.endsWith('.buttons')) continue;
    // Reads count the boot as a tick.
    let tick = -1;
    let before: boolean[] = [];
    for (let i = 0; i < changes.length; i += 3) {
      tick += changes[i] as number;
      const now = String(changes[i + 2])
        .split(',', 256)
        .map((steps) => Number(steps) >= PRESSED);
      for (const [button, isDown] of now.entries()) if (isDown && !before[button]) yield tick;
      before = now;
    }
  }
}

export function countPresses(replay: GameReplay): Presses {
  const ticks = Float64Array.from([...ticksOfEvents(replay), ...ticksOfGamepads(replay)]).sort();
  let [first, mostInASecond] = [0, 0];
  for (const [last, tick] of ticks.entries()) {
    while (ticks[first] <= tick - replay.tickRate) first++;
    mostInASecond = Math.max(mostInASecond, last - first + 1);
  }
  return { total: ticks.length, mostInASecond };
}
