// The effort 'exact' on the OR-Library's graphs, from their ready matrices.
import assert from 'node:assert/strict';
import { solve } from '../../dist/index.js';
import { pathMatrix, publishedProblem, publishedRows } from '../instances.js';
import { measureWithin, report, reportPeakMemory, reportTime, sized, table } from '../measure.js';

const TIME_LIMIT = 30;

const rows = publishedRows('orlib/expected.csv').slice(0, sized(40, 3));
const printRow = table('instance', 'sites', 'p', 'optimum', 'cost', 'status', 'ms');
const times = [];
let proven = 0;
for (const { instance, sites, p, optimum } of rows) {
  const costs = pathMatrix((await publishedProblem(`orlib/${instance}.txt`)).costs);
  const { ms, result } = measureWithin(
    () => solve({ costs, p }, { effort: 'exact', timeLimit: TIME_LIMIT }),
    1,
  );
  assert.ok(
    result.lowerBound <= optimum && optimum <= result.cost,
    `${instance}: the optimum is out of bounds`,
  );
  printRow(instance, sites, p, optimum, result.cost, result.status, ms);
  times.push(ms);
  if (result.status === 'optimal') proven++;
}
report(`optima proven within ${TIME_LIMIT} s each`, proven, { unit: '', atLeast: rows.length });
reportTime(
  'all of them',
  times.reduce((sum, ms) => sum + ms),
);
reportTime('the slowest', Math.max(...times));
reportPeakMemory();
