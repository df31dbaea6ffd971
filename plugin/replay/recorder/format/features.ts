/**
 * What each version of the format added to the way in which a run plays. A replay plays by the rules that it was
 * recorded under, so whatever differs between versions asks this table.
 */
const SINCE_VERSION = {
  /** The game sees every field of a DOM event, and not only those that Phaser needs. */
  wholeEvents: 2,
  domListeners: 2,
  video: 2,
  pauseDuration: 2,
  /** `loop.actualFps` follows the display. */
  frameRate: 2,
  /** Under `fps.limit`, what is left over of a step counts towards the next. */
  evenSteps: 2,
  /** A stored value that the game wrote itself is recorded only if something else has changed it. */
  outsideChanges: 2,
  /** Storage, `crypto` and typed text are left out, unless `reveal` lists them. */
  privacy: 3,
  /** The script that makes the game may read storage after `new Phaser.Game` too. */
  lateSetUp: 3,
  /** `Phaser.Utils.String.UUID()` differs between two players of one seed. */
  uniqueIds: 3,
  /** `Math.random` takes its seed from `this.rng.root`, and not from the header. */
  followsRoot: 3,
  /** A stopped scene begins again after a restore, and a removed one leaves the snapshot. */
  forgetsEndedScenes: 3,
  /** It holds a checksum of each data file, to explain a desync. */
  fileChecksums: 3,
} as const;

export type Feature = keyof typeof SINCE_VERSION;

export function hasFeature(version: number, feature: Feature): boolean {
  return version >= SINCE_VERSION[feature];
}
