import type { Intercept, Listed } from '../session.js';
import { answers } from './answers.js';
import { clock } from './clock.js';
import { crypto } from './crypto.js';
import { dialogs } from './dialogs.js';
import { fieldValues } from './field-values.js';
import { fonts } from './fonts.js';
import { gamepads } from './gamepads.js';
import { images } from './images.js';
import { listeners } from './listeners.js';
import { maths } from './maths.js';
import { random } from './random.js';
import { rejections } from './rejections.js';
import { sort } from './sort.js';
import { storage } from './storage.js';
import { surroundings } from './surroundings.js';
import { textSizes } from './text-sizes.js';
import { timers } from './timers.js';
import { touchEvents } from './touch-events.js';
import { unrecorded } from './unrecorded.js';

/** What a game takes from the page, beside Phaser. */
export const PAGE_INTERCEPTS: Record<string, Listed<Intercept>> = {
  random,
  clock,
  maths,
  sort,
  timers,
  storage,
  crypto,
  surroundings,
  textSizes,
  gamepads,
  images,
  fonts,
  dialogs,
  listeners: { intercept: listeners, feature: 'domListeners' },
  fieldValues,
  answers,
  rejections,
  touchEvents,
  unrecorded,
};
