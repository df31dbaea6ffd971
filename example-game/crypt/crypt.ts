import * as Phaser from 'phaser';
import type { LevelView, Point, StitchedLevel } from 'phaser-twister';
import { Controls } from './controls.js';
import loot from './drops.loot.csv';
import { makeFloor } from './floor.js';
import { newGame, type Progress, type Save } from './progress.js';
import { chase } from './rats.js';

const FRAMES = { hero: 0, rat: 1, chest: 2, openChest: 3, key: 4, door: 5, stairs: 6 };

type Sprite = Phaser.Physics.Arcade.Sprite;

export class Crypt extends Phaser.Scene {
  progress!: Progress;
  level!: StitchedLevel;
  view!: LevelView;
  hero!: Sprite;
  controls!: Controls;
  rats: Sprite[] = [];
  things: Sprite[] = [];

  preload(): void {
    this.load.spritesheet('sprites', 'sprites.png', { frameWidth: 16 });
    this.load.rooms({ key: 'crypt', url: 'rooms/crypt.world', mayFlipX: true });
  }

  // `saved` is empty in a new game. The stairs and the Load key fill it in.
  create(saved: Partial<Save>): void {
    this.progress = { ...newGame(), ...saved.progress };
    const { level, chests, rats } = makeFloor(this, this.progress.floor, saved.level);
    this.level = level;
    this.view = this.add.level(level);

    this.hero = this.addSprite(saved.hero ?? level.start, 'hero');
    this.physics.add.collider(this.hero.setBodySize(10, 10).setDepth(1), this.view.walls);
    this.controls = new Controls(this, () => this.swing());
    this.cameras.main.setZoom(2).startFollow(this.hero, true).fadeIn(300);

    this.rats = (saved.rats ?? rats).map((cell) => this.addSprite(cell, 'rat').setBodySize(10, 10));
    this.physics.add.collider(this.rats, this.view.walls);
    this.physics.add.overlap(this.hero, this.rats, (_, rat) => this.getBitten(rat as Sprite));

    const [lock] = level.locks;
    this.things = [
      ...chests.map((cell, i) => this.addSprite(cell, 'chest', `chest ${i}`)),
      ...lock.cells.map((cell) => this.addSprite(cell, 'door')),
      this.addSprite(lock.key, 'key'),
      this.addSprite(level.exit, 'stairs'),
    ].map((thing) => thing.setImmovable());
    this.physics.add.collider(this.hero, this.things, (_, thing) => this.use(thing as Sprite));

    if (!this.scene.isActive('Hud')) this.scene.launch('Hud');
  }

  override update(): void {
    const { x, y } = this.controls.direction();
    this.hero.setVelocity(90 * x, 90 * y);

    const steps = this.level.stepsFrom(this.view.cellAt(this.hero), { blocked: this.cellsOf(this.things) });
    for (const rat of this.rats) chase(rat, steps, this.view);

    for (const thing of this.things.filter(({ name }) => this.progress.used.includes(name))) {
      if (thing.name.startsWith('chest')) thing.setFrame(FRAMES.openChest);
      else thing.disableBody(true, true);
    }
  }

  addSprite(cell: Point, kind: keyof typeof FRAMES, name: string = kind): Sprite {
    const { x, y } = this.view.centreOf(cell);
    return this.physics.add.sprite(x, y, 'sprites', FRAMES[kind]).setName(name);
  }

  cellsOf(sprites: Sprite[]): Point[] {
    return sprites.filter(({ active }) => active).map(this.view.cellAt);
  }

  swing(): void {
    const arc = this.add.circle(this.hero.x, this.hero.y, 26, 0xffffff, 0.3);
    this.tweens.add({ targets: arc, alpha: 0, duration: 150, onComplete: () => arc.destroy() });
    for (const rat of this.rats) if (Phaser.Math.Distance.BetweenPoints(rat, arc) < 30) rat.disableBody(true, true);
  }

  getBitten(rat: Sprite): void {
    rat.disableBody(true, true);
    this.cameras.main.shake(120, 0.01);
    this.progress.heart = Math.max(0, this.progress.heart - 1);
    if (this.progress.heart > 0) return;
    this.events.emit('died');
    // A new game finds the same loot as the first, and has no pity left over.
    this.rng.root.stream('loot').reset();
    this.scene.restart({});
  }

  use({ name }: Sprite): void {
    const { floor, used } = this.progress;
    const isLocked = name === 'door' && !used.includes('key');
    if (isLocked) this.events.emit('news', 'The gate is locked. Find the key.');
    if (isLocked || used.includes(name)) return;
    used.push(name);
    if (name === 'stairs') this.scene.restart({ progress: { ...this.progress, floor: floor + 1, used: [] } });
    if (!name.startsWith('chest')) return;
    // The root's streams outlast the scene, so pity counts from floor to floor.
    for (const { item, count } of loot.roll('chest', this.rng.root.stream('loot'), { floor })) {
      this.progress[item] = (this.progress[item] ?? 0) + count;
      this.events.emit('news', `The chest holds ${count} × ${item}.`);
    }
  }

  save(): Save {
    const [hero, ...rats] = this.cellsOf([this.hero, ...this.rats]);
    return { progress: this.progress, level: this.level.snapshot(), hero, rats };
  }
}
