import { badValue } from './problems.js';

/** Which decimal marks a sheet may be using. */
export interface DecimalMarks {
  readonly comma: boolean;
  readonly point: boolean;
  /** In a workbook: numbers such as `1.500` that were typed as text, among decimal commas. */
  readonly ambiguous?: ReadonlySet<string>;
}

export const DECIMAL_POINT: DecimalMarks = { comma: false, point: true };

const NUMBER = /^[-+]?(\d+([.,]\d*)?|[.,]\d+)(e[-+]?\d+)?$/i;

/** `1,250` or `1.250`: thousands in one country, and a decimal in another. */
const ONE_GROUP = /^[-+]?[1-9]\d{0,2}[.,]\d{3}$/;

/** Grouped by spaces or apostrophes, which are never decimal marks. */
const SPACED_GROUPS = /^[-+]?\d{1,3}([\s'’]\d{3})+([.,]\d+)?$/;

/** A sheet's other numbers, or failing them its delimiter, say which mark it uses. */
export function decimalMarksOf(cells: readonly string[], delimiter: string): DecimalMarks {
  const plain = cells
    .map((cell) => cell.replace(/\s?%$/, ''))
    .filter((cell) => NUMBER.test(cell) && !ONE_GROUP.test(cell));
  const comma = plain.some((cell) => cell.includes(','));
  return { comma, point: plain.some((cell) => cell.includes('.')) || (delimiter === ',' && !comma) };
}

/** East Asian keyboards type digits and signs in full width. */
export function narrow(cell: string): string {
  return cell.replace(/[！-～]/g, (character) => character.normalize('NFKC'));
}

/** Undefined if the text is no number. */
export function parseNumber(field: string, cell: string, marks: DecimalMarks): number | undefined {
  const signed = narrow(cell).replace(/^[−–]/, '-');
  const text = SPACED_GROUPS.test(signed) ? signed.replace(/[\s'’]/g, '') : signed;
  if (!NUMBER.test(text)) {
    if (/^[-+]?\d{1,3}([.,]\d{3})+([.,]\d+)?$/.test(text))
      throw badValue(field, cell, 'write it without thousands separators');
    return undefined;
  }
  const decimal = Number(text.replace(',', '.'));
  const isSurelyDecimal = text.includes(',')
    ? marks.comma && !marks.point && !text.endsWith('000')
    : marks.point && !marks.comma && !marks.ambiguous?.has(text.replace(/^[-+]/, ''));
  if (ONE_GROUP.test(text) && !isSurelyDecimal) {
    const forDecimal = Number.isInteger(decimal) ? decimal : `${text}0`;
    throw badValue(
      field,
      cell,
      `it could mean ${text.replace(/[.,]/, '')} or ${decimal}, so write ${text.replace(/[.,]/, '')} or ${forDecimal}`,
    );
  }
  return decimal;
}
