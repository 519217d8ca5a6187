// The effort 'exact' beside a general MILP solver, on the first ten graphs of the OR-Library.
import assert from 'node:assert/strict';
import { timed } from '../builds.js';
import { geometricMean, report, reportCases, reportPeakMemory, sized, table } from '../measure.js';
import { checkAgainst, orlibMatrix, publishedRows } from '../published.js';
import { highs } from '../yardsticks/highs.js';

/** A run of HiGHS that is cut short counts with this time, which understates the ratio. */
const TIME_LIMIT = 40;

const printRow = table('instance', 'optimum', 'exact ms', 'highs ms', 'highs proves it', 'ratio');
const cases = [];
for (const row of publishedRows('orlib').slice(0, sized(10, 1))) {
  const { name, p } = row;
  const costs = await orlibMatrix(row);
  const { ms, result } = timed(name, ({ solve }) => solve({ costs, p }, { effort: 'exact' }));
  assert.equal(result.status, 'optimal');
  checkAgainst(row, result);
  const peer = await highs(costs, p, TIME_LIMIT);
  if (peer.proven) assert.equal(peer.cost, result.cost);
  printRow(name, result.cost, ms, peer.ms, peer.proven ? 'yes' : 'no', peer.ms / ms);
  cases.push({ name, speed: peer.ms / ms });
}
report('exact: speed against highs', geometricMean(cases.map(({ speed }) => speed)), { atLeast: 100 });
reportCases(
  'highs is quicker',
  cases.filter(({ speed }) => speed < 1).map(({ name }) => name),
);
reportPeakMemory();
