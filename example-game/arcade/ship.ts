import * as Phaser from 'phaser';
import { COLOURS, HEIGHT, WIDTH } from './look.js';

const SPEED = 420;

type Keys = Record<'LEFT' | 'RIGHT' | 'UP' | 'DOWN' | 'A' | 'D' | 'W' | 'S', Phaser.Input.Keyboard.Key>;

/** The player. It fires by itself, and follows the keys or a held pointer. */
export class Ship extends Phaser.Physics.Arcade.Image {
  readonly shots: Phaser.Physics.Arcade.Group;
  /** How many shots fan out to each side. */
  spread = 0;
  isShielded = false;
  private readonly keys: Keys;

  constructor(scene: Phaser.Scene) {
    super(scene, WIDTH / 2, HEIGHT - 90, 'ship');
    scene.add
      .particles(0, 14, 'spark', {
        speedY: 220,
        speedX: { min: -25, max: 25 },
        lifespan: 260,
        scale: { start: 1, end: 0 },
        tint: COLOURS.ship,
        blendMode: 'ADD',
      })
      .startFollow(this);
    scene.add.existing(this);
    scene.physics.add.existing(this);
    this.setCircle(12, 16, 16).setCollideWorldBounds(true);
    this.shots = scene.physics.add.group();
    this.keys = scene.input.keyboard?.addKeys('LEFT,RIGHT,UP,DOWN,A,D,W,S', false) as Keys;
    scene.time.addEvent({ delay: 190, loop: true, callback: () => this.fire() });
  }

  steer(): void {
    const { LEFT, RIGHT, UP, DOWN, A, D, W, S } = this.keys;
    const pointer = this.scene.input.activePointer;
    const way = new Phaser.Math.Vector2(
      Number(RIGHT.isDown || D.isDown) - Number(LEFT.isDown || A.isDown),
      Number(DOWN.isDown || S.isDown) - Number(UP.isDown || W.isDown),
    );
    // It flies above the pointer, so that a finger does not hide it.
    if (pointer.isDown) way.set(pointer.x - this.x, pointer.y - 50 - this.y).scale(1 / 30);
    way.limit(1);
    this.setVelocity(way.x * SPEED, way.y * SPEED).setAngle(way.x * 14);
  }

  shieldBriefly(): void {
    this.isShielded = true;
    const onComplete = (): void => {
      this.isShielded = false;
    };
    this.scene.tweens.add({ targets: this, alpha: 0.2, duration: 110, yoyo: true, repeat: 6, onComplete });
  }

  private fire(): void {
    if (!this.visible) return;
    for (let side = -this.spread; side <= this.spread; side++) {
      this.shots
        .create(this.x, this.y - 20, 'shot')
        .setVelocity(side * 110, -720)
        .setAngle(side * 9);
    }
  }
}
