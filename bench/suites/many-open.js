// The effort 'exact' where a quarter or a third of the points open, so that doubt lies in many separate places.
import { timed } from '../builds.js';
import { measureOnce, report, sized, table } from '../measure.js';
import { thirdOpen } from '../planners.js';
import { checkAgainst, flooredPoints, publishedRows } from '../published.js';

const timeLimit = sized(10, 0.3);

const seeded = sized([500, 1000, 1500, 1900], [200]).map((count, seed) => ({
  name: `${count} points`,
  ...thirdOpen(seed + 1, count),
}));
const published = publishedRows('tsplib')
  .filter(
    ({ instance, p }) => ['rl1304', 'fl1400'].includes(instance) && sized([300, 400], [400]).includes(p),
  )
  .map((row) => ({ ...row, costs: flooredPoints(row.instance) }));

const printRow = table('instance', 'status', 'gap %', 'ms', 'published s');
const statuses = [...seeded, ...published].map((row) => {
  const { costs, p } = row;
  const name = `${row.name}, p = ${p}`;
  const { ms, result } = timed(name, ({ solve }) => solve({ costs, p }, { effort: 'exact', timeLimit }), {
    time: measureOnce,
  });
  checkAgainst(row, result);
  printRow(name, result.status, 100 * result.gap, ms, row.answer ? row.seconds : '');
  return result.status;
});
report(`optima proven within ${timeLimit} s each`, statuses.filter((status) => status === 'optimal').length, {
  unit: '',
  atLeast: statuses.length,
});
