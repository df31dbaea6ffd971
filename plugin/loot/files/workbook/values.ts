import { format } from 'numfmt';
import { visitXml } from '../../../common/xml/visit-xml.js';

/**
 * `percent` shows a hundred times the number, and `percentSign` only writes % after it. Most formats are ignored, so that no
 * weight is rounded. A time, and a code such as 007, are written by their own.
 */
export type NumberStyle =
  'percent' | 'percentSign' | 'date' | 'plain' | { readonly time: string } | { readonly code: string };

/** The formats that a workbook gives only by their numbers. */
const USUAL_TIMES: Readonly<Record<number, string>> = {
  18: 'h:mm AM/PM',
  19: 'h:mm:ss AM/PM',
  20: 'h:mm',
  21: 'h:mm:ss',
  22: 'yyyy-mm-dd h:mm',
  32: 'h:mm',
  33: 'h:mm:ss',
  45: 'mm:ss',
  46: '[h]:mm:ss',
  47: 'mm:ss.0',
};
const DAYS_FROM_1900_TO_1904 = 1462;

const DAYS_FROM_1900_TO_1970 = 25_569;

/** Joins the runs of a rich text, without the reading aids that Japanese Excel adds. */
export class RichText {
  #text = '';
  #isReadingAid = false;

  open(tag: string): void {
    if (tag === 'rPh') this.#isReadingAid = true;
  }

  close(tag: string, text: string): void {
    if (tag === 'rPh') this.#isReadingAid = false;
    if (tag === 't' && !this.#isReadingAid) this.#text += text;
  }

  take(): string {
    const text = this.#text.replace(/_x([\da-f]{4})_/gi, (_all, code) =>
      String.fromCharCode(Number.parseInt(code, 16)),
    );
    this.#text = '';
    return text;
  }
}

export function readSharedStrings(xml: string): string[] {
  const strings: string[] = [];
  const rich = new RichText();
  visitXml(xml, {
    open: (tag) => rich.open(tag),
    close(tag, text) {
      rich.close(tag, text);
      if (tag === 'si') strings.push(rich.take());
    },
  });
  return strings;
}

function styleOf(id: number, code: string | undefined): NumberStyle {
  if (code !== undefined) {
    const signs = code.replace(/"[^"]*"|[\\_*].|\[[^\]]*\]|General/gi, '');
    if (signs.includes('%')) return 'percent';
    if (/[hs]/i.test(signs) || /\[(h+|m+|s+)\]/i.test(code)) return { time: code };
    if (/[dmy]/i.test(signs)) return 'date';
    if (/^0[0-]*0$/.test(code.replaceAll('\\', ''))) return { code };
    return /[%％]/.test(code.replace(/[_*].|\[[^\]]*\]/g, '')) ? 'percentSign' : 'plain';
  }
  if (id === 9 || id === 10) return 'percent';
  if (id in USUAL_TIMES) return { time: USUAL_TIMES[id] };
  return (id >= 14 && id <= 17) || (id >= 27 && id <= 36) || (id >= 50 && id <= 58) ? 'date' : 'plain';
}

/** How each cell style shows a number. */
export function readStyles(xml: string): NumberStyle[] {
  const codes = new Map<number, string | undefined>();
  const styles: NumberStyle[] = [];
  let isInCellStyles = false;
  visitXml(xml, {
    open(tag, attribute) {
      const id = Number(attribute('numFmtId'));
      if (tag === 'numFmt') codes.set(id, attribute('formatCode'));
      if (tag === 'xf' && isInCellStyles) styles.push(styleOf(id, codes.get(id)));
      isInCellStyles ||= tag === 'cellXfs';
    },
    close(tag) {
      isInCellStyles &&= tag !== 'cellXfs';
    },
  });
  return styles;
}

/** To the 15 digits that a spreadsheet shows, so that 0.1 + 0.2 is 0.3. */
export function showNumber(stored: string, style: NumberStyle | undefined, isFrom1904: boolean): string {
  const value = Number(stored);
  if (stored === '' || !Number.isFinite(value)) return stored;
  const days = value + (isFrom1904 ? DAYS_FROM_1900_TO_1904 : 0);
  if (style === 'date' && Math.abs(value) < 1e6)
    return new Date((days - DAYS_FROM_1900_TO_1970) * 86_400_000).toISOString().slice(0, 10);
  if (typeof style === 'object' && 'time' in style) return format(style.time, /[dy]/i.test(style.time) ? days : value);
  if (typeof style === 'object' && Number.isInteger(value)) return format(style.code, value);
  const shown = Number((style === 'percent' ? 100 * value : value).toPrecision(15));
  const digits = Math.abs(shown) < 1e-6 && shown !== 0 ? shown.toFixed(30).replace(/0+$/, '') : String(shown);
  return style === 'percent' || style === 'percentSign' ? `${digits}%` : digits;
}
