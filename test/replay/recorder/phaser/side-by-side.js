// Small scenes, each of which is run with and without recordGame. What they note in `own` must agree.

const show = (page, seconds, hertz) => page.evaluate((args) => display.show(...args), [seconds, hertz]);
const COUNT_DRAWS =
  "own.updates = 0; this.game.events.on('postrender', () => { globalThis.draws = (globalThis.draws ?? 0) + 1; });";
const countFrames = (seconds, hertz) => async (page) => {
  await show(page, 3, hertz);
  const counts = () => page.evaluate(() => [draws, own.updates]);
  const before = await counts();
  await show(page, seconds, hertz);
  const [draws, updates] = (await counts()).map((count, i) => (count - before[i]) / seconds);
  return { draws, updates, fps: await page.evaluate(() => game.loop.actualFps) };
};
const about = (share) => (recorded, plain) => Math.abs(recorded - plain) <= share * Math.abs(plain);

/**
 * `scene` holds its methods, and `play` the player's part, which may give more results. `near` has a test for each
 * result that need not be equal, and `expected` shows that the scene did something. Time is by hand, unless `isRealTime`.
 */
export const SCENES = {
  'a crowd on a slow device': {
    scene: `create() { ${COUNT_DRAWS} }, update() { own.updates++; globalThis.display?.spend(25); }`,
    play: countFrames(12),
    near: { draws: about(0.1), updates: about(0.1), fps: about(0.1) },
    expected: { draws: 40 },
  },
  'a game whose drawing is slow too': {
    scene: `create() { ${COUNT_DRAWS} this.game.events.on('postrender', () => display.spend(15)); }, update() { own.updates++; globalThis.display?.spend(10); }`,
    play: countFrames(12),
    near: { draws: about(0.2), updates: about(0.2), fps: about(0.2) },
    expected: { draws: 40 },
  },
  'a 30 Hz display, with one hitch': {
    scene: 'create() { own.time = 0; }, update(_time, delta) { own.time += delta; globalThis.display?.spend(5); }',
    async play(page) {
      await show(page, 6, 30);
      const before = await page.evaluate(() => own.time);
      await page.evaluate(() => display.spend(150));
      await show(page, 3, 30);
      return { passed: (await page.evaluate(() => own.time)) - before };
    },
    near: { passed: about(0.02), time: () => true },
  },
  'a limit of 30 frames': {
    config: 'fps: { limit: 30 },',
    scene: `create() { ${COUNT_DRAWS} }, update() { own.updates++; }`,
    play: countFrames(10, 144),
    near: { draws: about(0.05), updates: about(0.05), fps: about(0.05) },
  },
  'a limit of 50 frames': {
    config: 'fps: { limit: 50 },',
    scene: `create() { ${COUNT_DRAWS} }, update() { own.updates++; }`,
    play: countFrames(10, 144),
    near: { draws: about(0.05), updates: about(0.05), fps: about(0.05) },
  },
  'an idle game, across a hidden tab': {
    scene: `create() { this.game.events.on('resume', (ms) => { own.pause = Math.round(ms / 1000); }); },
      update(time) { localStorage.at = Date.now(); own.isInStep = Math.abs(performance.now() - time) < 100; }`,
    async play(page) {
      await show(page, 1);
      await page.evaluate(() => display.hideFor(10));
      await show(page, 0.1);
      return { isOnTime: await page.evaluate(() => Math.abs(localStorage.at - display.date) < 100) };
    },
    expected: { pause: 10, isOnTime: true, isInStep: true },
  },
  'a fade in a scene that the page starts, after a hidden tab': {
    scene: 'create() {}',
    isOutside: true,
    async play(page) {
      await page.evaluate(async () => {
        await display.hideFor(10);
        await display.show(0.1);
        const create = function () {
          globalThis.panel = this.add.rectangle(9, 9, 9, 9).setAlpha(0);
          this.tweens.add({ targets: panel, alpha: 1, duration: 300 });
        };
        game.scene.add('Shop', { create }, true);
      });
      await show(page, 0.15);
      const half = await page.evaluate(() => panel.alpha);
      await show(page, 0.25);
      return { half, end: await page.evaluate(() => panel.alpha) };
    },
    near: { half: about(0.3) },
    expected: { end: 1 },
  },
  "a socket's heartbeat, while no frames come": {
    isRealTime: true,
    scene:
      'create() { own.beats = 0; setInterval(() => own.beats++, 1000); setTimeout(() => { own.rang = true; }, 2000); }',
    async play(page) {
      await page.evaluate(() => {
        globalThis.requestAnimationFrame = () => 0;
      });
      await page.waitForFunction(() => own.beats === 3, null, { polling: 50 });
    },
    expected: { beats: 3, rang: true },
  },
  'a walk after a field has had the focus': {
    scene:
      "create() { this.keys = this.input.keyboard.addKeys('D,SPACE'); own.x = 0; this.input.keyboard.on('keydown-Q', () => note('keys', 'Q')); }, update() { if (this.keys.D.isDown) own.x++; }",
    async play(page) {
      await page.focus('#field');
      await page.mouse.click(50, 50);
      await page.keyboard.down('d');
      await show(page, 0.5);
      await page.keyboard.press('q');
      return { typed: await page.inputValue('#field') };
    },
    expected: { x: 30, keys: ['Q'], typed: 'q' },
  },
  'text from an input method': {
    scene: "create() { this.input.keyboard.addKeys('W,A,S,D'); }",
    async play(page) {
      await page.focus('#field');
      const session = await page.context().newCDPSession(page);
      await session.send('Input.dispatchKeyEvent', {
        type: 'rawKeyDown',
        key: 'Process',
        code: 'KeyA',
        windowsVirtualKeyCode: 229,
      });
      await session.send('Input.imeSetComposition', { text: 'あ', selectionStart: 1, selectionEnd: 1 });
      await session.send('Input.insertText', { text: '亜' });
      return { typed: await page.inputValue('#field') };
    },
    expected: { typed: '亜' },
  },
  'the fields of events': {
    before: "document.body.style.cssText = 'margin: 80px 0 0 100px'",
    config: 'zoom: 2, input: { touch: true, activePointers: 2 },',
    scene: `create() {
      this.input.on('pointerdown', ({ event, wasTouch, x }) => wasTouch
        ? note('touch', [x, event.touches.length, event.changedTouches[0].clientX, [...event.touches].map(({ pageY }) => pageY)])
        : note('mouse', [x, event.clientX, event.offsetY, event.detail, event instanceof MouseEvent, event.target === game.canvas, event.isTrusted]));
      this.input.on('pointermove', ({ event }) => note('moves', event.movementX));
      this.input.on('wheel', ({ event }) => note('wheel', [event.deltaY, event.deltaMode, event.wheelDelta]));
      this.input.keyboard.on('keydown', (event) => note('keys', [event.target.tagName, event.target.id, event.getModifierState('Shift'), event instanceof KeyboardEvent]));
    }`,
    async play(page) {
      for (const act of [
        () => page.mouse.move(150, 120),
        () => page.mouse.click(160, 130),
        () => page.mouse.wheel(0, 120).then(() => page.waitForFunction(() => own.wheel, null, { polling: 20 })),
        () => page.touchscreen.tap(200, 150),
        () => page.keyboard.down('Shift'),
        () => page.press('#field', 'Enter'),
      ]) {
        await act();
        await show(page, 0.05);
      }
    },
    expected: { mouse: [[30, 160, 50, 1, true, true, true]], touch: [[50, 1, 200, [150]]] },
  },
  'a loop with a time budget': {
    isRealTime: true,
    scene: `create() { this.input.on('pointerdown', () => {
      for (const clock of [performance, Date]) { const until = clock.now() + 50; let turns = 0; while (clock.now() < until) turns += Math.random(); note('turns', turns); }
    }); }`,
    play: (page) => page.mouse.click(50, 50),
    near: { turns: (recorded) => recorded.length === 2 && recorded.every((turns) => turns > 100) },
  },
  'storage that is blocked, or full': {
    before: `Object.defineProperty(window, 'localStorage', { configurable: true, get() { throw new DOMException('No', 'SecurityError'); } });`,
    scene: `create() {
      let store = null;
      try { store = window.localStorage; } catch (error) { note('errors', error.name); }
      own.best = store ? store.getItem('best') : 'no storage';
      try { sessionStorage.setItem('save', 'x'.repeat(2e7)); } catch (error) { note('errors', error.name); }
      own.save = sessionStorage.getItem('save');
    }`,
    expected: { errors: ['SecurityError', 'QuotaExceededError'], best: 'no storage', save: null },
  },
  'a save that the page changes': {
    scene: "create() { localStorage.gold = 1; }, update() { own.gold = localStorage.getItem('gold'); }",
    async play(page) {
      await show(page, 0.1);
      await page.evaluate(() => localStorage.setItem('gold', '500'));
      await show(page, 0.1);
    },
    expected: { gold: '500' },
  },
  'DOM elements, and listeners that a scene adds': {
    config: 'parent: document.body, dom: { createContainer: true },',
    scene: `create() {
      const form = this.add.dom(150, 100).createFromHTML('<input name="who" size="8"><input type="checkbox"><button>Go</button>');
      const [who, hard] = form.node.children;
      form.addListener('click').on('click', ({ target }) => target.tagName === 'BUTTON' && note('names', [who.value, hard.checked]));
      who.addEventListener('input', (event) => note('typed', [event.data, event.target.value]));
      who.onblur = () => note('typed', 'left');
      const once = () => { note('keys', 'once'); removeEventListener('keyup', once); };
      addEventListener('keyup', once);
    }`,
    async play(page) {
      await show(page, 0.05);
      await page.keyboard.type('12');
      await page.locator('[name=who]').pressSequentially('Ada');
      for (const selector of ['[type=checkbox]', 'button']) await page.locator(selector).dispatchEvent('click');
      await page.focus('#field');
    },
    expected: { names: [['Ada', true]], keys: ['once'] },
  },
  'a resized window': {
    config: 'scale: { mode: Phaser.Scale.RESIZE },',
    scene:
      "create() { this.scale.on('resize', ({ width, height }) => { own.size = [width, height, this.cameras.main.width]; }); }",
    async play(page) {
      await page.setViewportSize({ width: 640, height: 480 });
      await show(page, 1.5);
    },
    expected: { size: [640, 480, 640] },
  },
  fullscreen: {
    scene: `create() { this.input.on('pointerup', () => this.scale.startFullscreen());
      this.scale.on('enterfullscreen', () => { own.isFull = this.scale.isFullscreen; }); }`,
    async play(page) {
      await page.mouse.click(50, 50);
      await page.waitForFunction(() => own.isFull, null, { polling: 20 });
    },
    expected: { isFull: true },
  },
  "Date's identity": {
    scene:
      'create() { own.is = [new Date().constructor === Date, new Date(0) instanceof Date, Date.name, new Date(5).getTime()]; }',
    expected: { is: [true, true, 'Date', 5] },
  },
  ...Object.fromEntries(
    [false, true].map((forceSetTimeOut) => [
      `an error in update, ${forceSetTimeOut ? 'on timeouts' : 'on frames'}`,
      {
        isRealTime: true,
        errors: ['boom'],
        config: `fps: { forceSetTimeOut: ${forceSetTimeOut} },`,
        scene: `create() { this.count = 0; setInterval(() => { own.beatsOn = this.count >= 3; }, 20); this.input.on('pointerdown', () => { own.clicksOn = true; }); },
          update() { own.updatesOn = ++this.count > 3; if (this.count === 3) throw new Error('boom'); }`,
        async play(page) {
          await page.waitForFunction(() => own.beatsOn, null, { polling: 20 });
          await page.mouse.click(50, 50);
          await page.waitForTimeout(150);
        },
        expected: { beatsOn: true, clicksOn: true, updatesOn: forceSetTimeOut },
      },
    ]),
  ),
};
