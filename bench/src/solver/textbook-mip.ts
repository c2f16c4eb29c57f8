import type { Graph } from '@divmatch/graph';
import { maximumMatching } from '@divmatch/matching';
import type { Highs } from 'highs';

/**
 * What one would write first: a binary for each edge in each matching, a row for each vertex and for each
 * matching's size, and the least number of shared edges. `value` is null where HiGHS found no solution.
 */
export async function solveTextbookModel(graph: Graph, timeLimit: number) {
  const highs = await ((await import('highs')).default as unknown as () => Promise<Highs>)();
  const { edgeCount, vertexCount, adjacencyStart, incidentEdges } = graph;
  const { size } = maximumMatching(graph);
  const everyEdge = [...Array(edgeCount).keys()];
  const rows = everyEdge.map((edge) => ({
    columns: [edge, edgeCount + edge, 2 * edgeCount + edge],
    values: [1, 1, -1],
    lower: -Infinity,
    upper: 1,
  }));
  for (const first of [0, edgeCount]) {
    const addSum = (edges: number[], lower: number, upper: number) =>
      rows.push({ columns: edges.map((edge) => first + edge), values: edges.map(() => 1), lower, upper });
    for (let vertex = 0; vertex < vertexCount; vertex++)
      addSum([...incidentEdges.subarray(adjacencyStart[vertex], adjacencyStart[vertex + 1])], -Infinity, 1);
    addSum(everyEdge, size, size);
  }
  const starts = new Int32Array(rows.length + 1);
  rows.forEach(({ columns }, row) => (starts[row + 1] = starts[row] + columns.length));
  const shape = { numCols: 3 * edgeCount, numRows: rows.length };
  const model = highs.createModel({
    ...shape,
    colCost: new Float64Array(shape.numCols).fill(1, 2 * edgeCount),
    colLower: new Float64Array(shape.numCols),
    colUpper: new Float64Array(shape.numCols).fill(1),
    rowLower: rows.map(({ lower }) => lower),
    rowUpper: rows.map(({ upper }) => upper),
    integrality: new Int32Array(shape.numCols).fill(1),
    matrix: {
      format: 'csr',
      ...shape,
      starts,
      indices: new Int32Array(rows.flatMap(({ columns }) => columns)),
      values: new Float64Array(rows.flatMap(({ values }) => values)),
    },
  });
  model.options.set({ output_flag: false, mip_rel_gap: 0, time_limit: timeLimit });
  model.run();
  const isSolved = model.info.get('primal_solution_status') === highs.constants.solutionStatus.feasible;
  const leastOverlap = Math.max(0, Math.ceil(Number(model.info.get('mip_dual_bound')) - 1e-6));
  const value = isSolved ? 2 * (size - Math.round(model.getObjectiveValue())) : null;
  model.dispose();
  return { value, upperBound: 2 * (size - leastOverlap) };
}
