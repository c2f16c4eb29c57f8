import { connectedComponents, type Graph } from '@divmatch/graph';
import { gallaiEdmonds, VertexClass } from '@divmatch/matching';

/** The Gallai-Edmonds structure of one round. */
export interface Circles {
  readonly count: number;
  /** The odd circle of each person, or -1 for those whom every maximum matching places. */
  readonly circleOf: Int32Array;
  /** Whether a person is outside all circles but may meet someone in one. */
  readonly isLink: Uint8Array;
}

export function oddCircles(graph: Graph, people: readonly number[]): Circles {
  const { classes } = gallaiEdmonds(graph);
  const isInCircle = (person: number) => classes[person] === VertexClass.Deficient;
  const { componentOf } = connectedComponents(
    graph,
    (edge) => isInCircle(graph.from[edge]) && isInCircle(graph.to[edge]),
  );
  const numberOf = new Map<number, number>();
  const circleOf = new Int32Array(graph.vertexCount).fill(-1);
  for (const person of people.filter(isInCircle)) {
    circleOf[person] = numberOf.get(componentOf[person]) ?? numberOf.size;
    numberOf.set(componentOf[person], circleOf[person]);
  }
  return {
    count: numberOf.size,
    circleOf,
    isLink: classes.map((role) => Number(role === VertexClass.Barrier)),
  };
}
