import { describe, expect, test } from 'vitest';
import { evaluate } from '../../src/index';
import { expectOwnShares, splitOutcome, wholeOutcomes } from '../support/capacities.js';
import {
  allChoices,
  expectNear,
  expectOwnOutcome,
  expectTrueBounds,
  modelOutcome,
  solveOnBoth,
  withoutP,
} from '../support/models.js';
import { forSeeds, withConstraints } from '../support/random.js';
import { SOURCES } from '../support/sources.js';

const MODELS = [
  (problem, openingCosts) => ({ ...problem, openingCosts }),
  (problem, openingCosts) => ({ ...withoutP(problem), openingCosts }),
  (problem, openingCosts) => ({ ...withoutP(problem), objective: 'cover', openingCosts }),
  (problem) => ({ ...withoutP(problem), objective: 'cover' }),
];

/** A problem on the full matrix, and the costs that this stands for. Two formulas for a cosine differ near 0. */
function draw(random, source, size) {
  const { costs, matrix } = source(random, size);
  if (costs.metric === 'cosine') return draw(random, source, size);
  const problem = withConstraints(random, matrix);
  const spread = random.pick([3, 100, 10_000]);
  const openingCosts = random.list(matrix.length, () => random.below(spread));
  return { costs, problem, models: MODELS.map((model) => model(problem, openingCosts)) };
}

describe.each(SOURCES)('%s', (_, source) => {
  test('every model keeps its promises, with no time too', () => {
    forSeeds(6, (random) => {
      const { costs, problem, models } = draw(random, source, 8);
      for (const model of [...models, { ...problem, objective: 'center' }]) {
        const outcomes = allChoices(model).map((sites) => modelOutcome(model, sites));
        const results = [{ timeLimit: 0 }, { effort: 'fast' }, { effort: 'exact' }].map((options) =>
          solveOnBoth({ ...model, costs }, options),
        );
        for (const result of results) {
          expectOwnOutcome(model, result);
          expectTrueBounds(model, result, outcomes);
        }
        const { sites, status } = results.at(-1);
        expect(status).toBe('optimal');
        expect(solveOnBoth({ ...model, costs }, { effort: 'fast', start: sites }).sites).toEqual(sites);
      }
    });
  });

  test.each([false, true])('and so under capacities, with split %s', (split) => {
    forSeeds(6, (random) => {
      const { costs, problem, models } = draw(random, source, 5);
      const loads = random.list(problem.costs[0].length, () => random.below(4));
      const capacities = random.list(problem.costs.length, () => random.below(6));
      const model = { ...random.pick([problem, ...models]), loads, capacities, split };
      const outcomes = allChoices(model).flatMap((sites) =>
        (split ? splitOutcome : wholeOutcomes)(model, sites),
      );
      for (const options of [{ timeLimit: 0 }, {}]) {
        const result = solveOnBoth({ ...model, costs }, options);
        expectOwnShares(model, result);
        for (const { cost, unserved } of outcomes) {
          expect(result.unservedBound).toBeLessThanOrEqual(unserved + 1e-8);
          if (unserved <= result.unserved) expect(result.lowerBound).toBeLessThanOrEqual(cost * (1 + 1e-9));
        }
        const scored = evaluate({ ...model, costs }, result.sites);
        expectOwnShares(model, scored);
        for (const [client, site] of scored.assignment.entries())
          if (site >= 0) expectNear(scored.clientCosts[client], model.costs[site][client]);
      }
    });
  });
});
