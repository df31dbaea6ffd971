// Arcade physics, tweens, timers, animations, particles, a camera and a tilemap, under every kind of input.

class Bodies extends Phaser.Scene {
  preload() {
    this.load.spritesheet('ball', 'sheet.png', { frameWidth: 16, frameHeight: 16 });
    this.load.image('block', 'block.png');
  }

  create() {
    const map = this.make.tilemap({ width: 40, height: 20, tileWidth: 16, tileHeight: 16 });
    const layer = map.createBlankLayer('ground', map.addTilesetImage('ball'));
    layer.randomize(0, 0, 40, 1, [0, 1]);
    layer.weightedRandomize(
      [
        { index: 1, weight: 1 },
        { index: -1, weight: 9 },
      ],
      0,
      15,
      40,
      5,
    );
    layer.setCollision(1);
    note(
      'tiles',
      layer
        .getTilesWithin()
        .map(({ index }) => index)
        .join(''),
    );

    this.anims.create({ key: 'spin', frames: this.anims.generateFrameNumbers('ball'), frameRate: 9, repeat: -1 });
    this.physics.world.setBounds(0, 0, 640, 320);
    this.hero = this.physics.add
      .sprite(200, 100, 'ball')
      .setName('hero')
      .play('spin')
      .setCircle(8)
      .setCollideWorldBounds();
    this.hero.setDamping(true).setDrag(0.2);
    this.balls = this.physics.add.group({ bounceX: 1, bounceY: 1, collideWorldBounds: true });
    for (let i = 0; i < 25; i++) {
      const ball = this.balls
        .create(Phaser.Math.Between(20, 600), Phaser.Math.RND.between(20, 200), 'ball')
        .setCircle(8);
      this.physics.velocityFromAngle(Math.random() * 360, 120, ball.body.velocity);
    }
    this.physics.add.collider(this.balls, [this.balls, this.hero, layer]);
    this.cameras.main.startFollow(this.hero, false, 0.1, 0.1);
    this.sparks = this.add.particles(0, 0, 'ball', { speed: { min: 20, max: 90 }, lifespan: 900, frequency: 40 });
    this.tweens.add({ targets: this.sparks, x: 300, ease: 'Sine.inOut', duration: 700, yoyo: true, repeat: -1 });
    this.add
      .timeline([
        { at: 300, run: () => this.cameras.main.shake(200) },
        { at: 900, run: () => note('timeline', this.sparks.x) },
      ])
      .play();
    this.time.addEvent({ delay: 330, loop: true, callback: () => note('timers', this.time.now) });

    // Made in the other order than their depths, so only a sorted render list finds the top one.
    for (const [name, depth] of [
      ['top', 2],
      ['under', 1],
    ]) {
      const card = this.add.image(80, 60, 'block').setName(name).setDepth(depth).setScrollFactor(0);
      card
        .setInteractive({ draggable: true, pixelPerfect: true })
        .on('drag', (_pointer, x, y) => card.setPosition(x, y));
    }
    this.listen();
  }

  listen() {
    const { input } = this;
    this.keys = input.keyboard.createCursorKeys();
    this.keys.right.on('up', (key) => note('keys', key.duration));
    input.keyboard.on('keydown', ({ key }) => note('typed', key));
    input.keyboard.on('keydown-L', () => input.mouse.requestPointerLock());
    input.keyboard.on('keydown-U', () => input.mouse.releasePointerLock());
    input.keyboard.on('keydown-F', () => this.scale.toggleFullscreen());
    input.on('gameobjectdown', (_pointer, { name }) => note('picked', name));
    input.on('dragend', (_pointer, { name, x, y }) => note('drags', [name, x, y]));
    input.on('pointerdown', ({ wasTouch, worldX, worldY }) => note(wasTouch ? 'touches' : 'clicks', [worldX, worldY]));
    input.on('pointermove', ({ locked, movementX, x }) =>
      note(locked ? 'lockedMoves' : 'moves', locked ? movementX : x),
    );
    input.on('wheel', (_pointer, _over, _x, y) => note('wheel', y));
    input.manager.events.on('pointerlockchange', (_event, isLocked) => note('locks', isLocked));
    input.gamepad.on('connected', ({ id }) => note('pads', id));
    input.gamepad.on('down', (_pad, { index }) => note('padButtons', index));
    for (const name of ['blur', 'focus', 'hidden', 'visible']) this.game.events.on(name, () => note('focus', name));
    for (const name of ['enterfullscreen', 'leavefullscreen']) this.scale.on(name, () => note('fullscreen', name));
  }

  update() {
    const { left, right } = this.keys;
    const push = right.isDown - left.isDown + (this.input.gamepad.pad1?.leftStick.x ?? 0);
    if (push !== 0) this.hero.setVelocityX(200 * push);
    own.places = [this.hero, ...this.balls.getChildren(), ...this.sparks.alive].map(({ x, y }) => [x, y]);
    own.view = [this.cameras.main.worldView.x, this.hero.frame.name, this.game.device.input.touch];
  }
}

start({
  scale: { mode: Phaser.Scale.FIT, width: 400, height: 300 },
  physics: { default: 'arcade' },
  input: { gamepad: true },
  scene: Bodies,
});
