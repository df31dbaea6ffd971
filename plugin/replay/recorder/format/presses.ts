import type { GameReplay } from './format.js';

/** Keys, buttons and touches going down. So do repeats faster than a keyboard's, and releases with no press. */
export interface Presses {
  total: number;
  mostInASecond: number;
}

/** The flag of a key that repeats, as the keyboard intercept writes it. */
const REPEAT = 16;
/** A gamepad's button counts as pressed from half way, in 128ths. */
const PRESSED = 64;

/** No keyboard repeats faster, and a slow frame gathers no more than a burst. */
const MOST_REPEATS_A_SECOND = 100;
const LONGEST_BURST = 30;

/** Events on elements that a game could score by, apart from clicks. */
const OF_A_PRESS = /^(key|mouse|pointer|touch|dbl|aux|context)(down|up|press|start|end|cancel|click|menu) /;

/** Tells, for each kind of event, whether this one comes faster than a keyboard repeats. */
function floodWatch(tickRate: number): (kind: unknown, tick: number) => boolean {
  const allowances = new Map<unknown, { left: number; tick: number }>();
  return (kind, tick) => {
    const last = allowances.get(kind) ?? { left: LONGEST_BURST, tick };
    const left = Math.min(LONGEST_BURST, last.left + ((tick - last.tick) * MOST_REPEATS_A_SECOND) / tickRate);
    allowances.set(kind, { left: left >= 1 ? left - 1 : left, tick });
    return left < 1;
  };
}

function* ticksOfEvents({ events, tickRate }: GameReplay): Generator<number> {
  const held = new Set<string>();
  const pressesAtLastClick = new Map<unknown, number>();
  const isFlood = floodWatch(tickRate);
  /** A release counts if nothing was down. */
  const countOf = (control: string, isDown: boolean): number =>
    Number(isDown ? !!held.add(control) : !held.delete(control));
  let [tick, presses] = [0, 0];
  for (const [wait, channel, type, ...data] of events) {
    tick += wait;
    let count = 0;
    if (channel === 'key') {
      const [, , keyCode, flags] = data;
      // Only a key that is down can repeat, whatever the replay says.
      const isRepeat = type === 'keydown' && held.has(`key ${keyCode}`) && (flags as number) >= REPEAT;
      count = isRepeat ? Number(isFlood('repeat', tick)) : countOf(`key ${keyCode}`, type === 'keydown');
    } else if (channel === 'mouse' && (type === 'mousedown' || type === 'mouseup')) {
      count = countOf(`button ${data[3] ?? 0}`, type === 'mousedown');
    } else if (channel === 'touch' && type !== 'touchmove') {
      for (let i = 1; i + 3 < data.length; i += 4) count += countOf(`finger ${data[i]}`, type === 'touchstart');
    } else if (channel === 'dom' && String(type).startsWith('click')) {
      // Phaser has mostly seen the press behind a click on an element already.
      if ((pressesAtLastClick.get(type) ?? 0) === presses) count = 1;
      pressesAtLastClick.set(type, presses + count);
    } else if (channel === 'dom' && OF_A_PRESS.test(String(type))) {
      count = Number(isFlood(type, tick));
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
