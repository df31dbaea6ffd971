// The entry point `phaser-twister/vite/runtime`. Only the code and the types that `lootFiles` writes import it.

import { LootRoller, type PityProgress, type RollOptions } from '../../loot/loot-roller.js';
import type { Odds } from '../../loot/odds/odds.js';
import { type PackedTable, unpackTables } from '../../loot/rules/packed.js';
import type { Rng } from '../../random/rng.js';
import { warnOfLiveEdit } from '../../replay/live-edits.js';

/** What the declaration beside a loot file says of each table. `drop` is `{ item, data }`, or a union of such. */
type TableTypes<Tables> = { [Name in keyof Tables]: { drop: { item: string }; context: object } };

type FieldsOf<Drop> = Drop extends { data: infer Data } ? keyof Data : never;

/** A field that only other drops have is undefined, so it can be read before the item is known. */
type Completed<Drop, Fields extends PropertyKey = FieldsOf<Drop>> = Drop extends { item: infer Item; data: infer Data }
  ? { item: Item; count: number; data: Data & { [Field in Exclude<Fields, keyof Data>]?: undefined } }
  : Drop extends { item: infer Item }
    ? { item: Item; count: number; data?: undefined }
    : never;

/** The drops of a nested table, with the data that the entry above passes down. Their own data wins. */
export type WithData<Drop, Passed> = Drop extends { item: infer Item; data: infer Own }
  ? { item: Item; data: Omit<Passed, keyof Own> & Own }
  : Drop extends { item: infer Item }
    ? { item: Item; data: Passed }
    : never;

/** If the name may be that of several tables, the context must suit them all. */
type ContextOf<Tables extends TableTypes<Tables>, Name extends keyof Tables> = {
  [Each in Name]: (context: Tables[Each]['context']) => void;
}[Name] extends (context: infer Context) => void
  ? Context
  : never;

// biome-ignore lint/suspicious/noExplicitAny: only with `any` does an interface count as having an index signature.
type AnyOthers = { readonly [name: string]: any };

/** The context may be left out only if no value is needed. */
type ContextThen<Context, Rest extends unknown[]> = object extends Context
  ? [context?: AnyOthers, ...rest: Rest]
  : [context: Context & AnyOthers, ...rest: Rest];

type ItemOf<Tables extends TableTypes<Tables>, Name extends keyof Tables> = Tables[Name]['drop']['item'];

/** The tables of an imported loot file. The methods are those of `LootTables`. */
export interface ImportedLoot<Tables extends TableTypes<Tables>> {
  /** The names of the tables. */
  readonly names: (keyof Tables & string)[];

  /** Rolls a table. Each item that dropped is listed once, with its total count; drops with data are listed one by one. */
  roll<Name extends keyof Tables & string>(
    name: Name,
    rng: Rng,
    ...rest: ContextThen<ContextOf<Tables, Name>, [options?: RollOptions<ItemOf<Tables, keyof Tables>>]>
  ): Completed<Tables[Name]['drop']>[];

  /** The odds of each item from one roll on a new stream. Moves no stream. */
  odds<Name extends keyof Tables & string>(
    name: Name,
    ...rest: ContextThen<ContextOf<Tables, Name>, []>
  ): Odds<ItemOf<Tables, Name>>[];

  /** How near each pity entry of this table is to its sure drop on this stream. Changes nothing. */
  pity<Name extends keyof Tables & string>(
    name: Name,
    rng: Rng,
  ): PityProgress<keyof Tables & string, ItemOf<Tables, Name>>[];
}

export function importLoot(tables: readonly PackedTable[]): LootRoller {
  return new LootRoller(unpackTables(tables));
}

/** `kept` outlasts the module, so after an edit the game's own import is the object that changes. */
export function importLootLive(tables: readonly PackedTable[], kept: { loot?: LootRoller; text?: string }): LootRoller {
  const text = JSON.stringify(tables);
  if (kept.loot && kept.text !== text) {
    kept.loot.replaceTables(unpackTables(tables));
    warnOfLiveEdit();
  }
  kept.text = text;
  kept.loot ??= importLoot(tables);
  return kept.loot;
}
