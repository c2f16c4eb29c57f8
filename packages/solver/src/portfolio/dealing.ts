import type { Findings } from './findings.js';
import type { Method } from './method.js';
import { canPost } from './posted.js';
import type { Seat } from './team.js';

/** Fewer edges take less time than starting a thread. */
const LEAST_LENT_EDGES = 2000;

/** Which thread works on what. */
interface Deal {
  /** The caller's pieces, and then those of each lent thread that works alone. */
  readonly hands: readonly (readonly Findings[])[];
  readonly largest: Findings;
  /** Of the threads on the largest piece, the caller's first. Empty where the caller has it alone. */
  readonly seats: readonly Seat[];
}

/**
 * The largest open piece stays with the caller, and gets threads in proportion to its edges. Each other piece goes
 * to the thread with the fewest edges, and a thread that would get too few joins the largest piece too.
 */
export function deal(ofPieces: readonly Findings[], lentCount: number, methods: readonly Method[]): Deal {
  const edgesOf = ({ piece }: Findings) => piece.graph.edgeCount;
  const open = ofPieces
    .filter(({ piece, gap }) => gap > 0 && canPost(piece))
    .sort((first, second) => edgesOf(second) - edgesOf(first));
  const [largest] = open;
  const canTeamUp = largest && edgesOf(largest) >= LEAST_LENT_EDGES && typeof BroadcastChannel === 'function';
  const mostHelpers = canTeamUp ? methods.filter((method) => method.covers(largest.piece)).length - 1 : 0;
  const part = canTeamUp ? edgesOf(largest) / open.reduce((sum, findings) => sum + edgesOf(findings), 0) : 0;
  const reserved = Math.max(0, Math.min(mostHelpers, Math.round(part * (1 + lentCount)) - 1));

  const loads = Array.from({ length: 1 + lentCount - reserved }, () => ({
    edges: 0,
    dealt: [] as Findings[],
  }));
  for (const findings of open) {
    const lightest = loads.reduce((least, other) => (other.edges < least.edges ? other : least));
    lightest.edges += edgesOf(findings);
    lightest.dealt.push(findings);
  }
  const lent = loads
    .filter(({ edges }, hand) => hand > 0 && edges >= LEAST_LENT_EDGES)
    .map(({ dealt }) => dealt);
  const isLent = new Set(lent.flat());
  const teamSize = 1 + Math.min(mostHelpers, lentCount - lent.length);
  return {
    hands: [ofPieces.filter((findings) => !isLent.has(findings)), ...lent],
    largest,
    seats: teamSize > 1 ? newSeats(teamSize) : [],
  };
}

function newSeats(teamSize: number): Seat[] {
  const channel = `divmatch ${crypto.getRandomValues(new Uint32Array(4)).join(' ')}`;
  return Array.from({ length: teamSize }, (_, index) => ({ channel, index, teamSize }));
}
