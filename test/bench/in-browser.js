import * as Phaser from 'phaser';
import { RngPlugin } from 'phaser-twister';
import { measure } from './cases.js';
import { sceneRng } from './scene.js';

window.measure = (name) => measure(name, { sceneRng: () => sceneRng(Phaser, RngPlugin) });
