// The models with capacities, at the default effort.
import { reportRuns, solveRows } from '../beside-published.js';
import { publishedRows } from '../published.js';
import { capacitatedProblem, holmbergProblem, warehouseProblem } from '../published-models.js';

const shared = publishedRows('warehouses').filter(({ capacity }) => capacity !== 'none');
const medians = publishedRows('capacitated');
const [few, many] = [true, false].map((isFew) => medians.filter(({ points }) => points <= 500 === isFew));

for (const [what, rows, problemOf, excess] of [
  ['shared clients', shared, warehouseProblem, 0.05],
  ['whole clients', publishedRows('holmberg'), holmbergProblem, 0.1],
  ['p, up to 500 points', few, capacitatedProblem, 0.2],
  ['p, more points', many, capacitatedProblem, 1],
]) {
  const bySize = rows.toSorted((a, b) => (a.clients ?? a.points) - (b.clients ?? b.points));
  reportRuns(what, await solveRows(what, bySize, problemOf), { excess, gap: 2.5, seconds: 90 });
}
