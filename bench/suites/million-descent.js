// `descend` on a million points in the plane.
import { reportIsolated } from '../isolated.js';
import { report, sized } from '../measure.js';

const job = { kind: 'clustered', instance: sized(1_000_000, 5000), p: sized(1000, 50) };

const tenth = reportIsolated({ ...job, instance: job.instance / 10 });
const whole = reportIsolated(job, { mostMegabytes: 1500 });
report('  time for ten times the points', whole.ms / tenth.ms, { atMost: 20 });
const crowd = reportIsolated({ ...job, kind: 'coinciding' });
report('  time against clustered points', crowd.ms / whole.ms, { atMost: 1 });
