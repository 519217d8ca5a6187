// How closely `solve` keeps a time limit, in whichever phase it falls.
import assert from 'node:assert/strict';
import { descend, solve } from '../../dist/index.js';
import { timed } from '../builds.js';
import { clusteredPoints, roadGraph } from '../instances.js';
import { flooredMatrix } from '../matrices.js';
import { measureOnce, report, reportGap, sized, table } from '../measure.js';
import { tsplibPoints } from '../published.js';

const PROBLEMS = {
  matrix: () => ({ costs: flooredMatrix(tsplibPoints(sized('rl5934', 'fl1400'))), p: 50 }),
  points: () => ({ costs: { type: 'points', clients: clusteredPoints(sized(100_000, 3000)) }, p: 100 }),
  road: () => ({ costs: roadGraph(sized(25_000, 1000)), p: 50 }),
};

const printRow = table('costs', 'limit ms', 'took ms', 'last phase', 'status');
const overruns = Object.entries(PROBLEMS).flatMap(([name, create]) => {
  const problem = create();
  // The limits lie beyond the time of a whole descent, which the released version never cuts short.
  const descent = measureOnce(() => descend(problem)).ms;
  return sized([50, 300, 1500, 5000], [50]).map((extra) => {
    const limit = Math.round(1.2 * descent + extra);
    const solveInTime = (library) => {
      let phase;
      const onProgress = (best) => {
        phase = best.phase;
      };
      return { ...library.solve(problem, { effort: 'exact', timeLimit: limit / 1000, onProgress }), phase };
    };
    const { ms, result } = timed(`${name}, ${limit} ms`, solveInTime, { time: measureOnce });
    printRow(name, limit, Math.round(ms), result.phase, result.status);
    return Math.max(0, ms - limit) / Math.max(50, limit / 10);
  });
});
report('worst overrun, against the greater of 10% and 50 ms', Math.max(...overruns), { atMost: 1 });

const [count, timeLimit] = sized([1_000_000, 3], [10_000, 0.1]);
const costs = { type: 'points', clients: clusteredPoints(count) };
for (const p of [10, 1000]) {
  const { ms, result } = measureOnce(() => solve({ costs, p }, { timeLimit }));
  assert.deepEqual([new Set(result.sites).size, result.assignment.length, result.unserved], [p, count, 0]);
  report(`${count} points, p = ${p}, with a limit of ${timeLimit} s`, ms / 1000, {
    unit: ' s',
    atMost: timeLimit + 0.4,
  });
  reportGap('  proven gap', result.gap);
}
