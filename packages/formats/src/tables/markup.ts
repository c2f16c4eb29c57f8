const RULE =
  /^[ \t]*\|?[ \t]*:?-{2,}:?[ \t]*(\|[ \t]*:?-{2,}:?[ \t]*)+\|?[ \t]*$|^[ \t]*\|[ \t]*:?-{2,}:?[ \t]*\|[ \t]*$/m;
const BULLET = /^[ \t]*[-*+•◦▪–][ \t]+(?:\[[ x]\] )?(?=\S)/gm;
const NUMBERING = /^[ \t]*(\d{1,4})[.)][ \t]+(?=\p{L})/gmu;
const MAX_LINES_ABOVE = 2;

/** Text pasted from a document or a chat, less its bullets, numbering and table rule. Lines keep their numbers. */
export function withoutMarkup(text: string, notes: string[]): string {
  const head = text.slice(0, 4096);
  if (RULE.test(head)) return text.replace(RULE, '');
  const lines = head.split('\n').filter((line) => line.trim() && line[0] !== '#');
  const marksItems = (marks: readonly unknown[]) =>
    marks.length >= Math.max(2, lines.length - MAX_LINES_ABOVE, lines.length / 2 + 0.5);
  const numbers = [...head.matchAll(NUMBERING)].map(([, number]) => Number(number));
  const isNumbered = marksItems(numbers) && numbers.every((number, rank) => number === rank + 1);
  if (!isNumbered && !marksItems([...head.matchAll(BULLET)])) return text;
  notes.push(`the list's ${isNumbered ? 'numbers' : 'bullets'} are no part of the names`);
  return text.replace(isNumbered ? NUMBERING : BULLET, '');
}
