import type * as Phaser from 'phaser';
import { phaser } from '../../../phaser/library.js';

/** The codes of the keys that the game has asked for by name: with `addKey`, `keydown-D`, a capture or a combo. */
export function namedKeys(game: Phaser.Game): number[] {
  const codes = [...(game.input.keyboard?.captures ?? [])];
  for (const { input } of game.scene.scenes) {
    if (!input?.keyboard) continue;
    const { keys, combos } = input.keyboard;
    for (const key of keys) if (key) codes.push(key.keyCode);
    for (const combo of combos) codes.push(...combo.keyCodes);
    for (const name of input.keyboard.eventNames())
      codes.push(Reflect.get(phaser.Input.Keyboard.KeyCodes, String(name).replace(/^key(down|up)-/, '')));
  }
  return codes.filter(Number.isInteger);
}
