// What the bound adds to the effort 'fast' on a million points in the plane.
import { reportIsolated } from '../isolated.js';
import { percentAbove, report, sized } from '../measure.js';

const job = { kind: 'clustered', instance: sized(1_000_000, 1000), p: sized(1000, 50) };

const [usual] = [job.p, 10].map((p) => {
  const [fast, certified] = ['fast', 'certified'].map((effort) => reportIsolated({ ...job, p, effort }));
  report(`certified at p = ${p}: time against fast`, certified.ms / fast.ms, { atMost: 10 });
  report(`fast at p = ${p}: cost above certified`, percentAbove(fast.cost, certified.cost), { unit: '%' });
  return certified;
});

const { ms } = reportIsolated({ ...job, kind: 'coinciding', effort: 'certified' });
report('certified: time where nine points in ten coincide', ms / usual.ms, { atMost: 1 });
