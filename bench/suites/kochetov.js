// The effort 'exact' on instances that were built to be hard.
import { timed } from '../builds.js';
import { measureOnce, report, reportCases, reportPeakMemory, sized, table } from '../measure.js';
import { checkAgainst, kochetovProblem, publishedRows } from '../published.js';

const TIME_LIMIT = sized(30, 0.2);

/** The result, and the seconds after which its cost was first reached. */
function solveNoticing(solve, problem) {
  const start = performance.now();
  const reached = new Map();
  const notice = ({ cost, unserved }) => {
    const key = `${cost} ${unserved}`;
    if (!reached.has(key)) reached.set(key, (performance.now() - start) / 1000);
    return reached.get(key);
  };
  const result = solve(problem, { effort: 'exact', timeLimit: TIME_LIMIT, onProgress: notice });
  return { ...result, foundAt: notice(result) };
}

const printRow = table('instance', 'optimum', 'cost', 'unserved', 'bound', 'found at s', 'proven at s');
const cases = [];
for (const row of publishedRows('kochetov')) {
  const { name, answer } = row;
  const problem = await kochetovProblem(row);
  const { ms, result } = timed(name, ({ solve }) => solveNoticing(solve, problem), { time: measureOnce });
  checkAgainst(row, result);
  const { cost, unserved, lowerBound, foundAt, status } = result;
  const proven = status === 'optimal';
  const found = proven || (unserved === 0 && cost === answer);
  printRow(
    name,
    answer ?? '',
    cost,
    unserved,
    lowerBound,
    found ? foundAt : 'never',
    proven ? ms / 1000 : 'never',
  );
  cases.push({ name, found, proven });
}
report(`optima found within ${TIME_LIMIT} s each`, cases.filter(({ found }) => found).length, {
  unit: '',
  atLeast: cases.length,
});
reportCases(
  'also proven',
  cases.filter(({ proven }) => proven).map(({ name }) => name),
);
reportPeakMemory();
