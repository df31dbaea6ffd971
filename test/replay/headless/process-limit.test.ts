import { expect, it, onTestFinished, vi } from 'vitest';
import { containerLimit, processLimit } from '../../../plugin/replay/headless/process-limit.ts';
import { inTurn } from '../../../plugin/replay/headless/queue.ts';

function setLimit(text) {
  vi.stubEnv('PHASER_TWISTER_PROCESSES', text);
  onTestFinished(vi.unstubAllEnvs);
}

it.each([
  [{}, Infinity, Infinity],
  [{ 'cpu.max': 'max 100000' }, Infinity, Infinity],
  [{ 'cpu.max': '250000 100000' }, Infinity, 2],
  [{ 'cpu.max': '50000 100000' }, Infinity, 1],
  [{ 'cpu.max': '800000 100000' }, 1024, 2],
  [{ 'cpu/cpu.cfs_quota_us': '100000', 'cpu/cpu.cfs_period_us': '100000' }, Infinity, 1],
  [{ 'cpu/cpu.cfs_quota_us': '-1', 'cpu/cpu.cfs_period_us': '100000' }, 0.001, 1],
])('a container with %j and %d MiB allows %d processes', (files, mebibytes, limit) => {
  expect(containerLimit((name) => files[name] ?? '', mebibytes)).toBe(limit);
});

it("sees a limit on memory that is set on a service's own control group", () => {
  const spy = vi.spyOn(process, 'constrainedMemory').mockReturnValue(800 * 2 ** 20);
  onTestFinished(() => spy.mockRestore());
  expect(containerLimit(() => '')).toBe(2);
});

it.each(['0', '1.5', 'many'])('refuses the setting %s', (text) => {
  setLimit(text);
  expect(processLimit).toThrow(/PHASER_TWISTER_PROCESSES.*whole number/);
});

it('lets an aborted call leave the queue at once, and keeps the order of the rest', async () => {
  setLimit('1');
  const [begun, player] = [[], new AbortController()];
  let finish = null;
  const first = inTurn(
    () =>
      new Promise((resolve) => {
        finish = resolve;
      }),
  );
  const [second, third, fourth] = [2, 3, 4].map((turn) =>
    inTurn(async () => begun.push(turn), turn === 3 ? player.signal : undefined),
  );
  player.abort('gone');
  await expect(third).rejects.toBe('gone');
  expect(begun).toEqual([]);
  finish();
  await Promise.all([first, second, fourth]);
  expect(begun).toEqual([2, 4]);
});
