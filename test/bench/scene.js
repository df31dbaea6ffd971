/** A scene in a real, headless game. */
export function startScene(Phaser, RngPlugin) {
  return new Promise((resolve) => {
    new Phaser.Game({
      type: Phaser.HEADLESS,
      banner: false,
      audio: { noAudio: true },
      plugins: { scene: [{ key: 'RngPlugin', plugin: RngPlugin, mapping: 'rng', data: { seed: 42 } }] },
      scene: {
        create() {
          resolve(this);
        },
      },
    });
  });
}
