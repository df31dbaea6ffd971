import { describe } from '../../common/arguments.js';
import { mostOf } from './amount.js';
import { type Comparison, canHold } from './conditions.js';
import type { Entry, Table } from './model.js';

/** Whether its weight can be above 0 at some value, from 0 up or allowed by its conditions, of what it scales with. */
function canWeigh({ weight, scale, when }: Entry): boolean {
  if (typeof weight !== 'number') return true;
  let most = weight;
  for (const [name, perPoint] of scale.filter(([, each]) => each !== 0)) {
    const condition = when.find((each): each is Comparison => 'name' in each && each.name === name);
    let points = [0, Number.POSITIVE_INFINITY];
    if (condition && 'range' in condition) {
      const { min, above, max, below } = condition.range;
      points = [Math.max(min, above), Math.min(max, below)];
    } else if (condition) {
      points = condition.oneOf.map(Number);
    }
    most += points.reduce((best, point) => Math.max(best, point * perPoint), Number.NEGATIVE_INFINITY);
  }
  return most > 0;
}

function whyNever(entry: Entry, { allowance, hasBudget, maxDrops }: Table): string | undefined {
  const impossible = entry.when.find((each): each is Comparison => 'name' in each && !canHold(each));
  const mostAllowance = typeof allowance === 'string' ? Number.POSITIVE_INFINITY : mostOf(allowance);
  if (impossible) return `no value of ${describe(impossible.name)} meets its condition`;
  if (entry.limit === 0) return 'its limit is 0';
  if (mostOf(entry.count) === 0) return 'its count is 0';
  if (maxDrops === 0) return "its table's maxDrops is 0";
  if (entry.chance === 0 && !entry.pity) return 'its chance is 0';
  if (!entry.isPicked) return undefined;
  if (hasBudget && entry.cost > mostAllowance) return 'it costs more than the whole budget';
  if (entry.pity) return undefined;
  if (mostAllowance === 0) return 'its table has 0 rolls';
  return canWeigh(entry) ? undefined : 'its weight is never above 0';
}

function isSure({ chance = 1, when, limit, table }: Entry, { skipEmpty }: Table): boolean {
  return chance === 1 && when.length === 0 && limit === undefined && !(table && skipEmpty);
}

/** Entries that are valid, but can never drop. */
export function deadEntries(tables: Iterable<Table>): string[] {
  return [...tables].flatMap((table) => {
    const sure = table.stopsAtFirst ? table.entries.findIndex((entry) => isSure(entry, table)) : -1;
    return table.entries.flatMap((entry, i) => {
      const cause =
        sure !== -1 && i > sure && !entry.pity ? `entry ${sure + 1} always comes first` : whyNever(entry, table);
      return cause === undefined ? [] : `${entry.place}: it can never drop, as ${cause}`;
    });
  });
}
