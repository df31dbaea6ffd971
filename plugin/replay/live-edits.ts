let hasRecorded = false;

export function noteRecordedTick(): void {
  hasRecorded = true;
}

/** For when the dev server changes the rules of the running game. A game that records nothing hears nothing. */
export function warnOfLiveEdit(): void {
  if (hasRecorded) console.warn('A loot file was edited, so a recording that goes on past this point will not verify.');
  hasRecorded = false;
}
