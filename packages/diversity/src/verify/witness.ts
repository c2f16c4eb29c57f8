import { connectedComponents } from '@divmatch/graph';
import { demand } from '@divmatch/graph/internal';
import type { Naming } from '../matching.js';
import type { TutteWitness } from '../result.js';

/** Tutte's condition: each odd component needs a partner of its own in the barrier. */
export function checkWitness(naming: Naming<unknown>, witness: TutteWitness<unknown> | undefined): void {
  const { graph } = naming;
  demand(Array.isArray(witness?.barrier) && Array.isArray(witness.oddComponents), 'there is no witness');
  const barrier = new Set(witness.barrier.map((name) => naming.vertexOf(name)));
  const outside = (edge: number) => !barrier.has(graph.from[edge]) && !barrier.has(graph.to[edge]);
  const { count, componentOf } = connectedComponents(graph, outside);
  const sizes = new Int32Array(count);
  componentOf.forEach((component, vertex) => barrier.has(vertex) || sizes[component]++);
  const odd = new Set<number>();
  for (const names of witness.oddComponents) {
    demand(
      Array.isArray(names) && names.length % 2 === 1,
      `${JSON.stringify(names)} is no list of odd length`,
    );
    const vertices = [...new Set(names.map((name) => naming.vertexOf(name)))];
    const component = componentOf[vertices[0]];
    const isWhole = sizes[component] === vertices.length && vertices.length === names.length;
    demand(
      isWhole && vertices.every((vertex) => componentOf[vertex] === component),
      `the group of ${JSON.stringify(names[0])} is no component of the graph without the barrier`,
    );
    odd.add(component);
  }
  demand(odd.size > barrier.size, `${odd.size} odd components do not outnumber a barrier of ${barrier.size}`);
}
