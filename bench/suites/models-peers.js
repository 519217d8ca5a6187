// Each model beside spopt, or beside HiGHS on the plain formulation: how soon the default effort reaches their cost.
import assert from 'node:assert/strict';
import { solve } from '../../dist/index.js';
import { clusteredPoints } from '../instances.js';
import { geometricMean, measureWithin, report, reportCases, sized, sum, table } from '../measure.js';
import { capacitatedPoints, distanceRows, seededLoads, warehouses } from '../models.js';
import { hasPython, modelPeers } from '../yardsticks/python.js';

/** A peer that is cut short counts with this time and its best cost by then. */
const TIME_LIMIT = 20;
/** HiGHS ends within the first share of the optimum, and its costs are exact to the second. */
const PEER_GAP = 1e-4;
const PEER_ERROR = 1e-6;

function rowsAmong(count) {
  const points = clusteredPoints(count);
  return distanceRows(points, points);
}

function uncapacitated(sites) {
  const { costs, openingCosts } = warehouses(sites, 2 * sites, 1);
  return { costs, openingCosts: openingCosts.map((cost) => 4 * cost) };
}

/** In spopt a client's load is its weight. */
function capacitatedMedian(count) {
  const { p, loads, capacities } = capacitatedPoints(count, Math.ceil(count / 10));
  return { costs: rowsAmong(count), p, weights: loads, capacities: loads.map(() => capacities) };
}

/** The model, its peer, its numbers of sites in full, and the problem of such a number. */
const MODELS = [
  ['center', 'PCenter', [30, 50, 70], (count) => ({ costs: rowsAmong(count), objective: 'center', p: 5 })],
  [
    'cover',
    'LSCP',
    [200, 500, 1000],
    (count) => ({ costs: rowsAmong(count), objective: 'cover', cutoff: 8000 }),
  ],
  [
    'maximal covering',
    'MCLP',
    [200, 500, 1000],
    (count) => ({ costs: rowsAmong(count), weights: seededLoads(count), p: 10, cutoff: 8000 }),
  ],
  ['capacitated p-median', 'PMedian', [30, 50, 80], capacitatedMedian],
  ['opening costs', 'HiGHS', [50, 100, 200], uncapacitated],
  ['shared clients', 'HiGHS', [15, 25, 40], (count) => ({ ...warehouses(count, 3 * count, 1), split: true })],
  ['whole clients', 'HiGHS', [8, 12, 15], (count) => warehouses(count, sized(3, 1) * count, 1)],
];

/** The time until `solve` tells of an answer as good as the peer's, or Infinity, and the time until it ends. */
function race({ peer, problem }, theirs) {
  const costOf = ({ cost, unserved }) => (peer === 'MCLP' ? unserved : unserved > 0 ? Infinity : cost);
  const most = theirs.cost + PEER_ERROR * Math.max(1, theirs.cost);
  const reached = [];
  const { ms, result } = measureWithin(
    () => {
      const start = performance.now();
      let first = Infinity;
      const onProgress = (best) => {
        if (costOf(best) <= most) first = Math.min(first, performance.now() - start);
      };
      const solution = solve(problem, { onProgress });
      reached.push(first);
      return solution;
    },
    sized(2, 0),
  );
  const cost = costOf(result);
  assert.ok((peer === 'MCLP' ? result.unservedBound : result.lowerBound) <= most, `${peer} beats the bound`);
  if (theirs.ended) {
    // MCLP's gap is a share of the weight that it covers.
    const scale = peer === 'MCLP' ? sum(problem.weights) : theirs.cost;
    assert.ok(
      cost >= theirs.cost - (PEER_GAP + PEER_ERROR) * scale,
      `${cost} is below the optimum of ${peer}`,
    );
  }
  return { ms, cost, reachedMs: reached.sort((a, b) => a - b)[reached.length >> 1] };
}

if (hasPython('spopt', 'highspy')) {
  const cases = MODELS.flatMap(([model, peer, sizes, create]) =>
    sized(sizes, [10]).map((size) => ({ model, peer, size, problem: create(size) })),
  );
  const peers = modelPeers(cases, TIME_LIMIT);
  const runs = cases.map((each, k) => ({ ...each, theirs: peers[k], ours: race(each, peers[k]) }));
  const speedOf = ({ ours, theirs }) => theirs.ms / ours.reachedMs;
  for (const [model, peer] of MODELS) {
    const printRow = table(
      model,
      `${peer} ms`,
      'its cost',
      'it ended',
      'our cost',
      'ms to its cost',
      'ms to our end',
    );
    const own = runs.filter((run) => run.model === model);
    for (const { size, ours, theirs } of own) {
      const [its, our] = [theirs, ours].map(({ cost }) => `${Number(cost.toFixed(2))}`);
      printRow(`${size} sites`, theirs.ms, its, theirs.ended ? 'yes' : 'no', our, ours.reachedMs, ours.ms);
    }
    report(`${model}: speed to the cost of ${peer}`, geometricMean(own.map(speedOf)), { atLeast: 20 });
  }
  const named = (holds) => runs.filter(holds).map(({ model, size }) => `${model}, ${size} sites`);
  reportCases(
    'the peer costs less',
    named(({ ours }) => ours.reachedMs === Infinity),
  );
  reportCases(
    'the peer ends before we reach its cost',
    named((run) => speedOf(run) < 1),
  );
  reportCases(
    'the peer ends before we do',
    named(({ ours, theirs }) => theirs.ended && theirs.ms < ours.ms),
  );
}
