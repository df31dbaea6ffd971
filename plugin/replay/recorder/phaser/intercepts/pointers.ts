import { withPatches } from '../../../../common/patches.js';
import { MAX_EVENT_NUMBER } from '../../format/read-game-replay.js';
import { withPrivate } from '../privates.js';
import type { GameIntercept } from './intercept.js';
import { flagsOf, FIRST_FREE_FLAG as OFF_CANVAS, rebuiltEvent } from './rebuilt-event.js';

type Data = [type: string, ...numbers: number[]];

type Place = Pick<Touch, 'pageX' | 'pageY' | 'clientX' | 'clientY'>;

const MOUSE: Record<string, string> = {
  mousemove: 'onMouseMove',
  mousedown: 'onMouseDown',
  mouseup: 'onMouseUp',
  wheel: 'onMouseWheel',
  mouseover: 'setCanvasOver',
  mouseout: 'setCanvasOut',
};
const TOUCH: Record<string, string> = {
  touchstart: 'onTouchStart',
  touchmove: 'onTouchMove',
  touchend: 'onTouchEnd',
  touchcancel: 'onTouchCancel',
};

/** Positions are recorded in the game's own coordinates, in sixteenths of a pixel. */
const STEPS = 16;
const MOST_TOUCHES = 32;

const UNSCALED = {
  transformX: (x: number): number => x,
  transformY: (y: number): number => y,
  transformXY: (x: number, y: number, point: object): object => Object.assign(point, { x, y }),
};

const bounded = (value = 0): number => Math.max(-MAX_EVENT_NUMBER / 2, Math.min(MAX_EVENT_NUMBER / 2, value)) || 0;

/** Mouse, wheel and touch events are recorded as Phaser's listeners hand them on, so its `preventDefault` still runs. */
export const pointers: GameIntercept = (session, patches, game) => {
  const { input, scale } = game;
  const handlersByName = withPrivate<Record<string, (event: object) => void>>(input);

  // Each position is stored as the step from that pointer's last, which compresses far better.
  const [sent, delivered] = [new Map<number, number[]>(), new Map<number, number[]>()];
  const stepTo = (id: number, { pageX = 0, pageY = 0 }): number[] => {
    const point = scale.transformXY?.(pageX, pageY, withPrivate({})) ?? {
      x: scale.transformX(pageX),
      y: scale.transformY(pageY),
    };
    const to = [point.x, point.y].map((value) => bounded(Math.round(value * STEPS)));
    const [fromX, fromY] = sent.get(id) ?? [0, 0];
    sent.set(id, to);
    return [to[0] - fromX, to[1] - fromY];
  };
  const placeAfter = (id: number, dx: number, dy: number): Place => {
    const [fromX, fromY] = delivered.get(id) ?? [0, 0];
    delivered.set(id, [fromX + dx, fromY + dy]);
    const [x, y] = [(fromX + dx) / STEPS, (fromY + dy) / STEPS];
    return { pageX: x, pageY: y, clientX: x, clientY: y };
  };
  const flagsWithTarget = (event: MouseEvent | TouchEvent): number =>
    flagsOf(event) + (event.target === game.canvas ? 0 : OFF_CANVAS);
  const targetOf = (isOff: unknown): Element => (isOff ? document.body : game.canvas);

  // Phaser takes its positions from the simplified event. Before it tells the scenes, that gives way to the whole one.
  let whole: object | undefined;
  const handOn = (handler: string, { forPhaser, forGame }: ReturnType<typeof rebuiltEvent>): void => {
    whole = forGame;
    try {
      handlersByName[handler](handler.startsWith('setCanvas') ? forGame : forPhaser);
    } finally {
      whole = undefined;
    }
  };
  patches.wrap(input, 'updateInputPlugins', (proceed, [, changed]) => {
    if (whole) for (const pointer of changed) pointer.event = withPrivate(whole);
    whole = undefined;
    proceed();
  });

  const deliverMouse = (
    [type, dx = 0, dy = 0, buttons = 0, button = 0, flags = 0, ...rest]: Data,
    live?: Event,
  ): void => {
    const [movementX = 0, movementY = 0, deltaX = 0, deltaY = 0, deltaZ = 0] = rest;
    const simplified = { ...placeAfter(-1, dx, dy), movementX, movementY, target: targetOf(flags & OFF_CANVAS) };
    const exact = { type, buttons, button, deltaX, deltaY, deltaZ };
    if (Object.hasOwn(MOUSE, type))
      handOn(MOUSE[type], rebuiltEvent(session, game, { flags, exact, simplified }, live));
  };
  const deliverTouch = ([type, flags, ...numbers]: Data, live?: Event): void => {
    const target = targetOf(flags & OFF_CANVAS);
    const changedTouches: (Place & { identifier: number; target: Element; isOff: number })[] = [];
    for (let i = 0; i + 3 < numbers.length; i += 4) {
      const [identifier, dx, dy, isOff] = numbers.slice(i, i + 4);
      changedTouches.push({ identifier, target, isOff, ...placeAfter(identifier, dx, dy) });
    }
    const elementFromPoint = (x: number, y: number): Element =>
      targetOf(changedTouches.find(({ clientX, clientY }) => clientX === x && clientY === y)?.isOff);
    const event = rebuiltEvent(session, game, { flags, exact: { type }, simplified: { target, changedTouches } }, live);
    if (Object.hasOwn(TOUCH, type))
      withPatches([[document, 'elementFromPoint', elementFromPoint]], () => handOn(TOUCH[type], event));
  };
  const sendMouse = session.events.channel<Data, Event>('mouse', {
    deliver: deliverMouse,
    releaseHeldInput: () => input.mousePointer?.isDown && deliverMouse(['mouseup', 0, 0, 0, input.mousePointer.button]),
  });
  const sendTouch = session.events.channel<Data, Event>('touch', {
    deliver: deliverTouch,
    releaseHeldInput() {
      for (const { isDown, wasTouch, identifier } of input.pointers)
        if (isDown && wasTouch) deliverTouch(['touchend', 0, identifier, 0, 0, 0]);
    },
  });

  const recordMouse = (type: string, event: WheelEvent): void => {
    const movement = input.mousePointer?.locked ? [event.movementX, event.movementY] : [0, 0];
    const wheel = [event.deltaX, event.deltaY, event.deltaZ];
    const rest = [event.buttons, event.button, flagsWithTarget(event), ...movement, ...wheel];
    const numbers = [...stepTo(-1, event), ...rest.map((value) => bounded(value))];
    while (numbers.at(-1) === 0) numbers.pop();
    sendMouse([type, ...numbers], event);
  };

  // Safari's identifiers are large and never repeat, so each touch takes the lowest free number.
  const touching: (number | undefined)[] = [];
  const recordTouch = (type: string, event: TouchEvent): void => {
    const numbers = Array.from(event.changedTouches)
      .slice(0, MOST_TOUCHES)
      .flatMap((touch) => {
        if (!touching.includes(touch.identifier))
          touching[[...touching, undefined].indexOf(undefined)] = touch.identifier;
        const id = touching.indexOf(touch.identifier);
        if (type === 'touchend' || type === 'touchcancel') touching[id] = undefined;
        const isOff = type === 'touchmove' && document.elementFromPoint(touch.clientX, touch.clientY) !== game.canvas;
        return [id, ...stepTo(id, touch), Number(isOff)];
      });
    sendTouch([type, flagsWithTarget(event), ...numbers], event);
  };

  for (const [handlers, record] of [
    [MOUSE, recordMouse],
    [TOUCH, recordTouch],
  ] as const) {
    for (const [type, handler] of Object.entries(handlers)) {
      patches.wrap(input, handler, (proceed, [event]: [WheelEvent & TouchEvent]) => {
        if (session.isInGame) proceed();
        else if (session.isRunning) record(type, event);
      });
    }
  }
  patches.wrap(input, 'transformPointer', (proceed) => withPatches([[input, 'scaleManager', UNSCALED]], proceed));
};
