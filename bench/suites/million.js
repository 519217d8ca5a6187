// `solve` on a million points in the plane, beside the released version's effort 'fast'.
import { reportIsolated } from '../isolated.js';
import { report, reportExcess, reportGap, reportTime, sized } from '../measure.js';

const job = { kind: 'clustered', instance: sized(1_000_000, 2000) };
const TARGETS = [
  { p: 10, speed: 8, gap: 0.3, time: 0.333 },
  { p: sized(1000, 50), speed: 4, gap: 1, time: 2 },
];

// The released version's default effort takes minutes here, so its 'fast' stands for it.
const certify = (each) => reportIsolated({ ...each, effort: 'certified' }, { withReleased: false });

const [, usual] = TARGETS.map(({ p, speed, gap, time }) => {
  const fast = reportIsolated({ ...job, p, effort: 'fast' }, { withReleased: true });
  const { released } = fast;
  if (released) {
    reportTime('  the released fast', released.ms);
    report('  speed against the released fast', released.ms / fast.ms, { atLeast: speed });
    reportExcess('  cost above the released fast', fast.result.cost, released.result.cost, 0.2);
  }
  const certified = certify({ ...job, p });
  reportGap('  proven gap', certified.result.gap, gap);
  reportExcess('  cost above fast', certified.result.cost, fast.result.cost);
  if (released) report('  time against the released fast', certified.ms / released.ms, { atMost: time });
  return { p, fast, certified };
});

const crowd = { ...job, kind: 'coinciding', p: usual.p };
const fast = reportIsolated({ ...crowd, effort: 'fast' });
report('  time against clustered points', fast.ms / usual.fast.ms, { atMost: 1 });
const certified = certify(crowd);
report('  time against clustered points', certified.ms / usual.certified.ms, { atMost: 1 });
reportGap('  proven gap', certified.result.gap);
