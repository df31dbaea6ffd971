import * as Phaser from 'phaser';
import { addStarfield, addText, COLOURS, HEIGHT, WIDTH } from '../look.js';
import { Ship } from '../ship.js';
import { type Arrival, ENEMIES, type Kind, planWave } from '../waves.js';

type Sprite = Phaser.Physics.Arcade.Image;

const WAVE_MS = 8500;
const STARS_PER_BONUS = 8;

export class Play extends Phaser.Scene {
  private ship!: Ship;
  private enemies!: Phaser.Physics.Arcade.Group;
  private pickups!: Phaser.Physics.Arcade.Group;
  private sparks!: Phaser.GameObjects.Particles.ParticleEmitter;
  private scoreText!: Phaser.GameObjects.Text;
  private livesText!: Phaser.GameObjects.Text;
  private lives = 0;
  private stars = 0;

  constructor() {
    super('Play');
  }

  create(): void {
    this.registry.set({ score: 0, wave: 0 });
    this.lives = 3;
    this.stars = 0;

    addStarfield(this);
    this.ship = new Ship(this);
    this.enemies = this.physics.add.group();
    this.pickups = this.physics.add.group({ dragX: 90 });
    this.sparks = this.add.particles(0, 0, 'spark', {
      speed: { min: 40, max: 260 },
      lifespan: 480,
      scale: { start: 1, end: 0 },
      blendMode: 'ADD',
      emitting: false,
    });
    this.scoreText = addText(this, 28, '', 26, '#ffe066').setX(16).setOrigin(0, 0.5);
    this.livesText = addText(this, 28, '', 26, '#ff4d6d')
      .setX(WIDTH - 16)
      .setOrigin(1, 0.5);

    this.physics.add.overlap(this.ship.shots, this.enemies, (shot, enemy) => {
      (shot as Sprite).destroy();
      this.damage(enemy as Sprite, 1);
    });
    this.physics.add.overlap(this.ship, this.enemies, (_ship, enemy) => this.crash(enemy as Sprite));
    this.physics.add.overlap(this.ship, this.pickups, (_ship, pickup) => this.collect(pickup as Sprite));
    this.time.addEvent({ delay: WAVE_MS, startAt: WAVE_MS - 300, loop: true, callback: () => this.startWave() });
  }

  override update(): void {
    this.ship.steer();
    for (const group of [this.ship.shots, this.enemies, this.pickups]) {
      for (const sprite of [...group.getChildren()] as Sprite[]) {
        if (sprite.y < -50 || sprite.y > HEIGHT + 50) sprite.destroy();
      }
    }
    this.scoreText.setText(`${this.registry.get('score')}  ×${this.bonus}`);
    this.livesText.setText('♥'.repeat(this.lives));
  }

  /** What the rules have come to. A replay is checked against this, and not against the looks. */
  standing(): object {
    const { lives, stars, ship, enemies } = this;
    return { lives, stars, x: ship.x, y: ship.y, enemies: enemies.getLength() };
  }

  private get bonus(): number {
    return 1 + Math.floor(this.stars / STARS_PER_BONUS);
  }

  private startWave(): void {
    const wave: number = this.registry.inc('wave', 1).get('wave');
    const banner = addText(this, 250, `WAVE ${wave}`, 48, '#6ee7ff');
    this.tweens.add({ targets: banner, alpha: 0, scale: 1.4, delay: 500, onComplete: () => banner.destroy() });
    for (const arrival of planWave(this.rng, wave))
      this.time.delayedCall(arrival.delay, () => this.spawn(arrival, wave));
  }

  private spawn({ kind, x }: Arrival, wave: number): void {
    const { health, speed } = ENEMIES[kind];
    const enemy: Sprite = this.enemies.create(x, -40, kind);
    enemy.setCircle(enemy.width / 2 - 8, 8, 8).setData('health', health);
    const pace = speed * (1 + wave / 10);
    if (kind === 'dart') this.physics.moveTo(enemy, this.ship.x, HEIGHT, pace);
    else enemy.setVelocityY(pace);
    if (kind === 'weaver') {
      const sway = this.tweens.add({
        targets: enemy.body?.velocity,
        x: { from: -170, to: 170 },
        duration: 800,
        yoyo: true,
        repeat: -1,
      });
      enemy.once('destroy', () => sway.stop());
    }
  }

  private damage(enemy: Sprite, amount: number): void {
    if (!enemy.active) return;
    const kind = enemy.texture.key as Kind;
    const health: number = enemy.incData('health', -amount).getData('health');
    this.sparks
      .setParticleTint(COLOURS[kind])
      .explode(health > 0 ? 3 : 12 + 3 * ENEMIES[kind].health, enemy.x, enemy.y);
    if (health > 0) return;

    this.registry.inc('score', ENEMIES[kind].points * this.bonus);
    const rng = this.rng.stream('drops');
    // Pity begins again with each game, as the scene's stream does.
    for (const { item, count } of this.cache.loot.get('drops').roll(kind, rng, {}, { counters: rng })) {
      for (let i = 0; i < count; i++)
        this.pickups.create(enemy.x, enemy.y, item).setVelocity(rng.jitter(0, 60), rng.between(110, 170));
    }
    enemy.destroy();
  }

  private collect(pickup: Sprite): void {
    const item = pickup.texture.key as keyof typeof COLOURS;
    this.sparks.setParticleTint(COLOURS[item]).explode(6, pickup.x, pickup.y);
    pickup.destroy();
    if (item === 'star') this.stars++;
    if (item === 'heart') this.lives = Math.min(5, this.lives + 1);
    if (item === 'spread') this.ship.spread = Math.min(2, this.ship.spread + 1);
    if (item === 'bomb') {
      this.cameras.main.flash(250, 110, 231, 255);
      for (const enemy of [...this.enemies.getChildren()]) this.damage(enemy as Sprite, 99);
    }
  }

  private crash(enemy: Sprite): void {
    if (this.ship.isShielded) return;
    this.damage(enemy, 99);
    this.cameras.main.shake(220, 0.012);
    this.sparks.setParticleTint(COLOURS.ship).explode(40, this.ship.x, this.ship.y);
    this.lives--;
    this.stars = 0;
    this.ship.spread = Math.max(0, this.ship.spread - 1);
    this.ship.shieldBriefly();
    if (this.lives > 0) return;
    this.ship.disableBody(true, true);
    this.time.delayedCall(900, () => this.scene.start('GameOver'));
  }
}
