// Built as a script of its own, beside the main one.

import { readWorkbook } from '../../loot/files/workbook/read-workbook.js';

Object.assign(globalThis, { PhaserTwisterReadWorkbook: readWorkbook });
