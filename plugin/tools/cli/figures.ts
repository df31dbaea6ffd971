/** Making a format takes far longer than using it. */
const formats: Intl.NumberFormat[] = [];

export function rounded(value: number, digits: number): string {
  const maximumSignificantDigits = Math.max(digits, String(Math.round(value)).length);
  formats[maximumSignificantDigits] ??= new Intl.NumberFormat('en-US', { maximumSignificantDigits });
  return formats[maximumSignificantDigits].format(value);
}

export function percent(chance: number, digits: number): string {
  const text = rounded(100 * chance, digits);
  // Only a sure drop may read 100%.
  return text === '100' && chance < 1 - 1e-12 ? '>99.9%' : `${text}%`;
}

/** An item that no roll gave has only an upper bound. */
export function isUnseen({ chance }: { chance: number }, rolls: number | undefined): boolean {
  return rolls !== undefined && chance > 0 && chance * rolls < 0.75;
}
