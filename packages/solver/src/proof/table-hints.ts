import type { Run } from '@divmatch/diversity';
import { MOST_TABLE_COUNT, STATE_BITS, type Group, type Program } from '@divmatch/diversity/internal';
import { Network, type Part as Scope } from '../exact/tables/network.js';
import { Meter } from '../portfolio/meter.js';
import type { Part } from './parts.js';

export const FIRST_WIDTH = 4;
/** Below so many states for each option, the exact table costs less than narrowing would. */
const DIRECT_STATES_PER_OPTION = 1000;
/** What a shared edge nearby, and a neighbour of degree 1, add to a vertex's tension. */
const SHARED_TENSION = 3;
const LOW_DEGREE_TENSION = 6;

/** An elimination order, with the bag of each item, and the items that each stands for. */
interface Decomposition {
  readonly steps: readonly { readonly item: number; readonly bag: readonly number[] }[];
  readonly members: readonly (readonly number[])[];
}

/**
 * The groups of a `table` step for one part. A proof merges vertices before any table is made, so they are chosen
 * by the graph alone: the ends of edges that are far from where it is tight.
 */
export class TableHints {
  /** The widest decomposition whose states have room. */
  readonly mostWidth: number;
  /** The items of each option, by their places in the part. */
  private readonly scopes: readonly number[][];
  /** Each vertex's neighbours in its component, once the barrier is gone. */
  private readonly neighbors: number[][];
  private whole: Decomposition | 'too wide' | undefined;

  constructor(
    { itemsOf, statement }: Program,
    private readonly part: Part,
    private readonly run: Run,
  ) {
    const { count, graph, barrier } = statement;
    const placeOf = new Map(part.items.map((item, place) => [item, place]));
    this.scopes = part.options.map((option) => itemsOf[option].map((item) => placeOf.get(item) as number));
    this.neighbors = part.items.map(() => []);
    for (const [index, option] of part.options.entries()) {
      if (option >= graph.edgeCount || barrier.has(itemsOf[option][0])) continue;
      const [first, second] = this.scopes[index];
      this.neighbors[first].push(second);
      this.neighbors[second].push(first);
    }
    this.mostWidth = count > MOST_TABLE_COUNT ? -1 : Math.floor(STATE_BITS / count) - 1;
  }

  /** For a table of the part as it is; undefined where that is too wide. */
  async exact(): Promise<{ groups: Group[]; isCheap: boolean } | undefined> {
    const whole = (this.whole ??= (await this.decompose(this.mostWidth)) ?? 'too wide');
    if (whole === 'too wide') return undefined;
    const states = whole.steps.reduce((sum, { bag }) => sum + 4 ** (bag.length - 1), 0);
    return { groups: this.groupsOf(whole), isCheap: states <= DIRECT_STATES_PER_OPTION * this.scopes.length };
  }

  /** For a table of about that width, in which vertices far from the `shared` edges are merged. */
  async relaxed(width: number, shared: Int32Array): Promise<Group[] | undefined> {
    const { scopes, neighbors, part } = this;
    const sharedEdges = new Set(shared);
    const ends = new Set(scopes.filter((_, index) => sharedEdges.has(part.options[index])).flat());
    const tension = neighbors.map((around) =>
      around.reduce(
        (sum, neighbor) => sum + LOW_DEGREE_TENSION / neighbors[neighbor].length ** 2,
        around.some((neighbor) => ends.has(neighbor)) ? SHARED_TENSION : 0,
      ),
    );
    const narrowed = await this.decompose(width, tension);
    return narrowed && this.groupsOf(narrowed);
  }

  /** Without `tension` nothing is merged. Undefined where a bag stays too wide, or the run stops. */
  private async decompose(width: number, tension?: readonly number[]): Promise<Decomposition | undefined> {
    const network = new Network<Scope>(this.neighbors.length, width + 1, new Meter());
    for (const items of this.scopes) network.add({ items });
    const members = this.neighbors.map((_, item) => [item]);
    const groupOf = members.flat();
    const steps = [];
    for (let item = network.next(); item !== undefined; item = network.next()) {
      const bag = network.bagOf(item);
      const edge = tension && bag.length > width + 1 && this.calmestEdge(bag, members, groupOf, tension);
      if (!(await this.run.proceed()) || (!edge && bag.length > this.mostWidth + 1)) return undefined;
      const parts = network.partsAt(edge ? edge.gone : item);
      network.remove(parts);
      if (edge) {
        for (const member of members[edge.gone]) members[(groupOf[member] = edge.kept)].push(member);
        for (const { items } of parts)
          network.add({ items: [...new Set(items.map((other) => groupOf[other]))] });
      } else {
        steps.push({ item, bag });
        for (const other of bag) if (other !== item && !network.has(other)) steps.push({ item: other, bag });
        network.add({ items: bag.filter(network.has) });
      }
    }
    return {
      steps: steps.map(({ item, bag }) => ({ item, bag: bag.map((other) => groupOf[other]) })),
      members,
    };
  }

  /** Two items of the bag that an edge joins, with about the least tension. */
  private calmestEdge(
    bag: readonly number[],
    members: readonly number[][],
    groupOf: readonly number[],
    tension: readonly number[],
  ) {
    const bySize = bag.toSorted((first, second) => members[second].length - members[first].length);
    let calmest: { kept: number; gone: number } | undefined;
    let least = Infinity;
    // Each edge is found from its smaller end, since the larger can be huge.
    for (let place = 1; place < bySize.length; place++) {
      for (const vertex of members[bySize[place]]) {
        for (const neighbor of this.neighbors[vertex]) {
          if (bySize.lastIndexOf(groupOf[neighbor], place - 1) < 0) continue;
          const rating = tension[vertex] + tension[neighbor] + this.run.random.float();
          if (rating < least) [calmest, least] = [{ kept: groupOf[neighbor], gone: bySize[place] }, rating];
        }
      }
    }
    return calmest;
  }

  private groupsOf({ steps, members }: Decomposition): Group[] {
    const slotBits = new Int32Array(members.length);
    for (const { item, bag } of steps.toReversed()) {
      const free = ~bag.reduce((used, other) => used | slotBits[other], 0);
      slotBits[item] = free & -free;
    }
    return steps.map(({ item }) => ({
      slot: 31 - Math.clz32(slotBits[item]),
      items: members[item].map((place) => this.part.items[place]),
    }));
  }
}
