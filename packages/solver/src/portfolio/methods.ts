import { bipartiteFlow, flowRelaxation, flowRounding } from '../bounds/flow.js';
import { plan } from '../bounds/plan/plan.js';
import { priceDescent } from '../bounds/price-descent.js';
import { priceFixing } from '../bounds/price-fixing.js';
import { nearestGiven, partnerSum, sumByFlow, sumRelaxation } from '../bounds/sum-relaxations.js';
import { twoMatchings } from '../bounds/two-matchings.js';
import { allocationFlow } from '../capacities/allocation-flow.js';
import { farthestOne } from '../exact/farthest-one.js';
import { listing } from '../exact/listing.js';
import { integerProgramming } from '../exact/mip/integer-programming.js';
import { localTables, pairTables, tables } from '../exact/tables/tables.js';
import { edgeColoring } from '../search/edge-coloring.js';
import { exchangeSearch, measureSearch } from '../search/exchange-search.js';
import { localSearch } from '../search/local-search.js';
import type { Method } from './method.js';

/** For a method that needs long to show anything, and then does much. */
const favor = (method: Method): Method => ({ ...method, isFavored: true });

/** Every method, in the order in which they join the work on a piece: those that soon settle most pieces first. */
export const methods: readonly Method[] = [
  farthestOne,
  bipartiteFlow,
  favor(allocationFlow),
  localSearch,
  favor(pairTables),
  favor(flowRelaxation),
  listing,
  favor(sumByFlow),
  exchangeSearch,
  favor(edgeColoring),
  measureSearch,
  favor(partnerSum),
  flowRounding,
  favor(twoMatchings),
  favor(nearestGiven),
  favor(plan),
  favor(tables),
  sumRelaxation,
  favor(priceDescent),
  priceFixing,
  localTables,
  favor(integerProgramming),
];
