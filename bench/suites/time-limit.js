// How closely `solve` keeps a time limit, in whichever phase it falls.
import { descend, solve } from '../../dist/index.js';
import { clusteredPoints, flooredMatrix, roadGraph, tsplibPoints } from '../instances.js';
import { measureOnce, report, sized, table } from '../measure.js';

const PROBLEMS = {
  matrix: () => ({ costs: flooredMatrix(tsplibPoints(sized('rl5934', 'fl1400'))), p: 50 }),
  points: () => ({ costs: { type: 'points', clients: clusteredPoints(sized(100_000, 3000)) }, p: 100 }),
  road: () => ({ costs: roadGraph(sized(25_000, 1000)), p: 50 }),
};

const printRow = table('costs', 'limit ms', 'took ms', 'last phase', 'status');
const overruns = Object.entries(PROBLEMS).flatMap(([name, create]) => {
  const problem = create();
  // No limit cuts the descent short, so each one lies beyond it.
  const descent = measureOnce(() => descend(problem)).ms;
  return sized([50, 300, 1500, 8000], [50]).map((extra) => {
    const limit = Math.round(1.2 * descent + extra);
    let phase;
    const onProgress = (best) => {
      phase = best.phase;
    };
    const { ms, result } = measureOnce(() =>
      solve(problem, { effort: 'exact', timeLimit: limit / 1000, onProgress }),
    );
    printRow(name, limit, Math.round(ms), phase, result.status);
    return Math.max(0, ms - limit) / Math.max(50, limit / 10);
  });
});
report('worst overrun, against the greater of 10% and 50 ms', Math.max(...overruns), { atMost: 1 });
