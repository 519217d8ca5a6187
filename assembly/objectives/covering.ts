import { Budget } from '../basics/budget';
import { IntList } from '../basics/int-list';
import { greater, lesser } from '../basics/numbers';
import { Core } from '../cover/core';
import { Problem } from '../problem/problem';
import { Standing } from '../problem/standing';

/** The work of a covering search: so much for each pair, between a floor and a ceiling that grows with the clients. */
const WORK_PER_PAIR: f64 = 10_000;
const LEAST_WORK: f64 = 1e6;
const MOST_WORK: f64 = 3e9;
const MOST_WORK_PER_CLIENT: f64 = 20_000;

export function coveringWork(problem: Problem): f64 {
  const most = MOST_WORK + MOST_WORK_PER_CLIENT * problem.clients;
  return lesser(greater(LEAST_WORK, WORK_PER_PAIR * problem.costs.pairs), most);
}

/** An objective that comes down to covering a core of clients. */
export abstract class Covering {
  protected core: Core;
  /** The sites in hand. */
  protected answer: IntList;

  constructor(
    protected problem: Problem,
    protected standing: Standing,
  ) {
    this.core = new Core(problem, standing);
    this.answer = new IntList(problem.rules.most);
  }

  /** Looks for better answers. */
  abstract shrink(budget: Budget): void;

  /** `branching` is what it may spend on a proof. */
  abstract bound(budget: Budget, branching: Budget): void;
}
