// Whether the gains over the released version hold with weights, constraints and other costs.
import { timed } from '../builds.js';
import { clusteredPoints, coincidingPoints, roadGraph } from '../instances.js';
import { percentAbove, report, reportCases, seededRandom, sized, table } from '../measure.js';

const count = sized(100_000, 600);
const p = sized(50, 10);
const clients = clusteredPoints(count);
const random = seededRandom(1);
const points = (more) => ({ costs: { type: 'points', clients, ...more } });
const every = (step, first = 0) => Array.from({ length: count / step }, (_, k) => first + k * step);
const west = every(1).filter((site) => clients[2 * site] < 0);

const VARIANTS = {
  plain: points(),
  weights: { ...points(), weights: every(1).map(() => (1 - random()) ** -0.7) },
  'separate sites': points({ sites: clusteredPoints(count / 2, { seed: 2 }) }),
  'required, excluded': { ...points(), required: every(count / 5), excluded: every(2, 1) },
  quotas: { ...points(), quotas: [{ sites: west, max: p / 5 }] },
  cutoff: { ...points(), cutoff: sized(20_000, 40_000) },
  sqeuclidean: points({ metric: 'sqeuclidean' }),
  manhattan: points({ metric: 'manhattan' }),
  cosine: points({ metric: 'cosine', clients: clusteredPoints(count, { dimensions: 3 }), dimensions: 3 }),
  haversine: points({ metric: 'haversine', clients: clients.map((value) => value / 1000) }),
  coinciding: points({ clients: coincidingPoints(count) }),
  road: { costs: roadGraph(count / 2) },
};

console.log(
  `  ${count} clustered points, p = ${p}. Speed and cost are those of fast, against the released fast.`,
);
const printRow = table('variant', 'fast ms', 'speed', 'cost +%', 'unserved +', 'certified ms', 'gap %');
const cases = Object.entries(VARIANTS).flatMap(([name, variant]) => {
  const problem = { ...variant, p };
  const { ms, result, released } = timed(name, ({ solve }) => solve(problem, { effort: 'fast' }), {
    withReleased: true,
  });
  const certified = timed(name, ({ solve }) => solve(problem), { seconds: 0, withReleased: false });
  const gains = released && {
    speed: released.ms / ms,
    excess: percentAbove(result.cost, released.result.cost),
    unserved: result.unserved - released.result.unserved,
  };
  printRow(
    name,
    ms,
    ...(gains ? Object.values(gains) : ['', '', '']),
    certified.ms,
    100 * certified.result.gap,
  );
  return gains && variant.costs.type === 'points' ? [{ name, ...gains }] : [];
});

if (cases.length > 0) {
  report('points: the least speed against the released fast', Math.min(...cases.map(({ speed }) => speed)), {
    atLeast: 4,
  });
  const servingAsMuch = cases.filter(({ unserved }) => unserved === 0);
  report('points: the most cost above it', Math.max(...servingAsMuch.map(({ excess }) => excess)), {
    unit: '%',
    atMost: 0.2,
  });
  reportCases(
    'it serves more',
    cases.filter(({ unserved }) => unserved > 0).map(({ name }) => name),
  );
}
