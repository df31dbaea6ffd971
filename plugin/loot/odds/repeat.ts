import { type Amount, distributionOf, isPlain } from '../rules/amount.js';
import { Branches, type Effort, type RollState } from './branches.js';
import { both, nothing, repeated, repeatedUpTo } from './tally.js';

export type Step = (state: RollState) => Branches;

/** Takes `step` as many times as the amount comes to. */
export function repeat(times: Amount, start: RollState, step: Step, effort: Effort): Branches {
  const once = step(start);
  const changesNothing = [...once.values()].every(({ state }) => JSON.stringify(state) === JSON.stringify(start));
  if (changesNothing && isPlain(times)) {
    const each = once.total();
    const forDice = times.dice === 0 ? nothing() : repeated(repeatedUpTo(each, times.sides), times.dice);
    return new Branches(effort).add(start, both(repeated(each, times.base), forDice));
  }

  const result = new Branches(effort);
  let branches = new Branches(effort).add(start, nothing());
  let done = 0;
  for (const [count, chance] of distributionOf(times, effort.spend)) {
    if (changesNothing)
      branches = new Branches(effort).add(start, both(branches.total(), repeated(once.total(), count - done)));
    else for (let i = done; i < count; i++) branches = branches.follow(step);
    done = count;
    result.addAll(branches, chance);
  }
  return result;
}
