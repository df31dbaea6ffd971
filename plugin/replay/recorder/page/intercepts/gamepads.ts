import type { Intercept } from '../session.js';

const STEPS = 128;
const MOST_PADS = 16;

const encode = (values: readonly number[]): string => values.map((value) => Math.round(value * STEPS)).join();
const decode = (text: string): number[] =>
  text
    ? String(text)
        .split(',', 256)
        .map((steps) => Math.max(-1, Math.min(1, Number(steps) / STEPS || 0)))
    : [];

const SILENT_MOTOR = {
  playEffect: async (): Promise<string> => 'complete',
  reset: async (): Promise<string> => 'complete',
};

/** Gamepads are polled, so each poll is recorded, with sticks and triggers in 128ths. */
export const gamepads: Intercept = (session, patches) => {
  patches.wrap(navigator, 'getGamepads', (proceed) => {
    if (!session.isInGame) return proceed();
    const pads: (Gamepad | null)[] = session.isPlaying ? [] : proceed();
    const count = session.reads.value('gamepad', 'count', () => pads.length);
    return Array.from({ length: Math.min(count, MOST_PADS) }, (_, index) => {
      const pad = pads[index];
      const read = (name: string, live: string | undefined): string =>
        session.reads.value('gamepad', `${index}.${name}`, () => live ?? '');
      const id = read('id', pad?.id);
      if (!id) return null;
      const buttons = decode(read('buttons', pad ? encode(pad.buttons.map(({ value }) => value)) : ''));
      return {
        id,
        index,
        connected: true,
        mapping: read('mapping', pad?.mapping),
        timestamp: session.clock.now,
        axes: decode(read('axes', pad ? encode(pad.axes) : '')),
        buttons: buttons.map((value) => ({ value, pressed: value >= 0.5, touched: value > 0 })),
        vibrationActuator: pad?.vibrationActuator ?? SILENT_MOTOR,
      };
    });
  });
};
