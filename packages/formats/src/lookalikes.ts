/** The same for names that differ only in letter case, spacing, the shape of an apostrophe, or a number's ".0". */
export function lookalikeKey(name: string): string {
  const lower = name.toLowerCase();
  if (!/[^ -~]| {2}|\.0/.test(lower)) return lower;
  return lower
    .replace(/[\u00ad\u200b\u200e\u200f\u2060]/g, '')
    .replace(/\s+/g, ' ')
    .replace(/[‘’´]/g, "'")
    .replace(/^(\d+)\.0+$/, '$1')
    .trim();
}

export const LOOKALIKE_FLAGS =
  'give --names ignore-case if they are the same, or --names exact if they are not';
