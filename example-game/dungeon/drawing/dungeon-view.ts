import type * as Phaser from 'phaser';
import type { Level, Point, Rng } from 'phaser-twister';
import { kindOf, levelOf } from '../rules/floor.js';
import { isAt } from '../rules/grid.js';
import type { Actor, State } from '../rules/state.js';
import { hasSeen } from '../rules/world.js';
import { Darkness } from './darkness.js';
import { Effects } from './effects.js';
import { drawFloor } from './floor-view.js';
import { drawMinimap } from './minimap.js';
import { TILE } from './textures.js';

const Depth = { things: 1, bars: 100, darkness: 101, effects: 102 } as const;
const LUNGE_TICKS = 10;
const FLASH_MS = 110;
const TILES_ACROSS = 12;

/** Where an actor appears at `time`, in ticks: sliding into its tile, or lunging out of it. */
function placeOf({ x, y, action }: Actor, time: number): Point {
  const { kind, dx, dy, since, until } = action;
  const progress = Math.min(1, (time - since) / (kind === 'step' ? until - since : LUNGE_TICKS));
  const offset = kind === 'step' ? progress - 1 : 0.4 * Math.sin(Math.PI * progress);
  return { x: x + dx * offset, y: y + dy * offset };
}

/** Draws whatever state it is given, so playing, rewinding and scrubbing all look after themselves. */
export class DungeonView {
  private readonly darkness: Darkness;
  private readonly effects: Effects;
  private readonly bars: Phaser.GameObjects.Graphics;
  private readonly images: Map<string, Phaser.GameObjects.Image> = new Map();
  private readonly flashEnds: Map<string, number> = new Map();
  private floor: { name: string; level: Level; remove(): void } | undefined;

  constructor(
    private readonly scene: Phaser.Scene,
    private readonly minimap: HTMLCanvasElement,
  ) {
    this.darkness = new Darkness(scene, Depth.darkness);
    this.effects = new Effects(scene, Depth.effects);
    this.bars = scene.add.graphics().setDepth(Depth.bars);
  }

  /** Shows what happened in the latest tick. */
  react({ events, hero, monsters }: State): void {
    this.effects.show(events);
    for (const hit of events.filter(({ type }) => type === 'hit')) {
      const name = isAt(hit, hero) ? 'hero' : `monster ${monsters.find((monster) => isAt(monster, hit))?.id}`;
      this.flashEnds.set(name, this.scene.time.now + FLASH_MS);
    }
  }

  draw(state: State, rng: Rng, alpha: number): void {
    const level = this.showFloor(rng, state.depth);
    const time = state.tick + alpha;
    this.bars.clear();
    for (const image of this.images.values()) image.setVisible(false);

    state.chests.forEach((chest, i) => {
      this.show(`chest ${i}`, `${chest.rarity} ${chest.isOpen ? 'open chest' : 'chest'}`, chest);
    });
    level.locks.forEach(({ cells, key }, i) => {
      if (i >= state.keysFound) this.show(`key ${i}`, 'key', key);
      if (i >= state.doorsOpened) this.show(`door ${i}`, 'door', cells[0]);
    });
    for (const monster of state.monsters.filter((each) => hasSeen(state, each))) {
      this.showActor(`monster ${monster.id}`, monster.kind, monster, time);
    }
    const hero = this.showActor('hero', 'hero', state.hero, time);

    const camera = this.scene.cameras.main;
    camera.setZoom(Math.max(2, Math.round(Math.min(camera.width, camera.height) / (TILES_ACROSS * TILE))));
    camera.centerOn((hero.x + 0.5) * TILE, (hero.y + 0.5) * TILE);
    this.darkness.draw(state, hero);
    drawMinimap(this.minimap, state, level);
  }

  private showFloor(rng: Rng, depth: number): Level {
    const name = JSON.stringify([rng.seed, depth]);
    if (this.floor?.name !== name) {
      this.floor?.remove();
      const level = levelOf(rng, depth);
      this.floor = {
        name,
        level,
        remove: drawFloor(this.scene, level, kindOf(depth), rng.derive('floor', depth, 'decor')),
      };
    }
    return this.floor.level;
  }

  private show(name: string, texture: string, { x, y }: Point): Phaser.GameObjects.Image {
    const image = this.images.get(name) ?? this.scene.add.image(0, 0, texture);
    this.images.set(name, image);
    return image
      .setTexture(texture)
      .setPosition((x + 0.5) * TILE, (y + 0.4) * TILE)
      .setDepth(Depth.things + y)
      .setVisible(true);
  }

  private showActor(name: string, texture: string, actor: Actor, time: number): Point {
    const place = placeOf(actor, time);
    const image = this.show(name, texture, place).setAngle(actor.hp === 0 ? 90 : 0);
    image.y -= Math.floor(time / 20 + actor.maxHp) % 2 === 0 && actor.hp > 0 ? 0.5 : 0;
    image.setTint(this.scene.time.now < (this.flashEnds.get(name) ?? 0) ? 0xff5050 : 0xffffff);
    if (actor.action.dx !== 0) image.setFlipX(actor.action.dx < 0);
    if (name !== 'hero' && actor.hp < actor.maxHp) {
      const [left, top] = [place.x * TILE + 2, place.y * TILE - 2];
      this.bars.fillStyle(0x1b1626).fillRect(left, top, 12, 1.5);
      this.bars.fillStyle(0xef4b5a).fillRect(left, top, (12 * actor.hp) / actor.maxHp, 1.5);
    }
    return place;
  }
}
