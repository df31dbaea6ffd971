import * as Phaser from 'phaser';
import { autotile, fillLayer, generateDungeon, type Level, type Point } from 'phaser-twister';
import lootUrl from './loot.csv?url&no-inline';
import spritesUrl from './sprites.png?no-inline';
import terrain from './terrain.json';
import tilesUrl from './tiles.png?no-inline';

const TILE = 16;
const FRAMES = { hero: 0, rat: 1, chest: 2, openChest: 3, key: 4, door: 5, stairs: 6 };
const { LEFT, RIGHT, UP, DOWN } = Phaser.Math.Vector2;
const NEW_GAME = { floor: 1, gold: 0, heart: 5, gem: 0, used: [] as string[] };

type Progress = typeof NEW_GAME;
type Sprite = Phaser.Physics.Arcade.Sprite;

const centreOf = ({ x, y }: Point): [number, number] => [(x + 0.5) * TILE, (y + 0.5) * TILE];
const cellOf = ({ x, y }: Point): Point => ({ x: Math.floor(x / TILE), y: Math.floor(y / TILE) });

export class Crypt extends Phaser.Scene {
  progress!: Progress;
  level!: Level;
  hero!: Sprite;
  rats!: Sprite[];
  things!: Sprite[];
  status!: Phaser.GameObjects.Text;
  cursors!: Phaser.Types.Input.Keyboard.CursorKeys;

  preload(): void {
    this.load.image('tiles', tilesUrl);
    this.load.spritesheet('sprites', spritesUrl, { frameWidth: TILE });
    this.load.loot('loot', lootUrl);
  }

  create(saved: { progress?: Progress; hero?: Point; rats?: Point[] }): void {
    this.progress = saved.progress ?? { ...NEW_GAME, used: [] };
    // The floor follows from the seed and its number, so a save need not hold it.
    const rng = this.rng.derive('floor', this.progress.floor);
    const level = generateDungeon(rng, { width: 44, height: 32, corridorWidth: 2, locks: 1 });
    const chests = level.place(rng, { count: 4, solid: true, spacing: 6 });
    const rats = level.place(rng, { count: 4 + 2 * this.progress.floor, minSteps: 12, spacing: 3 });

    const map = this.make.tilemap({ width: level.width, height: level.height, tileWidth: TILE, tileHeight: TILE });
    const layer = map.createBlankLayer('ground', map.addTilesetImage('tiles') ?? []) as Phaser.Tilemaps.TilemapLayer;
    const tiles = autotile(terrain, (x, y) => (level.isOpen(x, y) ? 'Floor' : 'Wall'));
    fillLayer(rng.derive('ground'), layer, tiles);
    layer.setCollisionBetween(4, 49); // the wall tiles

    const add = (cell: Point, kind: keyof typeof FRAMES, name: string = kind): Sprite =>
      this.physics.add.sprite(...centreOf(cell), 'sprites', FRAMES[kind]).setName(name);
    this.level = level;
    this.things = [
      ...chests.map((cell, i) => add(cell, 'chest', `chest ${i}`)),
      ...level.locks[0].cells.map((cell) => add(cell, 'door')),
      add(level.locks[0].key, 'key'),
      add(level.exit, 'stairs'),
    ].map((thing) => thing.setImmovable());
    this.rats = (saved.rats ?? rats).map((cell) => add(cell, 'rat').setBodySize(10, 10));
    this.hero = add(saved.hero ?? level.start, 'hero').setBodySize(10, 10);
    this.physics.add.collider([this.hero, ...this.rats], layer);
    this.physics.add.collider(this.hero, this.things, (_, thing) => this.use(thing as Sprite));
    this.physics.add.overlap(this.hero, this.rats, (_, rat) => this.getBitten(rat as Sprite));

    const keys = this.input.keyboard as Phaser.Input.Keyboard.KeyboardPlugin;
    keys
      .on('keydown-SPACE', this.swing, this)
      .on('keydown-S', this.saveGame, this)
      .on('keydown-L', this.loadGame, this);
    this.cursors = keys.createCursorKeys();
    this.cameras.main.setZoom(2).startFollow(this.hero, true).fadeIn(300);
    const style = { fontSize: 10, backgroundColor: '#1a1720', resolution: 2 };
    this.status = this.add.text(204, 134, '', style).setScrollFactor(0); // the top left, once zoomed
  }

  override update(): void {
    const { left, right, up, down } = this.cursors;
    this.hero.body?.velocity.set(+right.isDown - +left.isDown, +down.isDown - +up.isDown).setLength(90);

    const { floor, gold, heart, gem, used } = this.progress;
    for (const thing of this.things.filter(({ name }) => used.includes(name))) {
      if (thing.name.startsWith('chest')) thing.setFrame(FRAMES.openChest);
      else thing.disableBody(true, true);
    }
    const blocked = this.things.filter(({ active }) => active).map(cellOf);
    const steps = this.level.stepsFrom(cellOf(this.hero), { blocked });
    for (const rat of this.rats) {
      const { x, y } = cellOf(rat);
      const ways = [LEFT, RIGHT, UP, DOWN].map((side) => ({ x: x + side.x, y: y + side.y }));
      const nearer = ways.find((way) => steps(way.x, way.y) < Math.min(12, steps(x, y)));
      if (nearer) this.physics.moveTo(rat, ...centreOf(nearer), 45);
      else rat.setVelocity(0);
    }
    const goal = used.includes('key') ? 'Find the door and the stairs' : 'Find the key';
    this.status.text = `Floor ${floor}  ${'♥'.repeat(heart)}  Gold ${gold}  Gems ${gem}  ${goal}\nArrows walk, Space swings, S saves, L loads`;
  }

  use({ name }: Sprite): void {
    const { floor, used } = this.progress;
    if (used.includes(name) || (name === 'door' && !used.includes('key'))) return;
    used.push(name);
    if (name === 'stairs') this.scene.restart({ progress: { ...this.progress, floor: floor + 1, used: [] } });
    if (!name.startsWith('chest')) return;
    // The root's streams outlast the scene, so pity counts from floor to floor.
    for (const { item, count } of this.cache.loot.get('loot').roll('chest', this.rng.root.stream('loot'), { floor }))
      this.progress[item as 'gold' | 'heart' | 'gem'] += count;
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
    if (this.progress.heart === 0) this.scene.restart({});
  }

  saveGame(): void {
    const rats = this.rats.filter(({ active }) => active).map(cellOf);
    const saved = { progress: this.progress, hero: cellOf(this.hero), rats, snapshot: this.rng.root.snapshot() };
    localStorage.setItem('crypt', JSON.stringify(saved));
    this.cameras.main.flash(150);
  }

  loadGame(): void {
    const saved = JSON.parse(localStorage.getItem('crypt') ?? 'null');
    if (!saved) return;
    this.rng.root.restore(saved.snapshot); // This brings back the save's seed too.
    this.scene.restart(saved);
  }
}
