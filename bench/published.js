// Public instances with their published answers. Where one is missing, a seeded one of its size stands in.
import assert from 'node:assert/strict';
import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { gunzipSync } from 'node:zlib';
import { readProblem } from '../dist/io.js';
import { clusteredPoints } from './instances.js';
import { pathMatrix } from './matrices.js';
import { seededRandom } from './measure.js';
import { readTable } from './read-table.js';

const DATA = process.env.BENCH_DATA || fileURLToPath(new URL('../../shared/data', import.meta.url));

const SOURCES = {
  orlib: 'https://people.brunel.ac.uk/~mastjjb/jeb/orlib/pmedinfo.html',
  tsplib: 'http://comopt.ifi.uni-heidelberg.de/software/TSPLIB95/',
  kochetov: 'http://www.math.nsc.ru/AP/benchmarks/P-median/p-med_eng.html',
  coverage: 'https://github.com/vinymax10/AILS-MCLP',
  center: 'http://comopt.ifi.uni-heidelberg.de/software/TSPLIB95/',
  warehouses: "Beasley's OR-Library and UflLib",
  ufllib: 'UflLib',
  holmberg: 'the test set of Holmberg, Rönnqvist and Yuan (1999)',
  capacitated: 'the test sets that docs/benchmarks.md names',
  'set-cover': "Beasley's OR-Library",
};
const told = new Set();

const fileOf = (family, instance) =>
  join(family, `${instance}.${['tsplib', 'center'].includes(family) ? 'tsp' : 'txt'}`);
const pathOf = (family, instance) =>
  ['', '.gz'].map((end) => join(DATA, fileOf(family, instance) + end)).find((path) => existsSync(path));

/** The instance's text. If it is missing, says once where its family is to be had. */
export function textOf(family, instance) {
  const path = pathOf(family, instance);
  if (path) return (path.endsWith('.gz') ? gunzipSync(readFileSync(path)) : readFileSync(path)).toString();
  if (!told.has(family)) {
    console.log(
      `  ${fileOf(family, instance)} is missing, so seeded instances, marked ~, stand in for such files.`,
    );
    console.log(`  Get them from ${SOURCES[family]}, and name their folder's parent in BENCH_DATA.`);
  }
  told.add(family);
  return undefined;
}

export const nameOf = (family, instance) => (pathOf(family, instance) ? instance : `~${instance}`);

/** The rows of a table in `answers/`. Each gains a `name`, and the published `answer` unless it is a stand-in's. */
export function publishedRows(family) {
  return readTable(new URL(`answers/${family}.csv`, import.meta.url)).map((row) => ({
    ...row,
    name: nameOf(family, row.instance),
    answer: pathOf(family, row.instance) && (row.optimum ?? row.value ?? row.covered),
  }));
}

/**
 * Ends the suite if a result contradicts the published cost, which without a `status` is an optimum. `slack` is what
 * rounding may have done to that cost.
 */
export function checkAgainst(
  { name, p, answer, status = 'optimal' },
  { cost, unserved, lowerBound, unservedBound },
  slack = 0,
) {
  if (answer === undefined) return;
  const which = p ? `${name}, p = ${p}` : name;
  assert.equal(unservedBound, 0, `${which}: all can be served`);
  if (unserved > 0) return;
  assert.ok(lowerBound <= answer + slack, `${which}: the bound ${lowerBound} exceeds ${answer}`);
  if (status === 'optimal') assert.ok(cost >= answer - slack, `${which}: ${cost} is below the optimum`);
}

const numberIn = (instance) => Number(instance.match(/\d+/)[0]);
export const numbersOf = (text) => text.trim().split(/\s+/).map(Number);

/** The coordinates of a TSPLIB instance, flat. */
export function tsplibPoints(instance, family = 'tsplib') {
  const text = textOf(family, instance);
  if (!text) return clusteredPoints(numberIn(instance), { seed: numberIn(instance) });
  const numbers = numbersOf(text.split('NODE_COORD_SECTION')[1].replace('EOF', ''));
  return Float64Array.from(numbers.filter((_, k) => k % 3 !== 0));
}

export const flooredPoints = (instance) => ({
  type: 'points',
  clients: tsplibPoints(instance),
  round: 'floor',
});

/** A ring and random edges, as dense as the OR-Library's graphs. */
function randomGraph(vertices, random) {
  const from = Array.from({ length: vertices ** 2 / 50 }, (_, edge) => edge % vertices);
  const to = from.map((vertex, edge) =>
    edge < vertices ? (vertex + 1) % vertices : Math.floor(random() * vertices),
  );
  return { vertices, from, to, length: from.map(() => 1 + Math.floor(100 * random())) };
}

export async function orlibMatrix({ instance, sites }) {
  const text = textOf('orlib', instance);
  return pathMatrix(
    text ? (await readProblem(text)).problem.costs : randomGraph(sites, seededRandom(numberIn(instance))),
  );
}

/** A stand-in has, like the Gap instances, 100 sites that each serve 10 of 100 clients. */
export async function kochetovProblem({ instance, p }) {
  const text = textOf('kochetov', instance);
  if (text) return (await readProblem(text)).problem;
  const random = seededRandom(numberIn(instance));
  const site = Array.from({ length: 1000 }, (_, k) => k % 100);
  const [client, cost] = [100, 5].map((count) => site.map(() => Math.floor(count * random())));
  return { costs: { type: 'pairs', sites: 100, clients: 100, site, client, cost }, p };
}

/** The published distances lie on a sphere of 6,378,100 m. */
const KILOMETRES_PER_METRE = 6371.0088 / 6378100;

export function coverageProblem({ instance, p, metres }) {
  const text = textOf('coverage', instance);
  const random = seededRandom(metres);
  let clients = Array.from({ length: 2700 }, () => [0.08 * random(), 0.08 * random()]);
  let weights = clients.map(() => Math.floor(1000 * random()));
  if (text) {
    const [, places, demands] = text.split(/NODE_COORD_SECTION|DEMAND_SECTION|EOF/);
    clients = places
      .trim()
      .split('\n')
      .map((line) => numbersOf(line).reverse());
    weights = numbersOf(demands);
  }
  return {
    costs: { type: 'points', metric: 'haversine', clients },
    weights,
    p,
    cutoff: metres * KILOMETRES_PER_METRE,
  };
}
