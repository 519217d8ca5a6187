// Opening costs without capacities, at the default effort.
import { reportRuns, solveRows } from '../beside-published.js';
import { publishedRows } from '../published.js';
import { ufllibProblem, warehouseProblem } from '../published-models.js';

const uncapacitated = publishedRows('warehouses').filter(({ capacity }) => capacity === 'none');
const runs = [
  ...(await solveRows('warehouses', uncapacitated, warehouseProblem)),
  ...(await solveRows('UflLib', publishedRows('ufllib'), ufllibProblem)),
];
reportRuns('opening costs', runs, { excess: 0.02, seconds: 90 });
