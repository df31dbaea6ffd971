// A level favours the rooms that it has used least, and seldom puts a room after its own copy.

import type { Port, Stock } from './catalogue.js';

export const OWN_COPY_SHARE = 1 / 64;

/** What is left of a room's weight after so many uses. */
export function wearAfter(uses: number): number {
  const turn = 1 + uses;
  return 1 / (turn * turn * turn);
}

/** The mean wear of a room that has had just the uses that are due to it, which are seldom a whole number. */
function fairWear(due: number): number {
  const whole = Math.floor(due);
  const part = due - whole;
  return (1 - part) * wearAfter(whole) + part * wearAfter(whole + 1);
}

/**
 * Left alone, both rules would even out rooms of different weights. This corrects `weights`, so that a room is favoured
 * only as far as it lags behind its share. Shares are among the candidates, as other rooms could not have taken one.
 */
export function keepShares(candidates: readonly Port[], weights: number[], uses: Uint16Array, previous: Stock): void {
  let [allUses, allWeight, previousWeight] = [0, 0, 0];
  for (const { stock, template, weight } of candidates) {
    allUses += uses[stock.room] * (weight / template.weight);
    allWeight += weight;
    if (stock.room === previous.room) previousWeight += weight;
  }
  if (allWeight === 0) return;
  const dueTo = ({ template }: Stock): number => allUses * (template.weight / allWeight);
  const previousShare = previousWeight / allWeight;
  // A heavy room can only get its share by following its own copy.
  const mayRepeat = uses[previous.room] < dueTo(previous) + previousShare;
  candidates.forEach(({ stock }, i) => {
    const due = dueTo(stock);
    weights[i] /= fairWear(due);
    if (stock.room === previous.room && mayRepeat) weights[i] /= OWN_COPY_SHARE;
    // What the copy gives up must not go to a rare room, which is used too seldom to pay it back.
    if (stock.room !== previous.room && !mayRepeat && due < 1) weights[i] *= 1 - previousShare;
  });
}
