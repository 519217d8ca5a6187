// `comatroid/highs` on the TSPLIB instances of up to 4,000 points that Benders decomposition on CPLEX proves in 60 s.
import { solve } from '../../dist/highs.js';
import { report, sized, table } from '../measure.js';
import { checkAgainst, flooredPoints, publishedRows } from '../published.js';

const MOST_POINTS = 4000;
const PUBLISHED_LIMIT = 60;
const timeLimit = sized(60, 3);

const rows = publishedRows('tsplib')
  .filter(({ instance }) => Number(instance.match(/\d+/)[0]) <= MOST_POINTS)
  .filter(({ status, seconds }) => status === 'optimal' && seconds <= PUBLISHED_LIMIT)
  .slice(...sized([], [3, 5]));
const printRow = table('instance', 'optimum', 'cost', 'bound', 'status', 's', 'published s');
let proven = 0;
for (const row of rows) {
  const { name, instance, p, answer, seconds } = row;
  const problem = { costs: flooredPoints(instance), p };
  const start = performance.now();
  const result = await solve(problem, { effort: 'exact', timeLimit });
  const taken = (performance.now() - start) / 1000;
  checkAgainst(row, result);
  const { cost, lowerBound, status } = result;
  printRow(`${name}, p = ${p}`, answer ?? '', cost, lowerBound, status, taken, answer ? seconds : '');
  if (status === 'optimal') proven++;
}
report(`optima of ${rows.length} proven within ${timeLimit} s each`, proven, {
  unit: '',
  atLeast: Math.ceil(0.9 * rows.length),
});
