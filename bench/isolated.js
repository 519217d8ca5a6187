// One call in a process of its own, so that the peak memory is that call's.
import { execFileSync } from 'node:child_process';
import { setTimeout } from 'node:timers/promises';
import { fileURLToPath } from 'node:url';
import { CURRENT, loadEntry, onBuilds } from './builds.js';
import { clusteredPoints, coincidingPoints, roadGraph } from './instances.js';
import { flooredMatrix } from './matrices.js';
import { measureWithin, peakMegabytes, report, reportTime, sized } from './measure.js';
import { LARGE_MODELS } from './models.js';
import { tsplibPoints } from './published.js';

const SELF = fileURLToPath(import.meta.url);

const COSTS = {
  matrix: (name) => flooredMatrix(tsplibPoints(name)),
  clustered: (count) => ({ type: 'points', clients: clusteredPoints(count) }),
  coinciding: (count) => ({ type: 'points', clients: coincidingPoints(count) }),
  road: roadGraph,
};

/** Solves `COSTS[kind](instance)` or `LARGE_MODELS[kind](instance)`, or descends if there is no effort. Memory is in megabytes. */
export function runIsolated(job) {
  const options = { stdio: ['ignore', 'pipe', 'inherit'], encoding: 'utf8' };
  const output = execFileSync(process.execPath, ['--expose-gc', SELF, JSON.stringify(job)], options);
  return JSON.parse(output.trim().split('\n').at(-1));
}

export function reportIsolated(job, { mostMegabytes, withReleased } = {}) {
  const { kind, instance, p, effort = 'descend' } = job;
  const name = `${effort}, ${kind} ${instance.toLocaleString('en')}${p ? `, p = ${p}` : ''}`;
  const run = onBuilds(name, (build) => runIsolated({ ...job, build }), withReleased);
  reportTime(name, run.ms);
  report('  peak memory of the process', run.peak, { unit: ' MB', atMost: mostMegabytes });
  return run;
}

if (process.argv[1] === SELF) {
  const { kind, instance, p, effort, timeLimit, build = CURRENT } = JSON.parse(process.argv[2]);
  const { descend, solve } = await loadEntry(build, 'index');
  const problem = kind in COSTS ? { costs: COSTS[kind](instance), p } : LARGE_MODELS[kind](instance, p);
  globalThis.gc();
  // The collector gives pages back in the background.
  await setTimeout(200);
  const before = process.memoryUsage.rss() / 2 ** 20;
  let peak;
  const { ms, result } = measureWithin(
    () => {
      const solution = effort ? solve(problem, { effort, timeLimit }) : descend(problem);
      // Later runs would add the garbage of earlier ones.
      peak ??= peakMegabytes();
      return solution;
    },
    sized(3, 0),
  );
  const { cost, gap, unserved } = result;
  console.log(JSON.stringify({ ms, result: { cost, gap, unserved }, peak, added: peak - before }));
}
