// `descend` and the effort 'fast' on a million points in the plane.
import { reportIsolated } from '../isolated.js';
import { report, sized } from '../measure.js';

const job = { kind: 'clustered', instance: sized(1_000_000, 5000), p: sized(1000, 50) };

const tenth = reportIsolated({ ...job, instance: job.instance / 10 });
const descent = reportIsolated(job, { mostMegabytes: 1500 });
report('descend: time for ten times the points', descent.ms / tenth.ms, { atMost: 20 });

const [fast] = [job.p, 10].map((p) => {
  const run = reportIsolated({ ...job, p, effort: 'fast' });
  report(`fast at p = ${p}: time against descend at p = ${job.p}`, run.ms / descent.ms, { atMost: 5 });
  return run;
});

for (const [effort, usual] of [
  [undefined, descent],
  ['fast', fast],
]) {
  const { ms } = reportIsolated({ ...job, kind: 'coinciding', effort });
  report(`${effort ?? 'descend'}: time where nine points in ten coincide`, ms / usual.ms, { atMost: 1 });
}
