// How near the solver comes to the time of reading its matrix once, in each way of storing it.
import assert from 'node:assert/strict';
import { timed } from '../builds.js';
import { clusteredPoints } from '../instances.js';
import { flooredMatrix } from '../matrices.js';
import { measure, report, reportExcess, reportPeakMemory, reportTime, sized } from '../measure.js';
import { nameOf, tsplibPoints } from '../published.js';
import { fasterPam } from '../yardsticks/fasterpam.js';
import { onePassTime } from '../yardsticks/one-pass.js';

const p = 100;

function descentInPasses(name, form, costs, data) {
  const pass = onePassTime(data);
  const { ms, result } = timed(`${name}, ${form}`, ({ descend }) => descend({ costs, p }), { time: measure });
  reportTime(`  ${form}: one pass`, pass);
  reportTime(`  ${form}: descend`, ms);
  return { passes: ms / pass, cost: result.cost };
}

function storageForms(name, matrix) {
  const { data, sites, clients } = matrix;
  const flat = descentInPasses(name, 'flat float32', matrix, data);
  report('  flat float32: descend in passes', flat.passes, { atMost: 4 });
  const forms = {
    float64: () => ({ ...matrix, data: new Float64Array(data) }),
    // The matrix is symmetric, so the same bytes serve.
    'client-major': () => ({ ...matrix, layout: 'client-major' }),
    'typed rows': () =>
      Array.from({ length: sites }, (_, site) => data.slice(site * clients, (site + 1) * clients)),
  };
  for (const [form, create] of Object.entries(forms)) {
    const costs = create();
    const { passes, cost } = descentInPasses(name, form, costs, costs.data ?? data);
    assert.equal(cost, flat.cost);
    report(`  ${form}: passes against those of flat float32`, passes / flat.passes, { atMost: 1.5 });
  }
}

function fastEffort(name, costs) {
  const peer = fasterPam(costs, p);
  const { ms, result } = timed(`${name}, fast`, ({ solve }) => solve({ costs, p }, { effort: 'fast' }), {
    time: measure,
  });
  reportTime('  FasterPAM', peer.ms);
  reportTime('  fast', ms);
  report('  fast: speed against FasterPAM', peer.ms / ms, { atLeast: 5 });
  reportExcess("  fast: cost above FasterPAM's", result.cost, peer.cost, 0);
}

const tsplib = sized('usa13509', 'rl1304');
for (const [name, points] of [
  [nameOf('tsplib', tsplib), tsplibPoints(tsplib)],
  ['clustered', clusteredPoints(sized(10_000, 500))],
]) {
  console.log(`  ${name}, ${points.length / 2} points, p = ${p}`);
  const matrix = flooredMatrix(points);
  storageForms(name, matrix);
  fastEffort(name, matrix);
}
reportPeakMemory();
