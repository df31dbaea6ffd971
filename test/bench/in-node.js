import { readFileSync } from 'node:fs';
import { fillLayer } from '../../dist/phaser/tilemaps/fill-layer.js';
import { measure } from './cases.js';
import { underJsdom } from './jsdom-scene.js';

console.log(
  await measure(process.argv[2], {
    fillLayer,
    scene: underJsdom,
    dungeonLoot: readFileSync('example-game/dungeon/loot.csv'),
  }),
);
process.exit();
