// What game code does beside Phaser.

const atLoad = { luck: Math.random(), width: innerWidth, now: Date.now };
const FUNCTIONS =
  'acos acosh asin asinh atan atan2 atanh cbrt cos cosh exp expm1 hypot log log10 log1p log2 pow sin sinh tan tanh';

class Beside extends Phaser.Scene {
  async create() {
    note('random', [atLoad.luck, Math.random()]);
    note('surroundings', [atLoad.width, devicePixelRatio, document.body.clientWidth, navigator.userAgent]);
    note(
      'sorted',
      Array.from({ length: 40 }, (_, i) => i).sort(() => Math.random() - 0.5),
    );
    note('stored', [localStorage.getItem('best'), localStorage.best, Object.keys(localStorage)]);
    localStorage.setItem('best', '99');
    localStorage.visits = Number(localStorage.visits ?? 0) + 1;
    note('stored', localStorage.visits);
    note('crypto', [...crypto.getRandomValues(new Uint16Array(2)), crypto.randomUUID()]);
    const { width, height } = this.add.text(0, 0, 'Quick zephyrs blow', {
      font: '23px serif',
      wordWrap: { width: 120 },
    });
    note('text', [width, height]);
    note('answer', prompt('Name?'));

    this.timer = setInterval(() => note('intervals', performance.now()), 130);
    clearTimeout(setTimeout(() => note('timeouts', 'cancelled'), 100));
    setTimeout((word) => note('timeouts', [word, this.game.loop.frame]), 250, 'late');
    requestAnimationFrame((time) => note('frames', time));
    this.textures.once('addtexture-dot', () => note('images', this.game.loop.frame));
    this.textures.addBase64('dot', this.game.config.whiteImage);
    new FontFace('Lost', 'url(lost.woff)').load().catch(() => note('fonts', [this.game.loop.frame, Math.random()]));
    this.input.on('pointerdown', async () => {
      for (let i = 0; i < 100; i++) await null;
      note('awaits', [Math.random(), performance.now()]);
    });

    await new Promise((resolve) => this.time.delayedCall(200, resolve));
    note('clock', [atLoad.now(), new Date().toISOString(), performance.now()]);
  }

  update(time) {
    const x = (time % 997) / 1000;
    own.maths = FUNCTIONS.split(' ').map((name, i) => {
      const bits = new Int32Array(Float64Array.of(Math[name](name === 'acosh' ? 1 + x : x, 1.37)).buffer)[0];
      return (own.maths?.[i] ?? 0) ^ bits;
    });
  }
}

start({ width: innerWidth, height: 200, scene: Beside });
