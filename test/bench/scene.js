/** A scene in a real, headless game. */
export function startScene(Phaser, RngPlugin, LevelPlugin) {
  return new Promise((resolve) => {
    new Phaser.Game({
      type: Phaser.HEADLESS,
      banner: false,
      audio: { noAudio: true },
      plugins: {
        scene: [
          { key: 'RngPlugin', plugin: RngPlugin, mapping: 'rng', data: { seed: 42 } },
          { key: 'LevelPlugin', plugin: LevelPlugin },
        ],
      },
      scene: {
        create() {
          resolve(this);
        },
      },
    });
  });
}
