import * as Phaser from 'phaser';
import { fillLayer, LevelPlugin, RngPlugin } from 'phaser-twister';
import dungeonLoot from '../../example-game/dungeon/loot.csv?raw';
import { measure } from './cases.js';
import { startScene } from './scene.js';

window.measure = (name) =>
  measure(name, { dungeonLoot, fillLayer, scene: () => startScene(Phaser, RngPlugin, LevelPlugin) });
