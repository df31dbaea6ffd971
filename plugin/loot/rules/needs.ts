import { type Amount, formulaInName } from './amount.js';
import { comparisonsIn } from './conditions.js';
import { namesInRule } from './context.js';
import type { Table } from './model.js';

/** A context value that a rule reads. */
export interface Need {
  readonly name: string;
  /** As `typeof` gives them. Any one will do. */
  readonly types: readonly string[];
  /** Whether a list of such values will do too. */
  readonly takesList: boolean;
}

const asNumber = (name: string): Need => ({ name, types: ['number'], takesList: false });

/** A budget in words is a formula if it can be read as one. */
function namesInAllowance(allowance: Amount | string): string[] {
  const formula = typeof allowance === 'string' ? formulaInName(allowance) : allowance;
  return formula ? namesInRule(formula) : [allowance as string];
}

/** What the table's own rules read, without those of the tables that it rolls. A name may come more than once. */
export function needsOf({ allowance, entries }: Table): Need[] {
  const ofEntries = entries.flatMap(({ when, weight, chance, count, scale }) => [
    ...comparisonsIn(when).map((each) =>
      'oneOf' in each
        ? { name: each.name, types: [...new Set(each.oneOf.map((value) => typeof value))], takesList: true }
        : asNumber(each.name),
    ),
    ...[weight, chance, count].flatMap(namesInRule).map(asNumber),
    ...scale.map(([name]) => asNumber(name)),
  ]);
  return [...namesInAllowance(allowance).map(asNumber), ...ofEntries];
}
