// Points of many dimensions, where no index helps and every pair is measured.
import assert from 'node:assert/strict';
import { descend } from '../../dist/index.js';
import { descend as descendInJs } from '../../dist/js.js';
import { clusteredPoints } from '../instances.js';
import { measureOnce, report, reportPeakMemory, reportTime, sized } from '../measure.js';

const count = sized(20_000, 300);
const dimensions = 384;
const clients = Float32Array.from(clusteredPoints(count, { dimensions }));
const problem = { costs: { type: 'points', clients, dimensions, metric: 'cosine' }, p: 50 };

const [wasm, js] = [descend, descendInJs].map((run) => {
  const { ms, result } = measureOnce(() => run(problem));
  reportTime(`descend, ${count} × ${dimensions}, cosine, p = 50, ${result.backend}`, ms);
  return { ms, removed: result.removed };
});
assert.deepEqual(wasm.removed, js.removed);
report('WebAssembly: speed against the fallback', js.ms / wasm.ms);
reportPeakMemory();
