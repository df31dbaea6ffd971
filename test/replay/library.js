// Phaser and the built package as a bundler joins them, with the lists from which a test can take an intercept away.

import * as Phaser from 'phaser';
import * as PhaserTwister from 'phaser-twister';
import { PAGE_INTERCEPTS } from '../../dist/replay/recorder/page/intercepts/index.js';
import { GAME_INTERCEPTS } from '../../dist/replay/recorder/phaser/intercepts/index.js';

Object.assign(globalThis, { Phaser, PhaserTwister, interceptLists: [PAGE_INTERCEPTS, GAME_INTERCEPTS] });
