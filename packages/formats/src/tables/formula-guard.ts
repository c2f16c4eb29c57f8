/** Puts an apostrophe before what a spreadsheet would run, and before what `unguard` would change. */
export function guard(text: string): string {
  return /^'*[=+\-@\t\r]/.test(text) ? `'${text}` : text;
}

/** Undoes `guard`, and reads ="007", the formula by which other programs keep a cell as text. */
export function unguard(cell: string): string {
  if (cell[0] === "'") return /^'+[=+\-@\t\r]/.test(cell) ? cell.slice(1) : cell;
  return cell[0] === '=' ? cell.replace(/^="([^"]*)"$/, '$1') : cell;
}
