import { describe } from '../../checks/arguments.js';
import { mostOf } from './amount.js';
import { canHold } from './conditions.js';
import type { Entry, Table } from './model.js';

/** Whether its weight can be above 0 at some value, from 0 up or allowed by its conditions, of what it scales with. */
function canWeigh({ weight, scale, when }: Entry): boolean {
  let most = weight;
  for (const [name, perPoint] of scale.filter(([, each]) => each !== 0)) {
    const condition = when.find((each) => each.name === name);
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

function whyNever(entry: Entry, { allowance, hasBudget }: Table): string | undefined {
  const impossible = entry.when.find((condition) => !canHold(condition));
  const mostAllowance = typeof allowance === 'string' ? Number.POSITIVE_INFINITY : mostOf(allowance);
  if (impossible) return `no value of ${describe(impossible.name)} meets its condition`;
  if (entry.limit === 0) return 'its limit is 0';
  if (mostOf(entry.count) === 0) return 'its count is 0';
  if (entry.chance !== undefined) return entry.chance === 0 && !entry.pity ? 'its chance is 0' : undefined;
  if (hasBudget && entry.cost > mostAllowance) return 'it costs more than the whole budget';
  if (entry.pity) return undefined;
  if (mostAllowance === 0) return 'its table has 0 rolls';
  return canWeigh(entry) ? undefined : 'its weight is never above 0';
}

/** Entries that are valid, but can never drop. */
export function deadEntries(tables: Iterable<Table>): string[] {
  return [...tables].flatMap((table) =>
    table.entries.flatMap((entry) => {
      const cause = whyNever(entry, table);
      return cause === undefined ? [] : `${entry.place}: it can never drop, as ${cause}`;
    }),
  );
}
