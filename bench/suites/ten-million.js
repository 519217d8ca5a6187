// `solve` at its limit of ten million points, beside a tenth of them.
import assert from 'node:assert/strict';
import { InputError, solve } from '../../dist/index.js';
import { reportIsolated } from '../isolated.js';
import { measureOnce, report, reportGap, reportTime, sized } from '../measure.js';

const LIMIT = 10_000_000;
const instance = sized(LIMIT, 5000);

for (const [effort, p] of [
  ['fast', sized(1000, 50)],
  ['certified', 10],
]) {
  // The released version refuses so many.
  const run = (count, mostMegabytes) =>
    reportIsolated({ kind: 'clustered', instance: count, p, effort }, { mostMegabytes, withReleased: false });
  const [tenth, whole] = [run(instance / 10), run(instance, 2000)];
  report('  time for ten times the points', whole.ms / tenth.ms, { atMost: 12 });
  if (effort === 'certified') reportGap('  proven gap', whole.result.gap);
}

const costs = { type: 'points', clients: new Float32Array(2 * (LIMIT + 1)) };
reportTime(
  'refusing one point past the limit',
  measureOnce(() => assert.throws(() => solve({ costs, p: 10 }), InputError)).ms,
);
