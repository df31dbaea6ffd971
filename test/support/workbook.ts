import { strToU8, zipSync } from 'fflate';

/** Styles 1 to 4 are a percentage, a date, a percentage of the designer's own, and a number with a % sign after it. 5 is a code of three digits, and 6 to 8 are times. */
const STYLES = `<styleSheet><numFmts><numFmt numFmtId="164" formatCode="0.000%"/><numFmt numFmtId="165" formatCode="0.0\\%"/><numFmt numFmtId="166" formatCode="000"/><numFmt numFmtId="167" formatCode="yyyy\\-mm\\-dd\\Thh:mm:ss"/></numFmts>
  <cellXfs><xf numFmtId="0"/><xf numFmtId="10"/><xf numFmtId="16"/><xf numFmtId="164"/><xf numFmtId="165"/>
  <xf numFmtId="166"/><xf numFmtId="21"/><xf numFmtId="167"/><xf numFmtId="46"/></cellXfs></styleSheet>`;

function cellXml(cell) {
  if (typeof cell === 'number') return `<c><v>${cell}</v></c>`;
  return cell.startsWith('<') ? cell : `<c t="inlineStr"><is><t>${cell}</t></is></c>`;
}

/** An .xlsx file. A cell is a number, text, or its own XML; `after` follows each worksheet's rows. */
export function workbookOf(sheets, after = '', editWorkbook = (xml) => xml) {
  const names = Object.keys(sheets);
  const list = (each) => names.map(each).join('');
  const rowsXml = (rows) => rows.map((cells) => `<row>${cells.map(cellXml).join('')}</row>`).join('');
  const files = {
    'xl/workbook.xml': editWorkbook(
      `<workbook><sheets>${list((name, i) => `<sheet name="${name}" r:id="r${i}"/>`)}</sheets></workbook>`,
    ),
    'xl/_rels/workbook.xml.rels': `<Relationships>${list((_, i) => `<Relationship Id="r${i}" Target="/xl/s${i}.xml"/>`)}</Relationships>`,
    'xl/styles.xml': STYLES,
    ...Object.fromEntries(
      names.map((name, i) => [
        `xl/s${i}.xml`,
        `<worksheet><sheetData>${rowsXml(sheets[name])}</sheetData>${after}</worksheet>`,
      ]),
    ),
  };
  return zipSync(Object.fromEntries(Object.entries(files).map(([path, xml]) => [path, strToU8(xml)])), { level: 1 });
}
