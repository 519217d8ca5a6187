// The models beyond the p-median on 100,000 clustered points, at the default effort. With capacities, 1,000 are sites.
import { reportIsolated } from '../isolated.js';
import { report, reportGap, sized } from '../measure.js';

const COUNT = sized(100_000, 200);

function run(kind, instance, p) {
  const job = { kind, instance, p, effort: 'certified', timeLimit: sized(undefined, 0.1) };
  const { ms, result } = reportIsolated(job, { mostMegabytes: 1000, withReleased: false });
  reportGap('  proven gap', result.gap);
  if (result.unserved > 0) report('  unserved clients', result.unserved, { unit: '' });
  return ms;
}

for (const [kind, p] of [['whole clients', sized(100, 4)], ['shared clients']]) {
  const [tenth, whole] = [COUNT / 10, COUNT].map((count) => run(kind, count, p));
  report('  time for ten times the clients', whole / tenth, { atMost: 15 });
}

for (const [kind, p] of [['center', 50], ['cover']])
  report('  time', run(kind, COUNT, p) / 1000, { unit: ' s', atMost: 60 });
