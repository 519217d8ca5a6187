// The effort 'exact' on the OR-Library's graphs, from their ready matrices.
import { timed } from '../builds.js';
import { report, reportPeakMemory, reportTime, sized, sum, table } from '../measure.js';
import { checkAgainst, orlibMatrix, publishedRows } from '../published.js';

const TIME_LIMIT = 30;

const rows = publishedRows('orlib').slice(0, sized(40, 3));
const printRow = table('instance', 'sites', 'p', 'optimum', 'cost', 'status', 'ms');
const times = [];
let proven = 0;
for (const row of rows) {
  const { name, sites, p, answer } = row;
  const costs = await orlibMatrix(row);
  const { ms, result } = timed(name, ({ solve }) =>
    solve({ costs, p }, { effort: 'exact', timeLimit: TIME_LIMIT }),
  );
  checkAgainst(row, result);
  printRow(name, sites, p, answer ?? '', result.cost, result.status, ms);
  times.push(ms);
  if (result.status === 'optimal') proven++;
}
report(`optima proven within ${TIME_LIMIT} s each`, proven, { unit: '', atLeast: rows.length });
reportTime('all of them', sum(times));
reportTime('the slowest', Math.max(...times));
reportPeakMemory();
