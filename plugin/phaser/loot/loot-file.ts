import type * as Phaser from 'phaser';
import { messageOf } from '../../common/arguments.js';
import { isWorkbook } from '../../loot/files/decode.js';
import type { ParseOptions } from '../../loot/files/source.js';
import { LootTables } from '../../loot/loot-tables.js';
import { openWorkbook } from '../../loot/open-workbook.js';
import { LootError } from '../../loot/rules/problems.js';
import { phaser } from '../library.js';
import type { FileConfig } from '../loader/configs.js';
import { refuseFile } from '../loader/strict-cache.js';

/** `extension` is `'csv'` by default. */
export interface LootFileConfig extends FileConfig, ParseOptions {}

export class LootFile extends phaser.Loader.File {
  isProcessedLater = false;
  private readonly options: ParseOptions;
  /** The key without the loader's prefix. */
  private readonly tableName: string;

  constructor(
    loader: Phaser.Loader.LoaderPlugin,
    { key, url, extension = 'csv', xhrSettings, columns, encoding, grid }: LootFileConfig,
  ) {
    // Bytes, as it may be a workbook, or in another encoding than the browser would take it for.
    super(loader, {
      type: 'loot',
      cache: loader.cacheManager.loot,
      key,
      url,
      extension,
      xhrSettings,
      responseType: 'arraybuffer',
    });
    this.options = { columns, encoding, grid };
    this.tableName = key;
  }

  override onProcess(): void {
    const bytes = new Uint8Array(this.xhrLoader?.response as ArrayBuffer);
    if (isWorkbook(bytes)) {
      this.isProcessedLater = true;
      // The scene may be gone by then, and its loader with it.
      openWorkbook('load.loot', bytes, this.options).then(
        (loot) => this.loader?.scene && this.succeed(loot),
        (error) => this.loader?.scene && this.fail(error),
      );
      return;
    }
    let loot: LootTables;
    try {
      loot = LootTables.open('load.loot', bytes, this.tableName, this.options);
    } catch (error) {
      this.fail(error);
      return;
    }
    this.succeed(loot);
  }

  private succeed(loot: LootTables): void {
    if (loot.warnings.length > 0) console.warn(loot.warnings.map((warning) => `${this.url}: ${warning}`).join('\n'));
    this.data = loot;
    this.onProcessComplete();
  }

  private fail(error: unknown): void {
    const problems = error instanceof LootError ? error.problems : [messageOf(error)];
    const failure = new LootError(problems.map((problem) => `${this.url}: ${problem}`));
    try {
      refuseFile(this, this.loader.cacheManager.loot, failure);
    } finally {
      this.onProcessError();
    }
  }
}
