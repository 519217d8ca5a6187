// The effort 'exact' beside a general MILP solver, on the first ten graphs of the OR-Library.
import assert from 'node:assert/strict';
import { solve } from '../../dist/index.js';
import { pathMatrix, publishedProblem, publishedRows } from '../instances.js';
import {
  geometricMean,
  measureWithin,
  report,
  reportCases,
  reportPeakMemory,
  sized,
  table,
} from '../measure.js';
import { highs } from '../yardsticks/highs.js';

/** A run of HiGHS that is cut short counts with this time, which understates the ratio. */
const TIME_LIMIT = 40;

const printRow = table('instance', 'optimum', 'exact ms', 'highs ms', 'highs proves it', 'ratio');
const cases = [];
for (const { instance, p, optimum } of publishedRows('orlib/expected.csv').slice(0, sized(10, 1))) {
  const costs = pathMatrix((await publishedProblem(`orlib/${instance}.txt`)).costs);
  const { ms, result } = measureWithin(() => solve({ costs, p }, { effort: 'exact' }), 1);
  assert.deepEqual([result.status, result.cost], ['optimal', optimum]);
  const peer = await highs(costs, p, TIME_LIMIT);
  if (peer.proven) assert.equal(peer.cost, optimum);
  printRow(instance, optimum, ms, peer.ms, peer.proven ? 'yes' : 'no', peer.ms / ms);
  cases.push({ instance, speed: peer.ms / ms });
}
report('exact: speed against highs', geometricMean(cases.map(({ speed }) => speed)), { atLeast: 100 });
reportCases(
  'highs is quicker',
  cases.filter(({ speed }) => speed < 1).map(({ instance }) => instance),
);
reportPeakMemory();
