import { badArgument, checkFinite, describe } from '../common/arguments.js';
import { Rng } from '../random/rng.js';
import { meanOfTerm, type Outcomes, outcomesOf } from './dice-odds.js';
import { rangeOf, rollFormula } from './dice-rolls.js';
import {
  type DiceTerm,
  evaluate,
  type Formula,
  FormulaError,
  isCall,
  MAX_DICE,
  parseFormula,
  partsOf,
} from './formula.js';

const MOST_STEPS = 2e8;

const diceIn = (formula: Formula): number =>
  partsOf(formula).reduce((sum, part) => sum + (part.kind === 'dice' ? part.count : 0), 0);

function readNotation(notation: string): Formula {
  const formula = parseFormula(notation);
  for (const part of partsOf(formula)) {
    if (part.kind === 'name') throw new FormulaError(`${describe(part.name)} is neither dice nor a number`);
    if (isCall(part)) throw new FormulaError('min and max are for loot formulas; keep dice with kh or kl');
    if (part.kind === '/') throw new FormulaError('dice cannot be divided');
    if (part.kind === '*' && diceIn(part.left) > 0 && diceIn(part.right) > 0)
      throw new FormulaError('dice can only be multiplied by a number');
    if (!rangeOf(part).every(Number.isSafeInteger))
      throw new FormulaError('its numbers must be whole, and its totals below 2^53');
  }
  if (diceIn(formula) > MAX_DICE) throw new FormulaError(`the limit is ${MAX_DICE} dice`);
  return formula;
}

/**
 * Dice in the usual notation: sums of `NdS`, `d%` and whole numbers, with `* N`. `kh3` and `kl1` keep the highest or
 * lowest dice. `!` rolls a die again on its top face and adds that, up to 20 times; `!3` up to 3.
 *
 * @example new Dice('4d6kh3').roll(rng)
 */
export class Dice {
  readonly min: number;
  readonly max: number;
  readonly #formula: Formula;
  #mean: number | undefined;
  #outcomes: Outcomes | undefined;

  /** @throws RangeError if it cannot be read, or has more than 1,000 dice or 10,000 sides. */
  constructor(notation: string) {
    if (typeof notation !== 'string') throw badArgument('new Dice', "pass text such as '2d6+1'", notation, false);
    try {
      this.#formula = readNotation(notation);
    } catch (error) {
      throw error instanceof FormulaError ? badArgument('new Dice', error.message, notation, true) : error;
    }
    [this.min, this.max] = rangeOf(this.#formula).map((total) => total + 0);
  }

  get mean(): number {
    this.#mean ??= evaluate(this.#formula, (term) => meanOfTerm(term as DiceTerm));
    return this.#mean;
  }

  /** The total. Usually one word for each die, which is `rng.between(1, sides)`, from left to right. */
  roll(rng: Rng): number {
    Rng.streamOf('Dice.roll', rng);
    return rollFormula(rng, this.#formula) + 0;
  }

  /**
   * The exact probability of that total.
   *
   * @throws RangeError for dice with too many cases to count within about a second; 100d100 is fine.
   */
  chance(total: number): number {
    checkFinite('Dice.chance', 'total', total);
    let steps = 0;
    this.#outcomes ??= outcomesOf(this.#formula, (more) => {
      steps += more;
      if (steps > MOST_STEPS) throw new RangeError('Dice.chance: these dice have too many cases to count exactly');
    });
    return this.#outcomes.get(total) ?? 0;
  }

  /** @internal Keeps Vue from making a proxy of it, which would lack its private fields. */
  get [Symbol.toStringTag](): string {
    return 'Dice';
  }
}
