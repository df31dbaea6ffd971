import { describe } from '../../checks/arguments.js';
import { isPlain, mostOf } from '../rules/amount.js';
import type { Entry, Table } from '../rules/model.js';
import { percent } from '../rules/slips.js';

const ENTRIES_SHOWN = 6;

/** The first table in a line, with no context: `table "1" would give comet 25% (a stack of 3), buoy 40%`. */
export function preview(tables: ReadonlyMap<string, Table>): string {
  const [{ name, entries }] = tables.values() as Iterable<Table>;
  const total = entries.reduce((sum, { weight }) => sum + Number(weight), 0);
  const show = ({ item, table, isPicked, weight, chance = 1, count }: Entry): string => {
    const share = (isPicked ? Number(weight) / total : 1) * Number(chance);
    const odds = Number.isNaN(share) ? 'by a formula' : share < 0.01 ? percent(share) : `${Math.round(100 * share)}%`;
    const stack = isPlain(count) ? [...new Set([count.base, mostOf(count)])].join(' to ') : 'a formula';
    return `${(item ?? (table ? `@${table.name}` : 'nothing')).slice(0, 60).replace(/\s+/g, ' ')} ${odds}${stack === '1' ? '' : ` (a stack of ${stack})`}`;
  };
  const shown = [...entries.slice(0, ENTRIES_SHOWN).map(show), ...(entries.length > ENTRIES_SHOWN ? ['and more'] : [])];
  return `table ${describe(name)} would give ${shown.join(', ')}${tables.size > 1 ? `, as the first of ${tables.size} tables` : ''}`;
}
