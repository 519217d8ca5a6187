import { vi } from 'vitest';
import { Phase } from '../../assembly/field';
import { Report } from '../../assembly/problem/report';
import { unservedOrder } from '../support/reference.js';
import { allOutcomes } from './problems.js';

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
