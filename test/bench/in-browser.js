import * as Phaser from 'phaser';
import { RngPlugin } from 'phaser-twister';
import dungeonLoot from '../../example-game/dungeon/loot.csv?raw';
import { measure } from './cases.js';
import { sceneRng } from './scene.js';

window.measure = (name) => measure(name, { dungeonLoot, sceneRng: () => sceneRng(Phaser, RngPlugin) });
