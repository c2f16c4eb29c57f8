/** Exact while `total` times the result stays below 2^53. */
export function binomial(total: number, chosen: number): number {
  let ways = 1;
  for (let taken = 0; taken < Math.min(chosen, total - chosen); taken++) {
    ways = (ways * (total - taken)) / (taken + 1);
  }
  return ways;
}

/** Each ascending choice from 0..total-1. The array is reused. */
export function* combinations(total: number, chosen: number): Generator<Int32Array> {
  const members = Int32Array.from({ length: chosen }, (_, place) => place);
  for (;;) {
    yield members;
    let place = chosen - 1;
    while (place >= 0 && members[place] === total - chosen + place) place--;
    if (place < 0) return;
    for (let next = members[place] + 1; place < chosen; place++) members[place] = next++;
  }
}
