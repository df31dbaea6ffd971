import { isRecord } from '../../common/arguments.js';
import type { ContextValue, RangeDefinition } from './definition.js';
import { DECIMAL_POINT } from './numbers.js';
import { badValue, didYouMean, Fault } from './problems.js';
import { ParsedWhen, readWhenText, type Test } from './when-text.js';

export type Comparison = { readonly name: string } & (
  | { readonly oneOf: readonly ContextValue[] }
  | { readonly range: Required<RangeDefinition> }
);

/** A list of them holds if all do. */
export type Condition =
  Comparison | { readonly anyOf: readonly (readonly Condition[])[] } | { readonly not: readonly Condition[] };

const UNBOUNDED: Required<RangeDefinition> = { min: -Infinity, max: Infinity, above: -Infinity, below: Infinity };

export function isContextValue(value: unknown): value is ContextValue {
  return typeof value === 'string' || typeof value === 'boolean' || Number.isFinite(value);
}

function readCondition(name: string, rule: unknown): Comparison {
  const field = `when.${name}`;
  if (!isRecord(rule)) {
    const oneOf: unknown[] = Array.isArray(rule) ? [...rule] : [rule];
    if (oneOf.length > 0 && oneOf.every(isContextValue)) return { name, oneOf };
    throw badValue(field, rule, 'write a value, a list of values, or a range such as { "min": 3 }');
  }
  const bounds = definedEntries(rule);
  if (bounds.length === 0) throw new Fault(`${field} is an empty range: give it a min or a max`);
  for (const [bound, value] of bounds) {
    if (!Object.hasOwn(UNBOUNDED, bound)) {
      throw badValue(
        `a bound of ${field}`,
        bound,
        `there is no such bound${didYouMean(bound, Object.keys(UNBOUNDED))}`,
      );
    }
    if (!Number.isFinite(value)) throw badValue(`${field}.${bound}`, value, 'write a number');
  }
  return { name, range: { ...UNBOUNDED, ...Object.fromEntries(bounds) } };
}

/** In order of name, so that the order of keys in a file changes nothing. */
export function definedEntries(record: Record<string, unknown>): [string, unknown][] {
  return Object.entries(record)
    .filter(([, value]) => value !== undefined)
    .sort(([a], [b]) => (a < b ? -1 : 1));
}

function conditionsOf(test: Test): Condition[] {
  if ('name' in test) return [readCondition(test.name, test.rule)];
  if ('all' in test) return test.all.flatMap(conditionsOf);
  if ('not' in test) return [{ not: conditionsOf(test.not) }];
  return test.any.length === 1 ? conditionsOf(test.any[0]) : [{ anyOf: test.any.map(conditionsOf) }];
}

export function readConditions(given: unknown): Condition[] {
  const when = typeof given === 'string' ? readWhenText(given, DECIMAL_POINT) : given;
  if (when instanceof ParsedWhen) return conditionsOf(when.test);
  if (!isRecord(when))
    throw badValue('when', when, 'write conditions such as "depth >= 3" or { "depth": { "min": 3 } }');
  return definedEntries(when).map(([name, rule]) => readCondition(name, rule));
}

export function comparisonsIn(conditions: readonly Condition[]): Comparison[] {
  return conditions.flatMap((each) =>
    'name' in each ? each : comparisonsIn('not' in each ? each.not : each.anyOf.flat()),
  );
}

export function holds(conditions: readonly Condition[], valueOfName: (name: string) => unknown): boolean {
  return conditions.every((condition) => {
    if ('not' in condition) return !holds(condition.not, valueOfName);
    if ('anyOf' in condition) return condition.anyOf.some((each) => holds(each, valueOfName));
    const value = valueOfName(condition.name);
    if ('oneOf' in condition)
      return condition.oneOf.some((wanted) => (Array.isArray(value) ? value.includes(wanted) : value === wanted));
    const { min, max, above, below } = condition.range;
    return typeof value === 'number' && value >= min && value <= max && value > above && value < below;
  });
}

export function canHold(condition: Comparison): boolean {
  if ('oneOf' in condition) return true;
  const { min, max, above, below } = condition.range;
  return min <= max && min < below && above < max && above < below;
}
