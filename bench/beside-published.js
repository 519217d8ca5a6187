import { solve } from '../dist/index.js';
import { mean, measureOnce, percentAbove, report, reportGap, sized, table } from './measure.js';
import { checkAgainst } from './published.js';

/** Published values have as few as two decimals, or eight digits. */
const slackOf = ({ answer }) => 0.006 + 1e-7 * answer;

const labelOf = ({ name, p, capacity, opening_costs: opening }) =>
  [name, p && `p = ${p}`, typeof capacity === 'number' && capacity, opening === 'unit' && '1 each']
    .filter(Boolean)
    .join(', ');

/** Solves each row's problem once, and prints it beside the published value. `--small` takes the first row alone. */
export async function solveRows(title, rows, problemOf, options) {
  const printRow = table(title, 'published', 'cost', 'above by %', 'gap %', 'ms');
  const runs = [];
  for (const row of rows.slice(0, sized(undefined, 1))) {
    const problem = await problemOf(row);
    const { ms, result } = measureOnce(() =>
      solve(problem, { ...options, ...sized({}, { timeLimit: 0.3 }) }),
    );
    checkAgainst(row, result, slackOf(row));
    // A stand-in has no published value, so it is set against the proven bound.
    const { answer: reference = result.lowerBound } = row;
    // All can be served, so an answer that leaves some out is no match at any cost.
    const cost = result.unserved > result.unservedBound ? Infinity : result.cost;
    const excess = percentAbove(cost, reference);
    printRow(
      labelOf(row),
      `${row.answer ?? ''}`,
      `${Number(cost.toFixed(2))}`,
      excess.toFixed(3),
      (100 * result.gap).toFixed(3),
      Math.round(ms),
    );
    runs.push({ ms, cost, reference, excess, gap: result.gap, status: result.status });
  }
  return runs;
}

/** The targets are in percent, and in seconds for the longest run. */
export function reportRuns(what, runs, { excess, gap, seconds } = {}) {
  const each = (key) => runs.map((run) => run[key]);
  report(`${what}: mean cost above the published`, mean(each('excess')), { unit: '%', atMost: excess });
  reportGap('  mean proven gap', mean(each('gap')), gap);
  report(
    `  proven optimal, of ${runs.length}`,
    each('status').filter((status) => status === 'optimal').length,
    { unit: '' },
  );
  report('  the longest time', Math.max(...each('ms')) / 1000, { unit: ' s', atMost: seconds });
}
