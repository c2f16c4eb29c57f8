import type { Capacities, Pair } from '@divmatch/diversity';
import { findEdge } from '@divmatch/graph';
import { quoted } from '@divmatch/graph/internal';
import { nestQuotas } from '@divmatch/matching/internal';
import type { AllocationProblem, Placement, SavedAllocationProblem } from '../types.js';
import { allowedPairs, type AllowedPairs } from './allowed-pairs.js';
import { checkProblem } from './check-problem.js';
import { checkLimits, Side, type Limits } from './side.js';

interface NumberedQuota {
  readonly name: string;
  readonly places: readonly number[];
  readonly limits: Limits;
}

/** A problem in the solver's terms. Vertices are the people, and then the places. */
export class Model {
  readonly people: Side;
  readonly places: Side;
  readonly allowed: AllowedPairs;
  readonly quotas: readonly NumberedQuota[];
  /** For each place and then each quota, the number of the next quota around it; the number of quotas for none. */
  readonly outerQuota: Int32Array;

  constructor(readonly problem: AllocationProblem) {
    checkProblem(problem);
    this.people = new Side('person', problem.people ?? [], 'each', problem.each ?? 1);
    this.places = new Side('place', problem.places ?? [], 'capacity', problem.capacity ?? 1);
    this.allowed = allowedPairs(problem, this.people, this.places);
    this.quotas = (problem.quotas ?? []).map(({ name, places, least = 0, most }) => {
      const subject = `the quota ${quoted(name)}`;
      return {
        name,
        places: [...new Set(places.map((place) => this.places.require(place, subject)))],
        limits: checkLimits(subject, least, most),
      };
    });
    const crossing = (first: number, second: number) =>
      `the quotas ${quoted(this.quotas[first].name)} and ${quoted(this.quotas[second].name)} share a place, but neither holds all places of the other: keep one`;
    const { parent } = nestQuotas(this.quotas, 0, this.places.count, crossing);
    this.outerQuota = parent.map((row) => row - this.places.count);
  }

  /** The vertices of a pair; -1 for an unknown name. */
  verticesOf([person, place]: Placement): Pair<number> {
    const placeNumber = this.places.find(place);
    return [this.people.find(person) ?? -1, placeNumber === undefined ? -1 : this.people.count + placeNumber];
  }

  /** What the solver is asked. */
  question() {
    const { count = 1, objective = 'sum', within, from = [] } = this.problem;
    const { graph, prefer } = this.allowed;
    const isAllowed = ([person, place]: Pair<number>) =>
      person >= 0 && place >= 0 && findEdge(graph, person, place) >= 0;
    return {
      capacities: this.capacities(),
      count,
      objective,
      // Without weights, every allocation is as good as the best.
      ...(prefer && { prefer, within: within ?? 0 }),
      ...(from.length > 0 && {
        from: from.map((pairs) => this.distinctVertices(pairs).filter(isAllowed)),
      }),
    };
  }

  saved(): SavedAllocationProblem {
    const settings = Object.entries(this.problem).filter(
      ([key, value]) => key !== 'wishes' && value !== undefined,
    );
    const { prefer } = this.allowed;
    return {
      ...Object.fromEntries(settings),
      ...(prefer && { prefer }),
      people: this.people.entries,
      places: this.places.entries,
    };
  }

  private distinctVertices(pairs: readonly Placement[]): Pair<number>[] {
    const numbered = pairs.map((pair) => this.verticesOf(pair));
    return [...new Map(numbered.map((pair) => [pair.join(), pair])).values()];
  }

  private capacities(): Capacities {
    const { people, places } = this;
    const { pins = [], aim = 'total', even = false } = this.problem;
    const vertexOf = (place: number) => people.count + place;
    return {
      people: [...people.names.keys()],
      each: people.usualLimits,
      capacity: places.usualLimits,
      limits: [
        ...people.ownLimits,
        ...[...places.ownLimits].map(([place, limits]) => [vertexOf(place), limits] as const),
      ],
      quotas: this.quotas.map(({ name, places, limits }) => ({
        name,
        places: places.map(vertexOf),
        limit: limits,
      })),
      pinned: this.distinctVertices(pins),
      even,
      aim: this.allowed.prefer ? aim : 'total',
    };
  }
}
