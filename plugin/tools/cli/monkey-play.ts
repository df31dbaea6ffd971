import type * as Phaser from 'phaser';
import type { Rng } from '../../random/rng.js';
import { KEYS } from '../../replay/headless/keys.js';
import type { ScriptedGame } from '../../replay/headless/open-game.js';
import { SAVE_BEGINNING } from '../../replay/recorder/format/save-format.js';

/** For games that listen to every key, and pick among them by themselves. */
const COMMON_KEYS = 'Enter Space Escape ArrowLeft ArrowRight ArrowUp ArrowDown KeyW KeyA KeyS KeyD Digit1'.split(' ');
const MOST_HELD = 3;
/** A fade or a countdown may begin again at each press, and end only if the player keeps still. */
const PAUSE = { chance: 0.03, least: 70, most: 200 };

/** After a move, in a game that has a save. */
const RELOAD_CHANCE = 0.01;

/** Runs in the page. */
function hasSave(_game: Phaser.Game, beginning: string): boolean {
  return Object.values(localStorage).some((text) => text.startsWith(beginning));
}

/** Runs in the page: each scene's key, and whether it has ever been started. */
export function scenesOf(game: Phaser.Game): [string, boolean][] {
  return game.scene.scenes.map(({ sys: { settings } }) => [settings.key, settings.status > 1]);
}

/** Runs in the page: the game's size, where its interactive objects are on the screen, and how many DOM buttons it has. */
function survey(game: Phaser.Game): { width: number; height: number; spots: [number, number][]; buttons: number } {
  const { width, height } = game.scale;
  const spots: [number, number][] = [];
  for (const { input, cameras } of game.scene.getScenes(true)) {
    const objects: Phaser.GameObjects.Image[] = input ? Reflect.get(input, '_list') : [];
    for (const object of objects) {
      const camera = cameras.cameras.find((each) => object.input?.enabled && object.willRender(each));
      if (!camera || !object.getWorldTransformMatrix) continue;
      const area = object.input?.hitArea ?? {};
      const at = object
        .getWorldTransformMatrix()
        .transformPoint(
          (area.centerX ?? area.x ?? 0) - (object.displayOriginX ?? 0),
          (area.centerY ?? area.y ?? 0) - (object.displayOriginY ?? 0),
        );
      let outermost: Phaser.GameObjects.Components.ScrollFactor & Phaser.GameObjects.GameObject = object;
      while (outermost.parentContainer) outermost = outermost.parentContainer;
      const x =
        camera.x +
        camera.width / 2 +
        (at.x - camera.scrollX * outermost.scrollFactorX - camera.width / 2) * camera.zoomX;
      const y =
        camera.y +
        camera.height / 2 +
        (at.y - camera.scrollY * outermost.scrollFactorY - camera.height / 2) * camera.zoomY;
      if (x >= 0 && x < width && y >= 0 && y < height) spots.push([x, y]);
    }
  }
  return { width, height, spots, buttons: game.domContainer?.querySelectorAll('button').length ?? 0 };
}

/** Runs in the page. */
function clickButton(game: Phaser.Game, index: number): void {
  const button = game.domContainer.querySelectorAll('button')[index];
  const owner = [...game.domContainer.children].find((each) => each.contains(button));
  if (Reflect.get(owner ?? {}, 'phaser')?.visible !== false) button.click();
}

/** Plays at random for about `ticks`, aiming at the keys that the game listens to and at its interactive objects. */
export async function playAtRandom(
  game: ScriptedGame,
  rng: Rng,
  ticks: number,
  beforeReload: () => Promise<void>,
): Promise<void> {
  const reloads = rng.derive('reloads');
  const held: string[] = [];
  let left = ticks;
  const wait = async (most: number, least: number = 1): Promise<void> => {
    const count = Math.min(left, rng.between(least, most));
    left -= count;
    await game.step(count);
  };
  await game.step(0);
  while (left > 0) {
    const [{ width, height, spots, buttons }, codes] = [await game.read(survey), await game.namedKeys()];
    const named = KEYS.filter(({ keyCode }) => codes.includes(keyCode)).map(({ code }) => code);
    const spot = (): [number, number] =>
      spots.length > 0 && rng.bool(0.85) ? rng.pick(spots) : [rng.below(width), rng.below(height)];
    if (buttons > 0 && rng.bool(0.1)) {
      await game.read(clickButton, rng.below(buttons));
    } else if (rng.bool(named.length === 0 ? 0.2 : spots.length === 0 ? 0.85 : 0.5)) {
      const key = rng.pick(named.length > 0 && rng.bool(0.9) ? named : COMMON_KEYS);
      if (held.includes(key)) await game.keyboard.up(held.splice(held.indexOf(key), 1)[0]);
      await game.keyboard.down(key);
      held.push(key);
    } else {
      await game.mouse.move(...spot());
      await game.mouse.down();
      await wait(3);
      if (rng.bool(0.2)) await game.mouse.move(...spot());
      await game.mouse.up();
    }
    await wait(12);
    while (held.length > 0 && (held.length === MOST_HELD || rng.bool(0.5)))
      await game.keyboard.up(held.shift() as string);
    if (rng.bool(PAUSE.chance)) await wait(PAUSE.most, PAUSE.least);
    if (left > 0 && reloads.bool(RELOAD_CHANCE) && (await game.read(hasSave, SAVE_BEGINNING))) {
      held.length = 0;
      await beforeReload();
      await game.reload();
    }
  }
}
