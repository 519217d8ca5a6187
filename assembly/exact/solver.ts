// A host may have a MILP solver. It is given a remainder, and tells of its answers and bounds while it runs.
import { IntList } from '../basics/int-list';
import { readFloats } from '../basics/read';
import { Field } from '../field';
import { Handle } from '../native/handle';
import { Host } from '../native/host';
import { markMemory, releaseMemory } from '../native/memory';
import { Report } from '../problem/report';
import { Remainder } from './remainder';
import { Tree } from './tree';

/**
 * Branching is far quicker than a MILP solver on small problems, on wide gaps and with few open sites. So it has this
 * much work first: a tenth of a second, and about a tenth of what the solver would need for so many rows.
 */
const HEAD_START: f64 = 1e8;
const HEAD_START_PER_ROW_SQUARED: f64 = 2;

/** It may never return. So the caller's result is kept written, for a host that has to end it. */
export class Solver extends Handle {
  constructor(
    public host: Host,
    public report: Report,
  ) {
    super();
  }

  get isEager(): boolean {
    return this.host.number(Field.SolverIsEager) !== 0;
  }

  headStart(remainder: Remainder): f64 {
    const rows = remainder.problem.capacities ? 0 : remainder.closeCalls;
    return this.isEager ? 0 : HEAD_START + HEAD_START_PER_ROW_SQUARED * rows * rows;
  }

  close(remainder: Remainder, tree: Tree): void {
    const host = this.host;
    const problem = remainder.problem;
    const rules = problem.rules;
    const sites = remainder.standing.sites;
    const pairs = remainder.pairs;
    host.writeInts(Field.LeftState, remainder.choice.state, problem.sites);
    host.writeInts(Field.LeftGroup, rules.group, problem.sites);
    host.writeInts(Field.LeftGroupMin, rules.min, rules.groups);
    host.writeInts(Field.LeftGroupMax, rules.max, rules.groups);
    host.writeNumber(Field.LeftLeast, rules.least);
    host.writeNumber(Field.LeftMost, rules.most);
    host.writeFloats(Field.LeftOpening, problem.opening, problem.hasOpeningCosts ? problem.sites : 0);
    host.writeInts(Field.LeftPairStart, pairs.start, problem.sites + 1);
    host.writeInts(Field.LeftPairClient, pairs.column, pairs.size);
    host.writeFloats(Field.LeftPairCost, pairs.value, pairs.size);
    host.writeFloats(Field.LeftFallback, remainder.fallback, problem.clients);
    host.writeFloats(Field.LeftMultiplier, remainder.multiplier, problem.clients);
    host.writeFloats(Field.LeftWeight, problem.weight, problem.clients);
    host.writeNumber(Field.LeftAllowance, remainder.allowance);
    host.writeNumber(Field.LeftSlack, remainder.slack);
    host.writeNumber(Field.LeftLimit, remainder.limit);
    host.writeNumber(Field.LeftCost, remainder.standing.cost);
    host.writeNumber(Field.LeftIsWhole, remainder.isWhole ? 1 : 0);
    host.writeInts(Field.LeftSites, sites.items, sites.size);
    const capacities = problem.capacities;
    if (capacities) {
      const best = remainder.standing.allotment;
      host.writeFloats(Field.LeftRoom, capacities.room, problem.sites);
      host.writeFloats(Field.LeftLoad, capacities.load, problem.clients);
      host.writeInts(Field.LeftShareSite, best.site, best.size);
      host.writeInts(Field.LeftShareClient, best.client, best.size);
      host.writeFloats(Field.LeftShare, best.share, best.size);
    }
    this.report.finish();
    host.solveRemainder(this, remainder, tree);
  }
}

function offer(host: Host, remainder: Remainder, sites: IntList): void {
  const standing = remainder.standing;
  if (!remainder.problem.capacities) {
    standing.offer(sites);
    return;
  }
  const pairs = remainder.pairs;
  const share = readFloats(host, Field.LeftShare);
  const draft = standing.draft.begin(sites);
  for (let k = 0; k < sites.size; k++) {
    const site = sites.items[k];
    for (let at = pairs.start[site]; at < pairs.start[site + 1]; at++)
      draft.add(site, pairs.column[at], share[at], pairs.value[at]);
  }
  standing.allot(draft.fill(false, remainder.budget));
}

/** Takes the solver's sites, if it has written any, and its bound. Branching has a turn of so much work. Says whether the solver may stop. */
export function hearSolver(
  ownSolver: Handle,
  ownRemainder: Handle,
  tree: Handle,
  bound: f64,
  work: f64,
): boolean {
  const solver = ownSolver as Solver;
  const remainder = ownRemainder as Remainder;
  // The tree keeps what it allocates.
  if (!solver.isEager) (tree as Tree).explore(remainder.budget.part(work));
  const mark = markMemory();
  const sites = new IntList(solver.host.length(Field.LeftSites));
  sites.size = solver.host.length(Field.LeftSites);
  solver.host.readInts(Field.LeftSites, sites.items);
  if (sites.size > 0) offer(solver.host, remainder, remainder.problem.rules.mend(sites));
  remainder.report(bound);
  solver.report.finish();
  releaseMemory(mark);
  return remainder.standing.isSettled();
}
