// A released name stays for good, so these lists may only grow.

import * as main from 'phaser-twister';
import * as compat from 'phaser-twister/compat';
import * as core from 'phaser-twister/core';
import { expect, it } from 'vitest';

const names = (text) => text.trim().split(/\s+/).sort();

const CORE = `BandTable DeterminismGuard Dice DrawTrace LootError LootTables Mt19937 Player Recorder ReplayError Rng ShuffleBag
  SnapshotError StreakChance atan2 checksum compareTraces cos exp hypot log pointIn pointOn pow randomDirection scatter
  sin tidySeed verifyReplay zoneSource
  generateCave generateDungeon generateMaze generateNodeMap generateRoomGrid levelFrom autotile createNoise
  RoomError RoomSet stitchRooms`;

const PHASER =
  'LevelPlugin LootPlugin ReplayPlugin RngPlugin asRandomDataGenerator capture fillLayer inspect isReplaying recordGame replayBar';

const COMPAT = `AbstractRandomGenerator HipparchusMersenneTwister JdkRandomGenerator LegacyAbstractRandomGenerator
  OpenTkMersenneTwister Randomizer ShadowRandom SnapshotError`;

it('exports the released names', () => {
  expect(Object.keys(core).sort()).toEqual(names(CORE));
  expect(Object.keys(main).sort()).toEqual(names(`${CORE} ${PHASER}`));
  expect(Object.keys(compat).sort()).toEqual(names(COMPAT));
});
