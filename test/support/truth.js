import { expect } from 'vitest';
import { enumerate, isFeasible, outcome, unservedOrder } from '../support/reference.js';

/** Holds a result to every promise, against all feasible choices. */
export function expectTruth(problem, result, choices = enumerate(problem)) {
  const whole = [...problem.costs.flat(), ...(problem.weights ?? [])].every(
    (value) => Math.floor(value) === value,
  );
  const slack = (share) => (whole && result.cost < 2 ** 53 ? 0 : share * result.cost);
  const own = outcome(problem, result.sites);
  expect(isFeasible(problem, result.sites)).toBe(true);
  expect(result.sites).toEqual(result.sites.toSorted((a, b) => a - b));
  expect(Math.abs(result.cost - own.cost)).toBeLessThanOrEqual(slack(1e-13));
  expect(unservedOrder(problem, result.unserved, own.unserved)).toBe(0);

  const asGood = choices.filter((choice) => unservedOrder(problem, choice.unserved, result.unserved) <= 0);
  const leastCost = Math.min(...asGood.map((choice) => choice.cost));
  const leastUnserved = Math.min(...choices.map((choice) => choice.unserved));
  expect(result.lowerBound).toBeLessThanOrEqual(leastCost + slack(1e-14));
  expect(unservedOrder(problem, result.unservedBound, leastUnserved)).toBeLessThanOrEqual(0);
  const costGap = result.cost === 0 ? 0 : (result.cost - result.lowerBound) / result.cost;
  expect(result.gap).toBe(result.unserved > result.unservedBound ? 1 : costGap);
  if (result.status !== 'optimal') return;
  expect(result.gap).toBeLessThanOrEqual(1e-9);
  expect(unservedOrder(problem, result.unserved, leastUnserved)).toBe(0);
  expect(result.cost).toBeLessThanOrEqual(leastCost + slack(1e-9));
}
