// Walks every public function and constructor of every package with wrong arguments.
import { readdirSync, readFileSync } from 'node:fs';
import { allocate } from '@divmatch/allocation';
import { defineProblem, EdgeGains, namingOf, Run, symmetricDifference } from '@divmatch/diversity';
import { readGraphs } from '@divmatch/formats';
import { componentSubgraphs, InputError, toGraph } from '@divmatch/graph';
import { assign, MatchingSolver, matchWithCapacities, maximumMatching } from '@divmatch/matching';
import { planRotation } from '@divmatch/rotation';
import { solve, verify } from '@divmatch/solver';
import { expect, test, vi } from 'vitest';

const packages = new URL('../packages/', import.meta.url);
const entryPoints = readdirSync(packages)
  .map((folder) => JSON.parse(readFileSync(new URL(`${folder}/package.json`, packages), 'utf8')))
  .filter((manifest) => !manifest.private)
  .flatMap(({ name, exports }) => Object.keys(exports).map((path) => name + path.slice(1)))
  .filter((path) => !/\/(internal|package\.json)$/.test(path));
const publicFunctions = new Map();
for (const path of entryPoints) {
  for (const value of Object.values(await import(path))) {
    if (typeof value === 'function' && value !== InputError) publicFunctions.set(value, value.name);
  }
}

const graph = toGraph([
  [0, 1],
  [1, 2],
  [2, 3],
  [3, 0],
]);
const cubic = toGraph([
  [0, 1],
  [0, 2],
  [0, 3],
  [1, 2],
  [1, 3],
  [2, 3],
]);
const named = { graph, names: ['a', 'b', 'c', 'd'] };
const naming = namingOf(graph);
const problem = defineProblem(naming, { k: 2 });
const gains = EdgeGains.of(problem);
const run = new Run({ timeLimit: Infinity });
const matchings = [Int32Array.of(0, 2), Int32Array.of(1, 3)];
const [first, second] = matchings;
const uses = Int32Array.of(1, 1, 1, 1);
const matrix = [
  [1, 2],
  [4, 3],
];
const costs = matrix;
const solver = new MatchingSolver(graph, { kind: 'maximum' });
const flow = { graph, gains, kind: 'maximum', scale: 1, sides: Uint8Array.of(0, 1, 0, 1) };
const limits = { people: { most: [1] }, places: { most: [1] }, pairs: { person: [0], place: [0] } };
const result = await solve(named);
const verification = verify(named, result);
const people = named.names;
const schedule = await planRotation({ people, rounds: 1 });
const wishes = { wishes: [['Ada', 'Art']] };
const allocation = await allocate(wishes);
const fileOf = (text) => ({ file: 'file.csv', bytes: new TextEncoder().encode(text) });
const { bytes } = fileOf('from,to\nAnn,Bo\n');
const { value: entry } = await readGraphs(bytes).next();
const cellOf = () => 1;

/** Each function's arguments in order, under the words that its messages use. Options hold one real option. */
const CALLS = {
  componentSubgraphs: { graph },
  connectedComponents: { graph },
  createGraph: { parts: graph },
  degree: { graph, vertex: 0 },
  edgeSubgraphs: { graph, edgeLists: matchings },
  findEdge: { graph, first: 0, second: 1 },
  Random: { seed: 1 },
  toGraph: { graph },
  twoColor: { graph },

  assign: { costs, options: { maximize: true } },
  blossom: { edges: [[0, 1, 1]] },
  CapacitySolver: { problem: limits },
  checkAssignment: { costs, claim: assign(costs), options: { maximize: false } },
  checkCapacityMatching: { problem: limits, result: matchWithCapacities(limits) },
  checkMatching: { graph, result: maximumMatching(graph) },
  copyMatrix: { matrix },
  createMatrix: { rows: 'ab', columns: 'cd', cellOf },
  gallaiEdmonds: { graph },
  genMatrix: { rows: 1, columns: 1, cellOf },
  getMatrixMax: { matrix },
  getMatrixMin: { matrix },
  invertMatrix: { matrix: [[1]] },
  MatchingSolver: { graph, options: { kind: 'any' } },
  matchWithCapacities: { problem: limits },
  maximumMatching: { graph, options: { left: [0, 2] } },
  maxWeightMatching: { graph, options: { kind: 'any' } },
  minCostMatching: { graph, options: { kind: 'any' } },
  munkres: { costs },
  negateMatrix: { matrix: [[1]] },
  rankedAssignments: { costs, options: { maximize: true } },
  rankedMatchings: { graph, options: { kind: 'any' } },
  tiersByRank: { ranks: [1, 2], aim: 'worst-first' },

  Admission: { problem },
  askMeasure: { name: 'one', what: 'distance', ask: cellOf },
  checkMeasure: { measure: symmetricDifference, graph, options: { attributes: [{}, {}, {}, {}] } },
  combineDistances: { objective: 'sum', table: matrix },
  defineProblem: { naming, options: { count: 2 } },
  distanceBetween: { problem, first, second },
  EdgeGains: { count: 2, weights: gains.weights, givenCount: 0, givenUses: uses },
  edgeUses: { graph, matchings },
  forEachEdgeApart: { first, second, visit: cellOf },
  matchingWeight: { graph, matching: first },
  Naming: { graph },
  namingOf: { graph },
  objectiveValue: { problem, matchings },
  pairCount: { problem },
  priceGap: { gains, edgePrices: { scale: 1, prices: new Float64Array(4) }, cheapest: 0, uses },
  reaches: { value: 1, target: 1 },
  reportOutcome: {
    naming,
    problem,
    outcome: { matchings, upperBound: 4 },
    context: { algorithm: 'own', run },
  },
  roundGap: { gap: 1, step: 1 },
  Run: { options: { seed: 1 } },
  saveProblem: { naming, problem },
  verify: { graph: named, result, options: { strict: true } },

  fixedSizeKernel: { graph, options: { count: 2, size: 2 } },
  joinPieces: { pieces: componentSubgraphs(graph), matchings: [first] },
  maxWeightTwoFactor: { graph, options: { shouldStop: () => false } },
  pairKernel: { graph, k: 2 },
  reduceEdgeColoring: { graph: cubic },
  reduceToTwoFactor: { graph, options: { nameOf: String } },
  relaxByFlow: { problem: flow, run },
  solveByFlow: { problem: flow, run },
  splitIntoMatchings: { graph, uses, count: 2 },
  splitIntoPieces: { graph, kind: 'maximum' },
  TwoMatchingSolver: { graph },

  cheapestMatching: { solver, costs: gains.weights, run },
  colorCoding: { problem, run, options: { errorProbability: 0.1 } },
  farthestMatching: { solver, gains, others: [first], run },
  farthestMaximumMatching: { graph, pairs: [[0, 1]] },
  requireCovered: { problem, coverage: { algorithm: 'own', kinds: ['maximum'] } },
  universalFamily: { elements: 4, strength: 2 },
  universalSetSearch: { problem, run },

  match: { graph, options: { prefer: 'min-cost' } },
  solve: { graph, options: { onProgress: cellOf } },
  solveShare: { share: { pieces: [], methods: [], seed: 1, deadline: 0 } },
  threeEdgeColoring: { graph: cubic, options: { timeLimit: 60 } },

  allocate: { problem: wishes, options: { signal: new AbortController().signal } },
  planRotation: { problem: { people, rounds: 1 }, options: { onProgress: cellOf } },
  verifyAllocation: { problem: wishes, result: allocation, options: { strict: true } },

  allocationReport: { result: allocation, options: { title: 'Clubs' } },
  allocationText: { result: allocation, options: { byPerson: true } },
  kernelText: { result: { k: 1, nodes: [], edges: [] } },
  resultLine: { result },
  resultPicture: { result, graph: named, format: 'dot', options: { title: 'Ring' } },
  resultText: { result, options: { names: people } },
  scheduleReport: { result: schedule, problem: { people }, options: { listLimit: 5 } },
  scheduleText: { result: schedule },
  scheduleTextByPerson: { result: schedule, people },
  verificationLine: { verification },
  verificationText: { verification },

  allocationSheets: { result: allocation },
  decodeText: { bytes, options: { encoding: 'utf-8' } },
  extendHistory: { history: fileOf(''), rounds: schedule.rounds, options: { encoding: 'utf-8' } },
  loadGraph: { entry },
  readAllocation: { files: { wishes: fileOf('person,place\nAda,Art\n') }, options: { header: true } },
  readAttributes: { bytes, options: { delimiter: ',' } },
  readGraphs: { source: bytes, options: { columns: ['from', 'to'] } },
  readLines: { source: bytes, options: { encoding: 'utf-8' } },
  readMatchings: { bytes, options: { header: true } },
  readRotation: { files: { roster: fileOf('Ann\nBo\n') }, options: { apart: [] } },
  readTable: { bytes, options: { delimiter: ',' } },
  resultSheets: { results: [result], options: { input: named } },
  scheduleSheets: { result: schedule, people },
  terminalSafe: { text: 'text' },
  writeTable: { content: [['a']], format: 'csv' },
};

/** The solver makes these for each graph of a stream, with options of its own, so they leave the warning to it. */
const SILENT = ['Run', 'defineProblem'];

async function call(target, values) {
  const answer = await (/^[A-Z]/.test(target.name) ? new target(...values) : target(...values));
  await answer?.next?.();
}

/** Values of other types than the right one. */
function wrongFor(right) {
  const others = [undefined, null, 'text', 7, true, {}, Promise.resolve(right), cellOf];
  return others.filter((value) => typeof value !== typeof right || typeof value === 'object');
}

test('every public function is tried', () => {
  expect([...new Set(publicFunctions.values())].sort()).toEqual(Object.keys(CALLS).sort());
});

test.each([...publicFunctions].map(([target, name]) => [name, target]))('%s', async (name, target) => {
  const callWith = (changed) => call(target, Object.values({ ...CALLS[name], ...changed }));
  const expectRefusal = async (changed, word) => {
    const error = await callWith(changed).catch((caught) => caught);
    const said = error instanceof InputError ? error.message : `no InputError, but ${error?.name}`;
    expect
      .soft(said, `with ${String(Object.values(changed)[0])} for ${word}`)
      .toMatch(new RegExp(`\\b${word}\\b`));
  };
  const warn = vi
    .spyOn(console, 'warn')
    .mockClear()
    .mockImplementation(() => {});
  await callWith({});
  expect(warn).not.toHaveBeenCalled();

  const { options, ...needed } = CALLS[name];
  for (const [argument, right] of Object.entries(needed)) {
    for (const wrong of wrongFor(right)) await expectRefusal({ [argument]: wrong }, argument);
  }
  if (!options) return;
  for (const wrong of [null, 'text', true, []]) await expectRefusal({ options: wrong }, 'options');
  const [[option, value]] = Object.entries(options);
  await expectRefusal({ options: { ...options, [option]: typeof value === 'string' ? 7 : 'text' } }, option);

  if (SILENT.includes(name)) return;
  const misspelt = { options: { ...options, [option + option.at(-1)]: value } };
  await callWith(misspelt);
  await callWith(misspelt);
  expect(warn.mock.calls).toEqual([[expect.stringMatching(`${name} ignores .* Did you mean ${option}`)]]);
});

test.each([
  ['planRotation', planRotation, { people: ['Ann', 'Bo'], rounds: 1 }],
  ['allocate', allocate, { wishes: [['Ann', 'Art']] }],
])('%s warns of an option in its problem', async (name, target, problem) => {
  const warn = vi
    .spyOn(console, 'warn')
    .mockClear()
    .mockImplementation(() => {});
  await target({ ...problem, seed: 2, myOwnNote: 1, signal: undefined }, { seed: 2 });
  await target({ ...problem, timeLimit: 1, time_limit: 1 });
  expect(warn.mock.calls.flat()).toEqual(
    ['timeLimit', 'time_limit'].map(
      (key) =>
        `divmatch: ${name} ignores "${key}" in the problem. Give timeLimit in the options, the second argument.`,
    ),
  );
});

const rotateWith = (fields) => () => planRotation({ people: ['Ann', 'Bo'], rounds: 1, ...fields });
const ownMeasure = { name: 'own', edgeWeight: () => 1 };

test.each([
  ['"history" must be a list', rotateWith({ history: [[['Ann', 'Bo']]] })],
  ['"revise.plan" must be a list', rotateWith({ revise: { plan: [{ groups: ['Ann', 'Bo'] }] } })],
  ['"avoid" must be a list', rotateWith({ avoid: ['Ann', 'Bo'] })],
  ['"apart" must be a list', rotateWith({ apart: ['Ann', 'Bo'] })],
  ['"absent" must be a list', rotateWith({ absent: [['Ann', 1]] })],
  ['"pins" must be a list', rotateWith({ pins: [['Ann', 'Bo']] })],
  ['not "3"', rotateWith({ rounds: '3' })],
  ['not "3"', () => solve(graph, { count: '3' })],
  [
    '"least" and "most"',
    () => allocate({ wishes: [['Ann', 'Art']], places: [{ name: 'Art', capacity: 2 }] }),
  ],
  ['your own measure "own"', async () => verify(graph, await solve(graph, { measure: ownMeasure }))],
])('a likely slip inside an argument is explained: %s', async (message, slip) => {
  await expect(slip()).rejects.toThrow(message);
});
