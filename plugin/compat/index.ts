export { SnapshotError } from '../random/snapshot.js';
export { AbstractRandomGenerator, LegacyAbstractRandomGenerator } from './commons-math.js';
export { HipparchusMersenneTwister } from './hipparchus.js';
export type { RandomGenerator } from './java.js';
export { JdkRandomGenerator } from './jdk.js';
export { OpenTkMersenneTwister } from './open-tk.js';
export { Randomizer, type RandomizerSnapshot } from './randomizer.js';
export { ShadowRandom } from './shadow.js';
export type { GeneratorSnapshot } from './snapshot.js';
