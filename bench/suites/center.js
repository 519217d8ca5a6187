// The objective 'center': on the OR-Library's graphs from their ready matrices, and on TSPLIB from coordinates.
import { reportRuns, solveRows } from '../beside-published.js';
import { report, reportTime, sum } from '../measure.js';
import { orlibMatrix, publishedRows } from '../published.js';
import { centerProblem } from '../published-models.js';

const TIME_LIMIT = 30;

const graphs = publishedRows('orlib').map((row) => ({ ...row, answer: row.answer && row.radius }));
const graphProblem = async (row) => ({ objective: 'center', costs: await orlibMatrix(row), p: row.p });

function reportAll(what, runs, holds) {
  report(what, runs.filter(holds).length, { unit: '', atLeast: runs.length });
  reportTime('  all of them', sum(runs.map(({ ms }) => ms)));
  reportTime('  the slowest', Math.max(...runs.map(({ ms }) => ms)));
}

const usual = await solveRows('OR-Library', graphs, graphProblem);
reportAll('optima found at the default effort', usual, ({ cost, reference }) => cost === reference);

const exact = await solveRows('OR-Library, exact', graphs, graphProblem, {
  effort: 'exact',
  timeLimit: TIME_LIMIT,
});
reportAll(`optima proven within ${TIME_LIMIT} s each`, exact, ({ status }) => status === 'optimal');

reportRuns('TSPLIB', await solveRows('TSPLIB', publishedRows('center'), centerProblem), {
  excess: 1,
  gap: 5,
});
