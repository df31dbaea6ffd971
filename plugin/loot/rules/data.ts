import { describe, isRecord, messageOf } from '../../common/arguments.js';
import { rangeOf } from '../../tables/dice-rolls.js';
import { formulaIn, isCall, namesIn, partsOf } from '../../tables/formula.js';
import { RANGE } from './amount.js';
import { definedEntries } from './conditions.js';
import type { Datum, Table } from './model.js';
import { badValue, Fault } from './problems.js';

const SIGNED_RANGE = /^(-?\d+(?:\.\d+)?)\s*(?:\.\.\.?|…)\s*(-?\d+(?:\.\d+)?)$/;
const MAX_DEPTH = 20;

type FindTable = (name: string) => Table | undefined;
/** `isSure` is false for what may as well be a caption, such as `Sword + 1`. */
type OnFormula = (cause: string, isSure: boolean) => void;

/** A copy of JSON data, so that neither its source nor a drop can change the table. */
export function copyOfValue(value: unknown, depth: number = 0): unknown {
  if (value === null || typeof value === 'string' || typeof value === 'boolean' || Number.isFinite(value)) return value;
  if (depth === MAX_DEPTH) throw new TypeError(`it nests more than ${MAX_DEPTH} deep`);
  if (Array.isArray(value)) return Array.from(value, (each) => copyOfValue(each, depth + 1));
  if (Object.prototype.toString.call(value) !== '[object Object]') throw new TypeError('JSON cannot hold it');
  return Object.fromEntries(
    Object.entries(value as object).flatMap(([key, each]) =>
      each === undefined ? [] : [[key, copyOfValue(each, depth + 1)]],
    ),
  );
}

function readText(name: string, value: string, findTable: FindTable, onFormula: OnFormula): Datum {
  const text = value.trim();
  if (text.startsWith('\\')) return { name, value: text.slice(1) };
  if (text.startsWith('@')) {
    const table = findTable(text.slice(1).trim());
    return table ? { name, table } : { name, value };
  }
  const asText = 'to keep it as text, put \\ before it';
  const range = RANGE.exec(text) ?? SIGNED_RANGE.exec(text);
  if (range) {
    const [min, max] = [Number(range[1]), Number(range[2])];
    if (!(min <= max && Number.isSafeInteger(Math.ceil(Math.abs(min) + Math.abs(max))))) {
      throw badValue(`data.${name}`, value, `a range runs from low to high, within 2^53; ${asText}`);
    }
    return { name, min, max, isWhole: !`${range[1]}${range[2]}`.includes('.') };
  }
  const formula = formulaIn(text);
  const hasDice = formula && partsOf(formula).some(({ kind }) => kind === 'dice');
  // Stored files have such text, so `min` and `max` stay text here too.
  const isFormula = formula && (namesIn(formula).length > 0 || partsOf(formula).some(isCall));
  // Not `fire-sword` or `str+1`, which are names.
  if (isFormula && (hasDice || /\*|\s[-+/]\s/.test(text)) && /\d|\*/.test(text))
    onFormula(
      `data.${name} would be passed on as the text ${describe(text)}, since data takes ranges and dice, not formulas; work it out in the game, or ${asText}`,
      hasDice || text.includes('*') || !/\p{Lu}/u.test(text),
    );
  const dice = hasDice && !isFormula ? formula : undefined;
  if (dice && !rangeOf(dice).every(Number.isFinite))
    throw badValue(`data.${name}`, value, `it can divide by 0; ${asText}`);
  return dice ? { name, dice } : { name, value };
}

/** Whether it is a range or dice, and so gives a number. */
export const isRolledText = (text: string): boolean =>
  RANGE.test(text) || SIGNED_RANGE.test(text) || /^\d*d\d+\b/i.test(text);

/** In order of name, which is the order of its draws. */
export function readData(data: unknown, findTable: FindTable, onFormula: OnFormula): Datum[] {
  if (!isRecord(data)) throw badValue('data', data, 'write fields such as { "level": "1..5", "tag": "cursed" }');
  return definedEntries(data).map(([name, value]) => {
    if (typeof value === 'string') return readText(name, value, findTable, onFormula);
    try {
      return { name, value: copyOfValue(value) };
    } catch (error) {
      throw new Fault(`data.${name} cannot be used: ${messageOf(error)}`);
    }
  });
}
