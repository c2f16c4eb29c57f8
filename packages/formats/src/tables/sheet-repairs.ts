/**
 * The workbook library gives an empty cell for an error, for a formula without a result and for the rest of a
 * merged range, and 7 for a number shown as 007. An empty cell has a meaning, so these are seen to here.
 */
const attribute = (tag: string, name: string) => new RegExp(`\\s${name}=["']([^"']*)`).exec(tag)?.[1];
const tags = (xml: string, name: string) => xml.match(new RegExp(`<(\\w+:)?${name}\\s[^<>]*>`, 'g')) ?? [];

const UNCALCULATED = '#FORMULA WITHOUT A RESULT';

export function columnNumber(letters: string): number {
  return [...letters].reduce((column, letter) => column * 26 + letter.charCodeAt(0) - 64, 0);
}

/** For each sheet in order: its part of the zip file, and whether it is hidden. */
export function sheetParts(workbook: string, relations: string): { part: string; isHidden: boolean }[] {
  const targets = new Map(
    tags(relations, 'Relationship').map((tag) => [attribute(tag, 'Id'), attribute(tag, 'Target')]),
  );
  return tags(workbook, 'sheet').map((tag) => ({
    part: `xl/${targets.get(attribute(tag, '\\w+:id'))?.replace(/^\/?xl\//, '')}`,
    isHidden: /hidden/i.test(attribute(tag, 'state') ?? ''),
  }));
}

/** For each cell style, the digits to which it pads whole numbers with zeros. */
export function paddedDigits(styles: string): number[] {
  const codes = new Map(
    tags(styles, 'numFmt').map((tag) => [attribute(tag, 'numFmtId'), attribute(tag, 'formatCode')]),
  );
  const cellStyles = styles.slice(styles.search(/<(\w+:)?cellXfs/));
  return tags(cellStyles, 'xf').map(
    (tag) => /^0{2,30}$/.exec(codes.get(attribute(tag, 'numFmtId')) ?? '')?.[0].length ?? 0,
  );
}

/** Spreadsheets write cells and rows that have nothing but a colour, at times down to the last row. */
export function withoutBlanks(sheet: string): string {
  return sheet.replace(/<(\w+:)?c\b[^<>]*\/>/g, '').replace(/<((?:\w+:)?row)\b[^<>]*(\/>|>\s*<\/\1>)/g, '');
}

/** Turns errors, formulas without a result and padded numbers into text cells. */
export function repairCells(sheet: string, digitsByStyle: readonly number[]): string {
  if (!/\st=["']e["']|<(\w+:)?f[\s>/]/.test(sheet) && !digitsByStyle.some(Boolean)) return sheet;
  const cells =
    /<((?:\w+:)?)c(\s[^<>]*)(?<!\/)>((?:<\1f\b[^<>]*(?:\/>|>[^<]*<\/\1f>))?)(?:<\1v\s*\/>|<\1v>([^<]*)<\/\1v>)?<\/\1c>/g;
  return sheet.replace(cells, (cell, prefix: string, head: string, formula: string, value = '') => {
    const asText = (text: string) =>
      `<${prefix}c r="${attribute(head, 'r')}" t="str"><${prefix}v>${text}</${prefix}v></${prefix}c>`;
    const type = /\st=["'](\w+)/.exec(head)?.[1] ?? 'n';
    if (formula && value === '' && type !== 'str') return asText(UNCALCULATED);
    if (type === 'e') return asText(value);
    const digits = digitsByStyle[Number(/\ss=["'](\d+)/.exec(head)?.[1] ?? 0)];
    return type === 'n' && digits && /^\d+$/.test(value) ? asText(value.padStart(digits, '0')) : cell;
  });
}

/** Repeats a merged cell down its rows, and a merged number across its columns too. Titles stay single. */
export function fillMerged(sheet: string, rows: unknown[][]): void {
  // Ranges that do not overlap cannot hold more.
  let budget = rows.length * (rows[0]?.length ?? 0);
  for (const tag of tags(sheet, 'mergeCell')) {
    const range = /^([A-Z]+)(\d+):([A-Z]+)(\d+)$/.exec(attribute(tag, 'ref') ?? '');
    if (!range) continue;
    const [left, top] = [columnNumber(range[1]) - 1, Number(range[2]) - 1];
    const value = rows[top]?.[left];
    const right = Math.min(columnNumber(range[3]), rows[top]?.length ?? 0);
    if (value == null || (right > left + 1 && typeof value !== 'number')) continue;
    for (let row = top; row < Math.min(Number(range[4]), rows.length) && budget > 0; row++) {
      budget -= right - left;
      if (rows[row].some((cell) => cell !== null)) rows[row].fill(value, left, right);
    }
  }
}
