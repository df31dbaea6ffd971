import type { Listed } from '../../page/session.js';
import { device } from './device.js';
import { effects } from './effects.js';
import { fileChecksums } from './file-checksums.js';
import { focus } from './focus.js';
import { gamepad } from './gamepad.js';
import { generator } from './generator.js';
import type { GameIntercept } from './intercept.js';
import { keyboard } from './keyboard.js';
import { loadEnds } from './load-ends.js';
import { loader } from './loader.js';
import { matter } from './matter.js';
import { ownReads, pauseDuration } from './own-reads.js';
import { pixels } from './pixels.js';
import { pointerLock } from './pointer-lock.js';
import { pointers } from './pointers.js';
import { scale } from './scale.js';
import { sceneStreams } from './scene-streams.js';
import { snapshots } from './snapshots.js';
import { sound } from './sound.js';
import { video } from './video.js';

/** What reaches a game through Phaser. */
export const GAME_INTERCEPTS: Record<string, Listed<GameIntercept>> = {
  keyboard,
  pointers,
  pointerLock,
  gamepad,
  focus,
  scale,
  device,
  loader,
  fileChecksums: { intercept: fileChecksums, feature: 'fileChecksums' },
  sound,
  pixels,
  snapshots,
  matter,
  sceneStreams,
  generator,
  loadEnds: { intercept: loadEnds, needsState: true },
  effects: { intercept: effects, needsState: true },
  ownReads,
  pauseDuration: { intercept: pauseDuration, feature: 'pauseDuration' },
  video: { intercept: video, feature: 'video' },
};
