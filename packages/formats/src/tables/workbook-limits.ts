import { MAX_NESTING, MAX_SHEET_CELLS, NESTING_FAULT } from '../limits.js';
import { fault } from '../messages.js';
import { columnNumber } from './sheet-repairs.js';
import { DAMAGE_FAULT } from './workbook-parts.js';

const MAX_ROW = 2 ** 20;
/** Past this many cells, a sheet must fill one in a hundred of them. */
const FREE_SPAN = 1_000_000;

export function checkXml(xml: string): void {
  if (xml.includes('<!ENTITY')) throw fault('the workbook declares XML entities, which are not read');
  let depth = 0;
  for (let end: number, start = xml.indexOf('<'); start >= 0; start = xml.indexOf('<', end)) {
    end = xml.indexOf('>', start);
    if (end < 0) throw fault(DAMAGE_FAULT);
    if (xml[start + 1] === '/') depth--;
    else if (!'?!'.includes(xml[start + 1]) && xml[end - 1] !== '/' && ++depth > MAX_NESTING)
      throw fault(NESTING_FAULT);
  }
}

/** The library fills the whole rectangle up to a sheet's farthest cell, so that is what must be small. */
export function checkSpans(sheets: readonly string[]): void {
  let total = 0;
  for (const xml of sheets) {
    let [width, height, filled] = [1, 0, 0];
    for (const [tag, kind] of xml.matchAll(/<(?:\w+:)?(c|row)\b[^<>]*>/g)) {
      const address = /\sr\s*=\s*["']([^"']*)/.exec(tag)?.[1] ?? String(height + 1);
      const [, letters, row] = /^([A-Z]{0,3})(\d+)$/.exec(address) ?? [];
      if (!(Number(row) <= MAX_ROW)) throw fault(DAMAGE_FAULT);
      width = Math.max(width, columnNumber(letters));
      height = Math.max(height, Number(row));
      if (kind === 'c') filled++;
    }
    total += width * height;
    if (total > FREE_SPAN && width * height > 100 * filled + FREE_SPAN / sheets.length) {
      throw fault(`a sheet has a stray cell as far out as row ${height} or column ${width}: clear it`);
    }
  }
  if (total > MAX_SHEET_CELLS)
    throw fault(`the sheets span more than ${MAX_SHEET_CELLS} cells, which is the limit`);
}
