// `descend` on points of many dimensions, where no index helps, beside the released version.
import assert from 'node:assert/strict';
import { timed } from '../builds.js';
import { clusteredPoints } from '../instances.js';
import { report, reportPeakMemory, reportTime, sized } from '../measure.js';

const dimensions = 384;

function embeddings(count, metric) {
  const clients = Float32Array.from(clusteredPoints(count, { dimensions }));
  const problem = { costs: { type: 'points', clients, dimensions, metric }, p: 50 };
  return { problem, name: `descend, ${count} × ${dimensions}, ${metric}, p = 50` };
}

for (const metric of ['cosine', 'euclidean']) {
  const { problem, name } = embeddings(sized(6000, 300), metric);
  const { ms, result, released } = timed(name, ({ descend }) => descend(problem), { withReleased: true });
  reportTime(name, ms);
  if (!released) continue;
  assert.deepEqual(result, released.result);
  report('  speed against the released version', released.ms / ms, { atLeast: 3 });
}

const { problem, name } = embeddings(sized(2000, 200), 'cosine');
const wasm = timed(`${name}, wasm`, ({ descend }) => descend(problem));
const js = timed(`${name}, js`, (library) => library.js.descend(problem));
assert.deepEqual(wasm.result.removed, js.result.removed);
report(`${name}: WebAssembly against the fallback`, js.ms / wasm.ms);
reportPeakMemory();
