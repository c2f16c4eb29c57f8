import type { CapacityInfeasible } from '@divmatch/diversity';
import type { Model } from '../model/model.js';
import type { Limits } from '../model/side.js';
import type { Placement } from '../types.js';

export type Witness = CapacityInfeasible<number>['witness'];

/** A place or a quota. */
interface Holder {
  readonly title: string;
  readonly limits: Limits;
  readonly places: readonly number[];
  readonly isInWitness: boolean;
  /** Whether the next quota around it is. */
  readonly isUnderWitness: boolean;
}

export const quotaTitle = (name: string) => `the quota of ${name}`;

/** The limits and pins that cross the border of a witness, which are what its two numbers add up. */
export class Cut {
  /** The witness's places and quotas that lie directly in none of its quotas. */
  readonly outermost: readonly Holder[];
  /** The other places and quotas that lie directly in one of its quotas. */
  readonly justInside: readonly Holder[];
  /** Of its people to other places, and of other people to its places. */
  readonly pinsOut: readonly Placement[];
  readonly pinsIn: readonly Placement[];
  readonly roomOfPeople: number;

  constructor(
    private readonly model: Model,
    private readonly witness: Witness,
  ) {
    const holders = holdersOf(model, witness);
    this.outermost = holders.filter(({ isInWitness, isUnderWitness }) => isInWitness && !isUnderWitness);
    this.justInside = holders.filter(({ isInWitness, isUnderWitness }) => !isInWitness && isUnderWitness);
    const inside = new Set([...witness.people, ...witness.places]);
    const pins = [...new Map(model.problem.pins?.map((pin) => [model.verticesOf(pin).join(), pin])).values()];
    const leaveFrom = (end: 0 | 1) => (pin: Placement) => {
      const vertices = model.verticesOf(pin);
      return inside.has(vertices[end]) && !inside.has(vertices[1 - end]);
    };
    this.pinsOut = pins.filter(leaveFrom(0));
    this.pinsIn = pins.filter(leaveFrom(1));
    this.roomOfPeople = witness.people.reduce((sum, person) => sum + model.people.limitsOf(person)[1], 0);
  }

  /** Everyone who may go to one of these. */
  peopleFor(holders: readonly Holder[]): string[] {
    const { people } = this.model;
    const vertices = holders.flatMap(({ places }) => places.map((place) => people.count + place));
    return this.partnersOf(vertices).map((person) => people.names[person]);
  }

  /** Everywhere that one of the witness's people may go. */
  placesOfPeople(): string[] {
    const { people, places } = this.model;
    return this.partnersOf(this.witness.people).map((vertex) => places.names[vertex - people.count]);
  }

  private partnersOf(vertices: readonly number[]): number[] {
    const { neighbors, adjacencyStart } = this.model.allowed.graph;
    const partners = new Set<number>();
    for (const vertex of vertices) {
      for (const partner of neighbors.subarray(adjacencyStart[vertex], adjacencyStart[vertex + 1]))
        partners.add(partner);
    }
    return [...partners].sort((left, right) => left - right);
  }
}

function holdersOf({ people, places, quotas, outerQuota }: Model, witness: Witness): Holder[] {
  const [itsPlaces, itsQuotas] = [new Set(witness.places), new Set(witness.quotas)];
  const ofPlaces = places.names.map((title, place) => ({
    title,
    limits: places.limitsOf(place),
    places: [place],
    isInWitness: itsPlaces.has(people.count + place),
    isUnderWitness: itsQuotas.has(outerQuota[place]),
  }));
  const placeCount = places.count;
  const ofQuotas = quotas.map(({ name, limits, places }, quota) => ({
    title: quotaTitle(name),
    limits,
    places,
    isInWitness: itsQuotas.has(quota),
    isUnderWitness: itsQuotas.has(outerQuota[placeCount + quota]),
  }));
  return [...ofPlaces, ...ofQuotas];
}
