import { visitXml } from '../../../xml/visit-xml.js';

/** `percent` shows a hundred times the number, and `percentSign` only writes % after it. */
export type NumberStyle = 'percent' | 'percentSign' | 'date' | 'plain';

const DAYS_FROM_1900_TO_1970 = 25_569;
const DAYS_FROM_1904_TO_1970 = 24_107;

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
    if (/[dmyhs]/i.test(signs)) return 'date';
    return /[%％]/.test(code.replace(/[_*].|\[[^\]]*\]/g, '')) ? 'percentSign' : 'plain';
  }
  if (id === 9 || id === 10) return 'percent';
  return (id >= 14 && id <= 22) || (id >= 27 && id <= 36) || (id >= 45 && id <= 47) || (id >= 50 && id <= 58)
    ? 'date'
    : 'plain';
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
  if (style === 'date' && Math.abs(value) < 1e6)
    return new Date((value - (isFrom1904 ? DAYS_FROM_1904_TO_1970 : DAYS_FROM_1900_TO_1970)) * 86_400_000)
      .toISOString()
      .slice(0, 10);
  const shown = Number((style === 'percent' ? 100 * value : value).toPrecision(15));
  const digits = Math.abs(shown) < 1e-6 && shown !== 0 ? shown.toFixed(30).replace(/0+$/, '') : String(shown);
  return style === 'percent' || style === 'percentSign' ? `${digits}%` : digits;
}
