import { InputError } from '@divmatch/graph';
import { EXPANSION_FAULT, expandsTooFar, MAX_BYTES, MAX_SHEET_CELLS, SIZE_FAULT } from '../limits.js';
import { fault, quoted } from '../messages.js';
import type { TableOptions } from '../options.js';
import type { RowSource, TableRow } from './rows.js';

export async function workbookRows(
  bytes: Uint8Array,
  { sheet }: TableOptions,
  notes: string[],
): Promise<RowSource> {
  const sheets = await readSheets(bytes);
  const filled = sheets.filter(({ rows }) => rows.length > 0);
  const names = filled.map(({ name }) => quoted(name)).join(', ');
  const chosen =
    sheet === undefined
      ? (filled[0] ?? sheets[0])
      : (sheets.find(({ name }) => name.toLowerCase() === sheet.toLowerCase()) ?? sheets[Number(sheet) - 1]);
  if (!chosen) throw fault(`there is no sheet ${quoted(sheet ?? '1')}; the workbook has ${names || 'none'}`);
  if (sheet === undefined && filled.length > 1) {
    notes.push(`read the first of the sheets ${names}: --sheet chooses another`);
  }
  return {
    format: 'xlsx',
    delimiter: '',
    *rows() {
      yield* chosen.rows;
    },
  };
}

async function readSheets(bytes: Uint8Array): Promise<{ name: string; rows: TableRow[] }[]> {
  const { default: readWorkbook } = await import('read-excel-file/universal');
  try {
    const sheets = await readWorkbook(await withinLimits(bytes));
    return sheets.map(({ sheet, data }) => ({
      name: sheet,
      rows: data
        .map((values, index) => {
          const cells = values.map(cellText);
          return { line: index + 1, cells: cells.slice(0, cells.findLastIndex(Boolean) + 1) };
        })
        .filter(({ cells }) => cells.length > 1 || (cells.length === 1 && !cells[0].startsWith('# '))),
    }));
  } catch (error) {
    throw error instanceof InputError ? error : fault('the workbook is damaged or cut off');
  }
}

/** The workbook's XML parts, packed again without compression, so that no declared size can be false. */
async function withinLimits(bytes: Uint8Array): Promise<ArrayBuffer> {
  const { unzipSync, zipSync } = await import('fflate');
  let size = 0;
  const parts = unzipSync(bytes, {
    filter({ name, originalSize }) {
      if (!/\.(xml|rels)$/.test(name)) return false;
      size += originalSize;
      if (expandsTooFar(bytes.length, size)) throw fault(EXPANSION_FAULT);
      if (size > MAX_BYTES) throw fault(SIZE_FAULT);
      return true;
    },
  });
  if (!parts['xl/workbook.xml'])
    throw fault('this zip file is no xlsx workbook: unpack it, or save it as .xlsx or CSV');
  let cells = 0;
  for (const [name, part] of Object.entries(parts)) {
    const xml = new TextDecoder().decode(part);
    if (xml.includes('<!ENTITY')) throw fault('the workbook declares XML entities, which are not read');
    if (name.includes('worksheets/')) cells += spannedCells(xml);
  }
  if (cells > MAX_SHEET_CELLS)
    throw fault(`the sheets span more than ${MAX_SHEET_CELLS} cells, which is the limit`);
  return zipSync(parts, { level: 0 }).buffer as ArrayBuffer;
}

/** The reader fills the whole rectangle up to a sheet's farthest cell. */
function spannedCells(xml: string): number {
  let [width, height] = [1, 0];
  for (const [, letters, row] of xml.matchAll(/\sr=["']([A-Z]*)(\d+)["']/g)) {
    width = Math.max(
      width,
      [...letters].reduce((column, letter) => column * 26 + letter.charCodeAt(0) - 64, 0),
    );
    height = Math.max(height, Number(row));
  }
  if (height > 2 ** 20) throw fault(`a sheet has a row ${height}, past the last that a workbook can have`);
  return width * height;
}

function cellText(value: unknown): string {
  if (value instanceof Date) return value.toISOString().replace(/T00:00:00\.000Z$|\.000Z$/, '');
  if (typeof value === 'boolean') return value ? 'TRUE' : 'FALSE';
  return String(value ?? '')
    .normalize('NFC')
    .trim();
}
