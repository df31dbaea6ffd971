// A game with saves, played through `run.input`. It draws from every kind of stream.

const queued = [];
const hero = { floor: 0, layout: 0, rolls: [] };
const draw = () => Math.floor(1e6 * Math.random());

class Floor extends Phaser.Scene {
  create(saved) {
    if (setup.loadsInCreate && saved.slot) saved = run.load(saved.slot);
    Object.assign(hero, { floor: 1, rolls: [], ...saved }, { layout: `${draw()} ${Phaser.Math.RND.between(0, 1e6)}` });
    if (!this.scene.isActive('Hud')) this.scene.launch('Hud');
  }

  update() {
    const [action, slot] = queued.shift() ?? [];
    const climbed = () => ({ floor: hero.floor + 1, rolls: hero.rolls });
    const loot = this.rng?.root.stream('loot');
    if (action === 'roll') hero.rolls.push(draw(), this.rng?.below(1e6) ?? 0, loot?.below(1e6) ?? 0);
    if (action === 'save') note('saved', run.save(slot, hero));
    if (action === 'save and crash') throw new Error(`Saved: ${run.save(slot, hero)}`);
    if (action === 'save and climb') run.save(slot, climbed());
    if (action?.includes('climb')) this.scene.restart(climbed());
    if (action === 'climb and save') run.save(slot, climbed());
  }
}

const ACTIONS = {
  begin: () => game.scene.start('Floor', {}),
  load(slot) {
    try {
      if (run.hasSave(slot)) game.scene.start('Floor', setup.loadsInCreate ? { slot } : run.load(slot));
    } catch (error) {
      note('errors', `${error.name}: ${error.message}`);
    }
  },
  'load in place': (slot) => Object.assign(hero, run.load(slot)),
  'page roll': () => hero.rolls.push(draw()),
  'save now': (slot) => note('saved', run.save(slot, hero)),
  'save and reload': (slot) => run.save(slot, hero) && location.reload(),
  delete: (slot) => run.deleteSave(slot),
  cheat: () => globalThis.isChanged && hero.rolls.push(1e9),
};

globalThis.hero = hero;
globalThis.act = run.input('act', ([action, slot]) => (ACTIONS[action] ?? (() => queued.push([action, slot])))(slot));
addEventListener('pagehide', () => globalThis.slotOnLeaving && act(['save now', slotOnLeaving]));

start({
  width: 100,
  height: 100,
  audio: { noAudio: true },
  scene: [{ key: 'Menu', create: () => run.hasSave('a') }, new Floor('Floor'), { key: 'Hud', create: draw }],
  plugins: { scene: setup.hasNoPlugin ? [] : [{ key: 'RngPlugin', plugin: PhaserTwister.RngPlugin, mapping: 'rng' }] },
});
