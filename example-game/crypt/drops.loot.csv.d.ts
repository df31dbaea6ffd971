// Written by lootFiles() from the loot file beside it. Commit it, but do not edit it.

import type { ImportedLoot } from 'phaser-twister/vite/runtime';

interface Tables {
  "chest": {
    drop: { item: "gold" | "heart" | "gem" };
    context: { "floor": number };
  };
}

declare const loot: ImportedLoot<Tables>;
export default loot;
