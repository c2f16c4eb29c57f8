import type { WeightCertificate } from '../results.js';

export type DualSolution = Pick<WeightCertificate, 'duals' | 'parents'>;

/**
 * The slack of an edge: the duals of its ends and of all blossoms around both, less its profit.
 * Skew-binary jump pointers find the innermost such blossom in O(log n).
 */
export function slackUnder({
  duals,
  parents,
}: DualSolution): (from: number, to: number, profit: number) => number {
  // One more node, of dual 0, lies around all others.
  const top = parents.length;
  const parentOf = (node: number) => (parents[node] < 0 ? top : parents[node]);
  const depth = new Int32Array(top + 1);
  const jump = new Int32Array(top + 1).fill(top);
  const dualsAround = new Float64Array(top + 1);
  for (let node = top - 1; node >= 0; node--) {
    const parent = parentOf(node);
    const far = jump[parent];
    depth[node] = depth[parent] + 1;
    jump[node] = depth[parent] - depth[far] === depth[far] - depth[jump[far]] ? jump[far] : parent;
    dualsAround[node] = duals[node] + dualsAround[parent];
  }
  return (from, to, profit) => {
    let deep = depth[from] > depth[to] ? from : to;
    let shallow = from + to - deep;
    while (depth[deep] > depth[shallow])
      deep = depth[jump[deep]] >= depth[shallow] ? jump[deep] : parentOf(deep);
    while (deep !== shallow) {
      const canJump = jump[deep] !== jump[shallow];
      deep = canJump ? jump[deep] : parentOf(deep);
      shallow = canJump ? jump[shallow] : parentOf(shallow);
    }
    return duals[from] + duals[to] + dualsAround[deep] - profit;
  };
}
