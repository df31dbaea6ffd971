import { HipparchusMersenneTwister } from 'phaser-twister/compat';
import { Mt19937 } from 'phaser-twister/core';

/** The Commons Math 3 MersenneTwister: that of Hipparchus, but a negative int seed keeps its sign in the first shift. */
function commonsTwister(seed) {
  if (!(typeof seed === 'number' && seed < 0)) return new HipparchusMersenneTwister(seed);
  const key = [seed];
  for (let i = 1; i < 624; i++) {
    const last = key[i - 1];
    key.push((Math.imul(1812433253, last ^ (i === 1 ? last >> 30 : last >>> 30)) + i) | 0);
  }
  const engine = new Mt19937(0);
  engine.setState({ key, pos: 624 });
  return { nextDouble: () => ((engine.uint32() >>> 6) * 2 ** 26 + (engine.uint32() >>> 6)) / 2 ** 52 };
}

/** The subclass that the Commons Math vectors were recorded from. */
export function overCommonsTwister(Base, seed) {
  return new (class extends Base {
    source = commonsTwister(seed);

    nextDouble() {
      return this.source.nextDouble();
    }

    setLongSeed(long) {
      this.reseedSource(long);
      this.clear();
    }

    reseedSource(long) {
      this.source = commonsTwister(long);
    }
  })();
}
