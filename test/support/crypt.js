/** Runs in the page: the arrows that lead to the nearest of the chests, the key, the door or the stairs, and Space near a rat. */
export function cryptKeys(game = window.game) {
  const { level, hero, rats, things, progress } = game.scene.getScene('Crypt');
  const cellOf = ({ x, y }) => ({ x: Math.floor(x / 16), y: Math.floor(y / 16) });
  const { x, y } = cellOf(hero);
  const blocked = things.filter(({ active }) => active).map(cellOf);
  const steps = things
    .filter(({ name }) => !progress.used.includes(name) && (name !== 'door' || progress.used.includes('key')))
    .map((thing) => level.stepsFrom(cellOf(thing), { blocked }))
    .filter((each) => each(x, y) < Infinity)
    .sort((a, b) => a(x, y) - b(x, y))[0];
  const ways = [
    [x, y],
    [x - 1, y],
    [x + 1, y],
    [x, y - 1],
    [x, y + 1],
  ];
  const [column, row] = steps ? ways.reduce((a, b) => (steps(b[0], b[1]) < steps(a[0], a[1]) ? b : a)) : [x, y];
  const [across, down] = [16 * column + 8 - hero.x, 16 * row + 8 - hero.y];
  const isThreatened = rats.some((rat) => rat.active && Math.abs(rat.x - hero.x) + Math.abs(rat.y - hero.y) < 32);
  const keys = {
    ArrowLeft: across < -2.5,
    ArrowRight: across > 2.5,
    ArrowUp: down < -2.5,
    ArrowDown: down > 2.5,
    Space: isThreatened,
  };
  return { progress, keys: Object.keys(keys).filter((key) => keys[key]) };
}

/** The bot. `player` is a Playwright page, for real key presses, or a game from `openGame`. */
export async function exploreUntil(player, isDone) {
  const isScripted = 'step' in player;
  let held = [];
  for (let turn = 0; turn < 20_000; turn++) {
    const { progress, keys } = await (isScripted ? player.read(cryptKeys) : player.evaluate(cryptKeys));
    // A new floor knows nothing of the keys that are held, so they are let go now and then.
    const wanted =
      isDone(progress) || turn % 50 === 49 ? [] : keys.filter((key) => key !== 'Space' || !held.includes(key));
    for (const key of held) if (!wanted.includes(key)) await player.keyboard.up(key);
    for (const key of wanted) if (!held.includes(key)) await player.keyboard.down(key);
    if (isDone(progress)) return progress;
    held = wanted;
    await (isScripted ? player.step(3) : player.waitForTimeout(10));
  }
  throw new Error('The bot is stuck');
}
