import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { flooredMatrix, pathMatrix } from '../../bench/matrices.js';
import { readProblem } from '../../src/io/index';
import { BACKENDS } from '../support/backends.js';
import { describeShared, sharedPath, sharedTable } from '../support/shared.js';

const read = async (name, options) => (await readProblem(readFileSync(sharedPath(name)), options)).problem;
const orlibGraph = async (instance) => (await read(`orlib/${instance}.txt`)).costs;
const tsplibPoints = async (instance) => (await read(`tsplib/${instance}.tsp`, { round: 'floor' })).costs;

/** The rows of a table that `keep` accepts, which must number `count`. */
function rowsOf(name, count, keep = () => true) {
  const rows = sharedTable(name).filter(keep);
  expect(rows).toHaveLength(count);
  return rows;
}

function expectDescent(forms, { instance, p, descent }) {
  for (const [backend, { descend }] of BACKENDS)
    for (const costs of forms)
      expect(descend({ costs, p }).cost, `${instance}, p = ${p}, ${costs.type}, ${backend}`).toBe(descent);
}

function expectProof(problem, { instance, optimum }) {
  const proof = { status: 'optimal', cost: optimum, lowerBound: optimum, unserved: 0 };
  for (const [backend, { solve }] of BACKENDS)
    expect(solve(problem, { effort: 'exact' }), `${instance}, ${backend}`).toMatchObject(proof);
}

describeShared('descend on public instances', () => {
  test('gives the known cost of each OR-Library instance, from its graph and from its matrix', async () => {
    for (const row of rowsOf('orlib/expected.csv', 40)) {
      const graph = await orlibGraph(row.instance);
      expectDescent([graph, pathMatrix(graph)], row);
    }
  });

  test.each(['rl1304', 'fl1400', 'pcb3038', 'rl5934', 'usa13509'])(
    'gives the known costs of %s, from its points and from its matrix',
    async (name) => {
      const points = await tsplibPoints(name);
      const forms = [points, flooredMatrix(points.clients)];
      for (const row of rowsOf('tsplib/descent.csv', 3, ({ instance }) => instance === name))
        expectDescent(forms, row);
    },
  );
});

describeShared('solve on public instances', () => {
  test('exact proves the optima of the OR-Library graphs of up to 300 vertices', async () => {
    for (const row of rowsOf('orlib/expected.csv', 15, ({ sites }) => sites <= 300))
      expectProof({ costs: await orlibGraph(row.instance), p: row.p }, row);
  });

  test('exact proves the chessboard optima', async () => {
    for (const row of rowsOf('kochetov/expected.csv', 3, ({ instance }) => instance.endsWith('Chess')))
      expectProof(await read(`kochetov/${row.instance}.txt`), row);
  });

  test.each(['rl1304', 'fl1400'])('certified encloses each published optimum of %s closely', async (name) => {
    const [[, { solve }]] = BACKENDS;
    const costs = await tsplibPoints(name);
    for (const { p, value, status } of rowsOf('tsplib/optima.csv', 9, ({ instance }) => instance === name)) {
      const { cost, lowerBound, gap } = solve({ costs, p });
      expect(lowerBound, `p = ${p}`).toBeLessThanOrEqual(value);
      if (status === 'optimal') expect(cost, `p = ${p}`).toBeGreaterThanOrEqual(value);
      // A bound of 0 would be true too.
      expect(gap, `p = ${p}`).toBeLessThan(0.02);
    }
  });
});
