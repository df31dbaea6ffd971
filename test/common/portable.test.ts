import { readdirSync, readFileSync } from 'node:fs';
import fdlibmLog from '@stdlib/math-base-special-ln';
import * as twister from 'phaser-twister/core';
import { expect, it } from 'vitest';
import { ulpsBetween } from '../support/originals.ts';
import { times } from '../support/statistics.ts';

const rng = new twister.Rng('maths');
const anySize = () => rng.float('(0,1)') * 2 ** rng.between(-40, 40);
const signed = () => rng.sign() * anySize();

const ARGUMENTS = {
  log: () => [anySize()],
  exp: () => [rng.floatBetween(-700, 700)],
  sin: () => [signed()],
  cos: () => [signed()],
  pow: () => [anySize(), rng.floatBetween(-20, 20)],
  atan2: () => [signed(), signed()],
  hypot: () => [signed(), signed()],
};

it.each(Object.entries(ARGUMENTS))('%s is within 4 ulp of the native function', (name, draw) => {
  const errors = times(20_000, draw).map((args) => ulpsBetween(twister[name](...args), Math[name](...args)));
  expect(Math.max(...errors)).toBeLessThanOrEqual(4);
});

it("gives the very bits of fdlibm's log, as stdlib ports it", () => {
  const anyBits = new Float64Array(rng.fill(new Uint32Array(400_000)).buffer);
  const nearPowersOfTwo = times(
    100_000,
    () => (1 + rng.floatBetween(-1, 1) * 2 ** -rng.between(15, 53)) * 2 ** rng.between(-3, 3),
  );
  const fractions = rng.fill(new Float64Array(400_000));
  const inputs = [...anyBits, ...nearPowersOfTwo, ...fractions, 0, -0, 1, 5e-324, 2 ** -1022, Infinity, -Infinity];
  expect(inputs.filter((x) => !Object.is(twister.log(x), fdlibmLog(x)))).toEqual([]);
});

it('is exact where game rules expect it', () => {
  const { pow, hypot, log, exp, atan2, cos } = twister;
  expect([pow(2, 10), pow(10, 3), pow(-2, 3), pow(9, 0.5), pow(0, 0)]).toEqual([1024, 1000, -8, 3, 1]);
  expect([hypot(3, 4), hypot(-3), hypot(), hypot(3, 4, 12)]).toEqual([5, 3, 0, 13]);
  expect([log(1), exp(0), cos(0), atan2(0, -1), log(0), log(-1)]).toEqual([0, 1, 1, Math.PI, -Infinity, Number.NaN]);
});

it('keeps engine-dependent maths out of the package and the example rules', () => {
  const native = /Math\.(log|exp|a?sin|a?cos|a?tan|pow|hypot|cbrt)\w*\(|(?<!\b2) \*\* |\b2 \*\* (?!-?\d)/;
  const offenders = ['plugin', 'example-game/dungeon/rules'].flatMap((folder) =>
    readdirSync(folder, { recursive: true })
      // That file only looks at how the bundler wrote Math.pow.
      .filter((file) => file.endsWith('.ts') && !file.endsWith('causes.ts'))
      .filter((file) => native.test(readFileSync(`${folder}/${file}`, 'utf8'))),
  );
  expect(offenders).toEqual([]);
});
