// npm run record-arcade: stores a new run of the arcade example, after a change to its rules that was meant.

import { writeFileSync } from 'node:fs';
import { recordArcade } from '../test/support/arcade.js';

const [run] = await recordArcade([3600]);
writeFileSync('test/fixtures/arcade-run.json', `${JSON.stringify(run.replay)}\n`);
console.log(
  `Stored a minute that ends with ${JSON.stringify(run.registry)}. Put that in test/recording/node/arcade.test.ts.`,
);
