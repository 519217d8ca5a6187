// Solving again from the old answer, at the effort 'fast', after 1% of the weights have changed.
import { solve } from '../../dist/index.js';
import { clusteredPoints } from '../instances.js';
import { measureWithin, percentAbove, report, seededRandom, sized, table } from '../measure.js';
import { seededLoads } from '../models.js';

const COUNT = sized(100_000, 4000);

const costs = { type: 'points', clients: clusteredPoints(COUNT) };
const [before, others] = [1, 2].map((seed) => seededLoads(COUNT, seed));
const random = seededRandom(3);
const after = before.map((weight, client) => (random() < 0.01 ? others[client] : weight));

const printRow = table('case', 'fresh ms', 'start ms', 'ratio', 'cost +%', 'fresh moves', 'start moves');
const ratios = sized([10, 50, 200, 1000], [10]).map((p) => {
  const { sites } = solve({ costs, weights: before, p }, { effort: 'fast' });
  const [fresh, again] = [undefined, sites].map((start) =>
    measureWithin(() => solve({ costs, weights: after, p }, { effort: 'fast', start }), sized(8, 0)),
  );
  const moves = [fresh, again].map(
    ({ result }) => result.sites.filter((site) => !sites.includes(site)).length,
  );
  const ratio = again.ms / fresh.ms;
  printRow(
    `p = ${p}`,
    fresh.ms,
    again.ms,
    ratio,
    percentAbove(again.result.cost, fresh.result.cost),
    ...moves,
  );
  return ratio;
});
report('time from the old answer against a fresh solve, at worst', Math.max(...ratios), { atMost: 0.5 });
