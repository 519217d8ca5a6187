// The objective 'cover' on the OR-Library's set covering problems, at the default effort.
import { reportRuns, solveRows } from '../beside-published.js';
import { report } from '../measure.js';
import { publishedRows } from '../published.js';
import { setCoverProblem } from '../published-models.js';

for (const [what, kind] of [
  ['with opening costs', 'file'],
  ['with 1 each', 'unit'],
]) {
  const rows = publishedRows('set-cover').filter((row) => row.opening_costs === kind);
  const runs = await solveRows(what, rows, setCoverProblem);
  reportRuns(what, runs);
  const most = Math.max(...runs.map(({ cost, reference }) => cost - reference));
  report('  the most units above the published', most, { unit: '', atMost: 1 });
}
