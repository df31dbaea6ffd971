// Scene changes, loading during play, sound and resizing, with this package's three plugins.

const duel = (rng) => {
  const state = { damage: 0 };
  return {
    tick(isHitting) {
      if (isHitting) state.damage += rng.between(1, 6);
    },
    state: () => state,
  };
};

class Menu extends Phaser.Scene {
  preload() {
    this.load.on('progress', (share) => note('progress', [share, this.game.loop.frame]));
    this.load.on('loaderror', ({ key }) => note('missing', key));
    this.load.image('block', 'block.png').image('lost', 'lost.png').audio('beep', 'beep.wav').loot('loot', 'loot.csv');
  }

  create() {
    this.input.keyboard.once('keydown', () => this.scene.start('Floor'));
    this.scale.on('resize', ({ width, height }) => note('sizes', [width, height]));
    this.sound.on('unlocked', () => note('sound', 'unlocked'));
    this.registry.set('floor', 0);
  }

  update() {
    Math.random();
  }
}

class Floor extends Phaser.Scene {
  create() {
    this.registry.inc('floor');
    note('floors', [Math.random(), Phaser.Math.RND.frac()]);
    note('loot', [this.rng.root.seed, this.cache.loot.get('loot').roll('chest', this.rng)]);
    const fight = this.replay.record(duel, { input: () => this.input.activePointer.isDown });
    this.events.once('shutdown', () => note('damage', fight.state().damage));
    this.input.keyboard.on('keydown-N', () => this.scene.restart());

    const [beep, hum] = [this.sound.add('beep'), this.sound.add('beep', { loop: true, volume: 0.5 })];
    beep.on('complete', () => note('sound', ['complete', beep.duration, this.game.loop.frame])).play();
    hum.on('looped', () => note('sound', ['looped', hum.seek, this.game.loop.frame])).play();
    this.events.once('shutdown', () => hum.destroy());

    this.load.image(`late${this.registry.get('floor')}`, 'block.png');
    this.load.once('complete', () => note('late', this.game.loop.frame)).start();
  }

  update() {
    Math.random();
  }
}

start({
  scale: { mode: Phaser.Scale.RESIZE, width: '100%', height: '100%' },
  scene: [new Menu('Menu'), new Floor('Floor')],
  plugins: {
    scene: [
      { key: 'RngPlugin', plugin: PhaserTwister.RngPlugin, mapping: 'rng' },
      { key: 'LootPlugin', plugin: PhaserTwister.LootPlugin },
      { key: 'ReplayPlugin', plugin: PhaserTwister.ReplayPlugin, mapping: 'replay' },
    ],
  },
});
