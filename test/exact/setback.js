import { vi } from 'vitest';
import { Field, Phase } from '../../assembly/field';
import { Report } from '../../assembly/problem/report';
import { Job } from '../../src/median/job';
import { unservedOrder } from '../support/reference.js';
import { allOutcomes } from './problems.js';

/** Hands HiGHS even the problems that branching would settle at once, which are all that can be enumerated. */
export function makeSolverEager() {
  const { give } = Job.prototype;
  vi.spyOn(Job.prototype, 'give').mockImplementation(function (inputs) {
    give.call(this, [...inputs, [Field.SolverIsEager, 1]]);
  });
}

/**
 * The search has mostly found the best answer before a proof begins, and then no mistake in the proof would show.
 * So on the JavaScript back end this swaps it for one of the next best. Returns the spy.
 */
export function setBackAtProof(problem, random) {
  const { enter } = Report.prototype;
  let isDone = false;
  return vi.spyOn(Report.prototype, 'enter').mockImplementation(function (phase) {
    enter.call(this, phase);
    if (isDone || phase !== Phase.Branching || !this.unservedIsProven) return;
    isDone = true;
    const worse = allOutcomes(problem)
      .filter(
        ({ cost, unserved }) => cost > this.cost && unservedOrder(problem, unserved, this.unserved) === 0,
      )
      .sort((a, b) => a.cost - b.cost);
    const other = worse[random.pick([0, 0, 1, 5])];
    if (!other) return;
    this.sites.items.set(other.sites);
    this.sites.size = other.sites.length;
    this.take(this.evaluate(this.sites));
  });
}
