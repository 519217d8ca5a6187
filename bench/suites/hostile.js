// `descend` on matrices that defeat caches and filters, and on very oblong ones, beside a usual matrix.
import { timed } from '../builds.js';
import { clusteredPoints } from '../instances.js';
import { flooredMatrix, matrixOf } from '../matrices.js';
import { report, reportPeakMemory, reportTime, seededRandom, sized } from '../measure.js';

const size = sized(10_000, 600);
const random = seededRandom(1);
const below = (count) => Math.floor(count * random());

const HOSTILE = {
  'all costs equal': () => 7,
  'two values only': () => 1 + below(2),
  'each row dominates the next': (site, client) => site + (client % 100),
  'each row dominates the one before': (site, client) => size - site + (client % 100),
  'points on a line, in order': (site, client) => Math.abs(site - client),
  'no metric': () => below(1_000_000),
  '99% Infinity': () => (random() < 0.99 ? Infinity : below(1000)),
};

function timeOf(name, costs) {
  const { ms } = timed(name, ({ descend }) => descend({ costs, p: 100 }), { seconds: 3 });
  reportTime(name, ms);
  return ms;
}

const usual = timeOf(`clustered points, ${size} × ${size}, p = 100`, flooredMatrix(clusteredPoints(size)));
for (const [name, costOf] of Object.entries(HOSTILE))
  report('  against the clustered matrix', timeOf(name, matrixOf(size, size, costOf)) / usual, { atMost: 8 });

// As many entries as the square matrix has.
const [few, many] = [200, (size * size) / 200];
const points = clusteredPoints(few + many);
const sides = [points.subarray(0, 2 * few), points.subarray(2 * few)];
for (const [sites, clients] of [sides, sides.toReversed()]) {
  const costs = flooredMatrix(sites, clients);
  const ms = timeOf(`${costs.sites} sites × ${costs.clients} clients`, costs);
  report('  against the square matrix', ms / usual, { atMost: 3 });
}
reportPeakMemory();
