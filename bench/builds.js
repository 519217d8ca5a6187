// This build and the released one, and the comparison of the two that `--released` asks for.
import { join } from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';
import { geometricMean, measureWithin, percentAbove, report, reportCases, table } from './measure.js';

export const CURRENT = fileURLToPath(new URL('..', import.meta.url));
/** `run.js` sets it, if the clone's history has the release. */
export const RELEASED = process.env.BENCH_RELEASED || undefined;
export const COMPARING = Boolean(process.env.BENCH_COMPARE);

export const loadEntry = (build, entry) => import(pathToFileURL(join(build, `dist/${entry}.js`)));

const libraryOf = async (build) => ({
  ...(await loadEntry(build, 'index')),
  js: await loadEntry(build, 'js'),
});
const libraries = new Map();
for (const build of [CURRENT, RELEASED]) if (build) libraries.set(build, await libraryOf(build));

const comparisons = [];

/** Keeps two runs of a case, each with `ms` and perhaps a `result`, for the comparison at the suite's end. */
export function compare(name, ours, released) {
  const [a, b] = [ours.result, released.result].map((result) => ({
    cost: result?.cost ?? result?.value,
    unserved: result?.unserved,
  }));
  const hasCost = typeof a.cost === 'number';
  let excess = hasCost && a.cost !== b.cost ? percentAbove(a.cost, b.cost) : 0;
  // Less unserved weight comes first.
  if (a.unserved !== b.unserved) excess = a.unserved > b.unserved ? Infinity : -Infinity;
  comparisons.push({ name, ms: ours.ms, releasedMs: released.ms, excess: hasCost ? excess : '' });
}

/** Gives `run(CURRENT)`. Under `--released`, or where `withReleased` says so, its `released` is `run(RELEASED)`. */
export function onBuilds(name, run, withReleased = COMPARING) {
  const ours = run(CURRENT);
  if (!withReleased || !RELEASED) return ours;
  const released = run(RELEASED);
  compare(name, ours, released);
  return { ...ours, released };
}

/** Times `call(library)`, as `onBuilds` does. The library is the main entry, with `comatroid/js` as its `js`. */
export function timed(
  name,
  call,
  { seconds = 1, time = (run) => measureWithin(run, seconds), withReleased } = {},
) {
  const run = (build) => {
    // Neither build is to pay for the other's garbage.
    globalThis.gc?.();
    return time(() => call(libraries.get(build)));
  };
  return onBuilds(name, run, withReleased);
}

process.on('exit', () => {
  if (!COMPARING || comparisons.length === 0) return;
  const width = Math.max(...comparisons.map(({ name }) => name.length), 27);
  const printRow = table('beside the released version'.padEnd(width), 'ms', 'its ms', 'speed', 'cost +%');
  for (const { name, ms, releasedMs, excess } of comparisons)
    printRow(name.padEnd(width), ms, releasedMs, releasedMs / ms, excess);
  const speeds = comparisons.map(({ ms, releasedMs }) => releasedMs / ms);
  report('speed against the released version', geometricMean(speeds), { atLeast: 1 });
  const named = (holds) => comparisons.filter(holds).map(({ name }) => name);
  reportCases(
    'slower by over a fifth',
    named(({ ms, releasedMs }) => ms > 1.2 * releasedMs),
  );
  reportCases(
    'dearer, or serving less',
    named(({ excess }) => excess > 1e-7),
  );
});
