// The effort 'exact' on instances that were built to be hard.
import assert from 'node:assert/strict';
import { solve } from '../../dist/index.js';
import { publishedProblem, publishedRows } from '../instances.js';
import { measureOnce, report, reportCases, reportPeakMemory, sized, table } from '../measure.js';

const TIME_LIMIT = sized(30, 0.2);

const printRow = table('instance', 'optimum', 'cost', 'unserved', 'bound', 'found at s', 'proven at s');
const cases = [];
for (const { instance, optimum } of publishedRows('kochetov/expected.csv')) {
  const problem = await publishedProblem(`kochetov/${instance}.txt`);
  const isOptimum = ({ cost, unserved }) => unserved === 0 && cost === optimum;
  const start = performance.now();
  let foundAt;
  const notice = (best) => {
    if (isOptimum(best)) foundAt ??= (performance.now() - start) / 1000;
  };
  const { ms, result } = measureOnce(() =>
    solve(problem, { effort: 'exact', timeLimit: TIME_LIMIT, onProgress: notice }),
  );
  notice(result);
  const proven = result.status === 'optimal';
  assert.ok(!proven || isOptimum(result), `${instance}: a false proof`);
  printRow(
    instance,
    optimum,
    result.cost,
    result.unserved,
    result.lowerBound,
    foundAt ?? 'never',
    proven ? ms / 1000 : 'never',
  );
  cases.push({ instance, found: isOptimum(result), proven });
}
report(`optima found within ${TIME_LIMIT} s each`, cases.filter(({ found }) => found).length, {
  unit: '',
  atLeast: cases.length,
});
reportCases(
  'also proven',
  cases.filter(({ proven }) => proven).map(({ instance }) => instance),
);
reportPeakMemory();
