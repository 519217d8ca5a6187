// `descend` on both back ends, beside a textbook implementation of the same algorithm.
import assert from 'node:assert/strict';
import { timed } from '../builds.js';
import { clusteredPoints } from '../instances.js';
import { runIsolated } from '../isolated.js';
import { flooredMatrix } from '../matrices.js';
import { geometricMean, measure, measureWithin, report, sized, sum, table } from '../measure.js';
import { nameOf, tsplibPoints } from '../published.js';
import { textbookDescent } from '../yardsticks/textbook-descent.js';

const textbook = ({ costs: { data, sites, clients }, p }) => textbookDescent(data, sites, clients, p);

const INSTANCES = sized(['rl5934', 'usa13509'], ['rl1304']);

function smallProblems() {
  const problems = Array.from({ length: sized(2000, 200) }, (_, seed) => ({
    costs: flooredMatrix(clusteredPoints(50, { seed })),
    p: 5,
  }));
  const time = (run) => measure(run, { warmups: 3 });
  const descendAll = ({ descend }) => ({ cost: sum(problems.map((problem) => descend(problem).cost)) });
  const [ours, theirs] = [
    timed('50 × 50', descendAll, { time }),
    time(() => descendAll({ descend: textbook })),
  ].map(({ ms }) => (1000 * ms) / problems.length);
  report('descend on 50 × 50, p = 5', ours, { unit: ' µs' });
  report('the textbook descent on the same', theirs, { unit: ' µs' });
  report('speed against the textbook descent on 50 × 50', theirs / ours, { atLeast: 1 });
}

function largeProblems() {
  const printRow = table('p = 100, float32', 'wasm ms', 'js ms', 'textbook ms', 'cost');
  const times = INSTANCES.map((name) => {
    const problem = { costs: flooredMatrix(tsplibPoints(name)), p: 100 };
    const wasm = timed(`${name}, wasm`, ({ descend }) => descend(problem), { seconds: 3 });
    const js = timed(`${name}, js`, (library) => library.js.descend(problem), { seconds: 3 });
    const plain = measureWithin(() => textbook(problem));
    assert.equal(wasm.result.backend, 'wasm');
    assert.deepEqual([wasm.result.sites, js.result.sites], [plain.result.sites, plain.result.sites]);
    printRow(nameOf('tsplib', name), wasm.ms, js.ms, plain.ms, wasm.result.cost);
    return { wasm: wasm.ms, js: js.ms, textbook: plain.ms };
  });
  const speed = (of, against) => geometricMean(times.map((time) => time[against] / time[of]));
  report('WebAssembly: speed against the textbook descent', speed('wasm', 'textbook'), { atLeast: 25 });
  report('WebAssembly: speed against the fallback', speed('wasm', 'js'), { atLeast: 2 });
  report('fallback: speed against the textbook descent', speed('js', 'textbook'), { atLeast: 8 });
}

function memory() {
  const instance = INSTANCES.at(-1);
  const { peak, added } = runIsolated({ kind: 'matrix', instance, p: 100 });
  report(`peak memory of a process that descends on ${nameOf('tsplib', instance)}`, peak, { unit: ' MB' });
  report("of that, beyond Node and the caller's matrix", added, { unit: ' MB', atMost: 50 });
}

smallProblems();
largeProblems();
memory();
