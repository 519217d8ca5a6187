// Costs without a matrix: road graphs, and the coordinates of large TSPLIB instances.
import assert from 'node:assert/strict';
import { timed } from '../builds.js';
import { reportIsolated } from '../isolated.js';
import { flooredMatrix } from '../matrices.js';
import { measure, report, reportExcess, reportGap, reportPeakMemory, reportTime, sized } from '../measure.js';
import { checkAgainst, flooredPoints, nameOf, publishedRows } from '../published.js';

function roads() {
  const [small, large] = sized([25_000, 250_000], [600, 6000]).map((instance) =>
    reportIsolated({ kind: 'road', instance, p: 500 }),
  );
  report('descend: time for ten times the vertices', large.ms / small.ms, { atMost: 20 });
}

function pointsAgainstMatrix(instance) {
  const name = nameOf('tsplib', instance);
  const points = flooredPoints(instance);
  const [fromPoints, fromMatrix] = [points, flooredMatrix(points.clients)].map((costs) =>
    timed(`descend, ${name}, ${costs.type}`, ({ descend }) => descend({ costs, p: 100 }), { time: measure }),
  );
  assert.deepEqual(fromPoints.result.removed, fromMatrix.result.removed);
  reportTime(`descend, ${name}, p = 100, from its coordinates`, fromPoints.ms);
  reportTime('the same from its ready matrix', fromMatrix.ms);
  report('speed from coordinates against the matrix', fromMatrix.ms / fromPoints.ms, { atLeast: 1 });
}

function certified(instance, p) {
  const row = publishedRows('tsplib').find((each) => each.instance === instance && each.p === p);
  const name = `certified, ${row.name}, p = ${p}`;
  const costs = flooredPoints(instance);
  const { ms, result } = timed(name, ({ solve }) => solve({ costs, p }));
  checkAgainst(row, result);
  reportTime(`${name}, from its coordinates`, ms);
  if (row.answer) reportExcess('  cost above the published value', result.cost, row.answer, 0.2);
  reportGap('  proven gap', result.gap);
}

roads();
pointsAgainstMatrix(sized('usa13509', 'rl1304'));
for (const p of sized([100, 1000, 5000], [])) certified('usa13509', p);
certified(...sized(['pla85900', 50_000], ['rl1304', 500]));
reportPeakMemory();
