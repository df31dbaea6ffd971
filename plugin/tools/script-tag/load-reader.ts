// Takes the place of `loot/files/workbook/load-reader.ts` in the script-tag build, which has no chunks.

import type { readWorkbook } from '../../loot/files/workbook/read-workbook.js';

const FILE = 'phaser-twister-xlsx.min.js';
const ownUrl: string | undefined = (globalThis.document?.currentScript as HTMLScriptElement | null)?.src;

export function loadReader(): Promise<typeof readWorkbook> {
  const page = globalThis as { PhaserTwisterReadWorkbook?: typeof readWorkbook };
  return new Promise((resolve, reject) => {
    const settle = (): void =>
      page.PhaserTwisterReadWorkbook
        ? resolve(page.PhaserTwisterReadWorkbook)
        : reject(new Error(`put ${FILE} beside phaser-twister.min.js, or load it with a script tag of its own`));
    if (page.PhaserTwisterReadWorkbook) return settle();
    const src = new URL(FILE, ownUrl || document.baseURI).href;
    document.head.append(Object.assign(document.createElement('script'), { src, onload: settle, onerror: settle }));
  });
}
