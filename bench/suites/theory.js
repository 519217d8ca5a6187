import { coverageFunction, partitionComatroid, steepestDescent } from '../../dist/index.js';
import { timed } from '../builds.js';
import { measure, report, seededRandom, sized } from '../measure.js';

const GROUP_SIZE = 100;
const KEPT = 10;
const random = seededRandom(2002);
const draw = (bound) => Math.floor(random() * bound);
const listOf = (length, make) => Array.from({ length }, (_, k) => make(k));

const warm = (runs) => (run) => measure(run, { runs, warmups: 3 });

const randomItems = (size) => listOf(size, () => listOf(8, () => draw(2 * size)));
const randomEdges = (size) => listOf(size, () => [draw(size / 4), draw(size / 4)]);

function gridEdges(size) {
  const side = Math.floor(Math.sqrt(size / 2));
  return listOf(size, (edge) => [edge >> 1, (edge >> 1) + (edge % 2 ? side : 1)]);
}

function regions(size, min) {
  const count = size / GROUP_SIZE;
  return listOf(count, (group) => ({ elements: listOf(GROUP_SIZE, (k) => group + k * count), min }));
}

function reportEvaluations(size) {
  const groups = regions(size, KEPT);
  const { removed, evaluations } = steepestDescent(
    coverageFunction(randomItems(size)),
    partitionComatroid(size, groups),
  );
  // At each step the literal algorithm evaluates every element of every group that can spare one.
  const left = groups.map(() => GROUP_SIZE);
  let candidates = size;
  let literal = 0;
  for (const element of removed) {
    literal += candidates;
    candidates -= --left[element % groups.length] === KEPT ? KEPT + 1 : 1;
  }
  const share = (100 * evaluations) / literal;
  report(`Coverage of ${size}: evaluations, against the literal algorithm`, share, { unit: '%', atMost: 1 });
}

/** `prepare(size)` makes the data, and returns a call of a library that builds the oracles from it and descends. */
function reportGrowth(what, prepare) {
  const [small, large] = sized([10_000, 100_000], [200, 2000]).map(
    (size) => timed(`${what}: ${size}`, prepare(size), { time: warm(11) }).ms,
  );
  report(`${what}: 100000 elements`, large, { unit: ' ms' });
  report(`${what}: against 10000`, large / small, { atMost: 20 });
}

function reportMedian(size) {
  const points = listOf(size, () => [1e4 * random(), 1e4 * random()]);
  const data = new Float32Array(size * size);
  points.forEach(([x, y], site) => {
    const row = points.map((client) => Math.round(Math.hypot(client[0] - x, client[1] - y)));
    data.set(row, site * size);
  });
  const costs = { type: 'matrix', data, sites: size, clients: size };
  const groups = regions(size, 2);
  const time = (name, call) => timed(`${name}: ${size} sites`, call, { time: warm(9) }).ms;
  const plain = time('descend', ({ descend }) => descend({ costs, p: 2 * groups.length }));
  const general = time('pMedianFunction', (library) =>
    library.steepestDescent(library.pMedianFunction({ costs }), library.partitionComatroid(size, groups)),
  );
  report(`pMedianFunction of ${size} sites under a partition, against descend`, general / plain, {
    atMost: 2,
  });
  const { ms } = timed(`steepness: ${size} sites`, ({ steepness, pMedianFunction }) =>
    steepness(pMedianFunction({ costs })),
  );
  report(`Steepness of ${size} sites`, ms, { unit: ' ms' });
}

reportEvaluations(10_000);
reportGrowth('Coverage under a partition', (size) => {
  const items = randomItems(size);
  const groups = regions(size, KEPT);
  return (library) =>
    library.steepestDescent(library.coverageFunction(items), library.partitionComatroid(size, groups));
});
for (const [graph, edgesOf] of Object.entries({ 'random graph': randomEdges, grid: gridEdges })) {
  for (const [name, maker, dataOf] of [
    ['Additive', 'additiveFunction', (size) => listOf(size, random)],
    ['Coverage', 'coverageFunction', randomItems],
  ]) {
    reportGrowth(`${name} on a ${graph}`, (size) => {
      const edges = edgesOf(size);
      const data = dataOf(size);
      return (library) =>
        library.steepestDescent(library[maker](data), library.graphicComatroid(size, edges));
    });
  }
}
reportMedian(1000);
reportMedian(sized(4000, 200));
