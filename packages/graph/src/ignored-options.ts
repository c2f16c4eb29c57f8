/** Other libraries' options, in the form of `plain`: the option that does the same here, and how to write it. */
const FOREIGN = new Map<string, readonly [option: string, example?: string]>([
  ['maxcardinality', ['kind', "kind: 'maximum'"]],
  ['maximize', ['prefer', "prefer: 'max-weight'"]],
  ['minimize', ['prefer', "prefer: 'min-cost'"]],
  ['costlimit', ['unassignedCost']],
  ['costunmatched', ['unassignedCost']],
  ['costofnonassignment', ['unassignedCost']],
  ['topnodes', ['left']],
  ['timeout', ['timeLimit']],
  ['randomstate', ['seed']],
]);

const warned = new Set<string>();

export function warnOnce(message: string): void {
  if (warned.has(message)) return;
  warned.add(message);
  console.warn(`divmatch: ${message}`);
}

/**
 * Warns, once for each function and key, of a key that looks like one of the `known` options or is another
 * library's. Any other key passes in silence, since callers may keep their own data among the options.
 */
export function warnOfIgnoredOptions(caller: string, options: unknown, known: readonly string[]): void {
  if (typeof options !== 'object' || options === null) return;
  for (const [key, value] of Object.entries(options)) {
    if (value === undefined || known.includes(key)) continue;
    const foreign = FOREIGN.get(plain(key));
    const meant = known.find((option) => isAlike(plain(key), plain(option)));
    if (!foreign && !meant) continue;
    const advice = meant ?? (foreign && known.includes(foreign[0]) ? foreign.at(-1) : undefined);
    warnOnce(
      `${caller} ignores the option ${JSON.stringify(key)}. ` +
        (advice ? `Did you mean ${advice}?` : `Its options are: ${known.join(', ')}.`),
    );
  }
}

/** Warns of an option that stands in the problem, where it has no effect, and is not among the `options` too. */
export function warnOfMisplacedOptions(
  caller: string,
  problem: object,
  options: object,
  known: readonly string[],
): void {
  for (const [key, value] of Object.entries(problem)) {
    const meant = known.find((option) => isAlike(plain(key), plain(option)));
    if (value === undefined || meant === undefined) continue;
    if ((options as Record<string, unknown>)[meant] !== undefined) continue;
    warnOnce(
      `${caller} ignores ${JSON.stringify(key)} in the problem. Give ${meant} in the options, the second argument.`,
    );
  }
}

function plain(key: string): string {
  return key.toLowerCase().replace(/[-_ ]/g, '');
}

/** One slip of the keyboard apart, or two in a long word. */
function isAlike(key: string, option: string): boolean {
  return isWithin(key, option, option.length < 3 ? 0 : option.length < 8 ? 1 : 2);
}

/** A slip adds, drops or changes a letter, or swaps two neighbours. */
function isWithin(first: string, second: string, slips: number): boolean {
  if (first === second) return true;
  if (slips === 0) return false;
  let same = 0;
  while (first[same] === second[same]) same++;
  const agreeAfter = (inFirst: number, inSecond: number) =>
    isWithin(first.slice(same + inFirst), second.slice(same + inSecond), slips - 1);
  const isSwap = first[same] === second[same + 1] && first[same + 1] === second[same];
  return agreeAfter(1, 0) || agreeAfter(0, 1) || agreeAfter(1, 1) || (isSwap && agreeAfter(2, 2));
}
