// Runs before each game. `own` is the game's account of itself, which no checksum sees.

const { options, without, isPlain, state } = globalThis.setup;
for (const list of globalThis.interceptLists ?? []) delete list[without];

// Playback makes the page read-only, and a test still needs these.
globalThis.real = { fetch };
try {
  real.localStorage = localStorage;
} catch {
  // One case blocks storage.
}
globalThis.own = {};
globalThis.note = (name, value) => {
  own[name] = [...(own[name] ?? []), value];
};
globalThis.heard = [];
if (!isPlain) {
  globalThis.run = PhaserTwister.recordGame({ ...options, state: state && new Function('game', `return ${state}`) });
  for (const name of ['desync', 'leak', 'end']) run.on(name, (detail) => heard.push({ name, ...detail }));
  // A verifier hands back the registry, so the account is put there last of all.
  globalThis.publish = run.input('publish', () => game.registry.set('own', JSON.stringify(own)));
}
globalThis.start = (config) => {
  globalThis.game = new Phaser.Game({ type: Phaser[setup.renderer ?? 'CANVAS'], banner: false, ...config });
};
