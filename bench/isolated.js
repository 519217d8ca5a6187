// One call in a process of its own, so that the peak memory is that call's.
import { execFileSync } from 'node:child_process';
import { setTimeout } from 'node:timers/promises';
import { fileURLToPath } from 'node:url';
import { descend, solve } from '../dist/index.js';
import { clusteredPoints, coincidingPoints, flooredMatrix, roadGraph, tsplibPoints } from './instances.js';
import { measureWithin, peakMegabytes, report, reportTime } from './measure.js';

const SELF = fileURLToPath(import.meta.url);

const COSTS = {
  matrix: (name) => flooredMatrix(tsplibPoints(name)),
  clustered: (count) => ({ type: 'points', clients: clusteredPoints(count) }),
  coinciding: (count) => ({ type: 'points', clients: coincidingPoints(count) }),
  road: roadGraph,
};

/** Solves `COSTS[kind](instance)`, or descends if there is no effort. Memory is in megabytes. */
export function runIsolated(job) {
  const options = { stdio: ['ignore', 'pipe', 'inherit'] };
  return JSON.parse(execFileSync(process.execPath, ['--expose-gc', SELF, JSON.stringify(job)], options));
}

export function reportIsolated(job, { mostMegabytes } = {}) {
  const { kind, instance, p, effort = 'descend' } = job;
  const run = runIsolated(job);
  reportTime(`${effort}, ${kind} ${instance.toLocaleString('en')}, p = ${p}`, run.ms);
  report('  peak memory of the process', run.peak, { unit: ' MB', atMost: mostMegabytes });
  if (effort === 'certified') report('  proven gap', 100 * run.gap, { unit: '%' });
  return run;
}

if (process.argv[1] === SELF) {
  const { kind, instance, p, effort } = JSON.parse(process.argv[2]);
  const problem = { costs: COSTS[kind](instance), p };
  globalThis.gc();
  // The collector gives pages back in the background.
  await setTimeout(200);
  const before = process.memoryUsage.rss() / 2 ** 20;
  let peak;
  const { ms, result } = measureWithin(() => {
    const solution = effort ? solve(problem, { effort }) : descend(problem);
    // Later runs would add the garbage of earlier ones.
    peak ??= peakMegabytes();
    return solution;
  }, 5);
  console.log(JSON.stringify({ ms, cost: result.cost, gap: result.gap, peak, added: peak - before }));
}
