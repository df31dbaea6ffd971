/** `this.rng` of a scene in a real, headless game. */
export function sceneRng(Phaser, RngPlugin) {
  return new Promise((resolve) => {
    new Phaser.Game({
      type: Phaser.HEADLESS,
      banner: false,
      audio: { noAudio: true },
      plugins: { scene: [{ key: 'RngPlugin', plugin: RngPlugin, mapping: 'rng', data: { seed: 42 } }] },
      scene: {
        create() {
          resolve(this.rng);
        },
      },
    });
  });
}
