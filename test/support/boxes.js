/** Arcade boxes that bounce off each other, the first pushed by the input. */
export function boxes(scene, counter = { collisions: 0 }) {
  return (rng) => {
    const all = Array.from({ length: 12 }, (_, i) => {
      const box = scene.physics.add.existing(scene.add.zone(40 + 60 * (i % 4), 40 + 60 * Math.floor(i / 4), 30, 30));
      box.body.setVelocity(rng.gaussian(0, 120), rng.gaussian(0, 120)).setBounce(1, 1).setCollideWorldBounds(true);
      return box;
    });
    const collider = scene.physics.add.collider(all, all, () => {
      counter.collisions++;
      rng.stream('sparks').float();
    });
    return {
      tick: ({ move }) => all[0].body.setAccelerationX(300 * move),
      state: () => all.map(({ body }) => [body.x, body.y, body.velocity.x, body.velocity.y]),
      destroy() {
        collider.destroy();
        for (const box of all) box.destroy();
      },
    };
  };
}

export const ARCADE = { width: 300, height: 240, physics: { default: 'arcade' } };

/** The length in milliseconds of the nth frame. */
export const FRAME_RATES = {
  '30 Hz': () => 1000 / 30,
  '60 Hz': () => 1000 / 60,
  '144 Hz': () => 1000 / 144,
  jittery: (frame) => [3, 41, 16, 0.5, 90, 17, 8][frame % 7],
};
