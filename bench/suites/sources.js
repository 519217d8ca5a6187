// Costs without a matrix: road graphs, and the coordinates of large TSPLIB instances.
import assert from 'node:assert/strict';
import { descend, solve } from '../../dist/index.js';
import { flooredMatrix, flooredPoints, publishedRows } from '../instances.js';
import { reportIsolated } from '../isolated.js';
import {
  measure,
  measureOnce,
  percentAbove,
  report,
  reportPeakMemory,
  reportTime,
  sized,
} from '../measure.js';

function roads() {
  const [small, large] = sized([25_000, 250_000], [600, 6000]).map((instance) =>
    reportIsolated({ kind: 'road', instance, p: 500 }),
  );
  report('descend: time for ten times the vertices', large.ms / small.ms, { atMost: 20 });
}

function pointsAgainstMatrix(name) {
  const points = flooredPoints(name);
  const [fromPoints, fromMatrix] = [points, flooredMatrix(points.clients)].map((costs) =>
    measure(() => descend({ costs, p: 100 })),
  );
  assert.deepEqual(fromPoints.result.removed, fromMatrix.result.removed);
  reportTime(`descend, ${name}, p = 100, from its coordinates`, fromPoints.ms);
  reportTime('the same from its ready matrix', fromMatrix.ms);
  report('speed from coordinates against the matrix', fromMatrix.ms / fromPoints.ms, { atLeast: 1 });
}

function certified(name, p) {
  const { value } = publishedRows('tsplib/optima.csv').find((row) => row.instance === name && row.p === p);
  const costs = flooredPoints(name);
  const { ms, result } = measureOnce(() => solve({ costs, p }));
  assert.ok(result.lowerBound <= value, `${name}: the bound ${result.lowerBound} exceeds ${value}`);
  reportTime(`certified, ${name}, p = ${p}, from its coordinates`, ms);
  report('  cost above the published value', percentAbove(result.cost, value), { unit: '%', atMost: 0.2 });
  report('  proven gap', 100 * result.gap, { unit: '%' });
}

roads();
pointsAgainstMatrix(sized('usa13509', 'rl1304'));
for (const p of sized([100, 1000, 5000], [])) certified('usa13509', p);
certified(...sized(['pla85900', 50_000], ['rl1304', 500]));
reportPeakMemory();
