// The kernel's jobs. Each reads its problem from the host, and writes its results there. Both compilers read these
// files, but where native/NAME.wasm.ts exists WebAssembly takes it in place of native/NAME.ts.
import { Budget, Clock } from './basics/budget';
import { IntList } from './basics/int-list';
import { Random } from './basics/random';
import { readCount } from './basics/read';
import { readCosts } from './costs/read';
import { Rows } from './costs/rows';
import { Descent } from './descent/descent';
import { Gate, HostGate, QuotaGate } from './descent/gates';
import { Solver } from './exact/solver';
import { Field } from './field';
import { Host } from './native/host';
import { bytes } from './native/memory';
import { Evaluation } from './problem/evaluation';
import { readProblem, readStart } from './problem/read';
import { Report } from './problem/report';
import { writeAnswer } from './problem/write';
import { solveProblem } from './solve';

export { hearSolver } from './exact/solver';
export { markMemory, releaseMemory } from './native/memory';

function budgetUntil(host: Host, deadline: f64): Budget {
  return new Budget(new Clock(host, deadline, new Random(host.number(Field.Seed))), Infinity);
}

export function solve(host: Host): void {
  const problem = readProblem(host);
  const budget = budgetUntil(host, host.number(Field.Deadline));
  const report = new Report(problem, budget.clock, host);
  if (host.number(Field.HasSolver) !== 0) budget.clock.solver = new Solver(host, report);
  // Phases check the costs that they read. The rest come last, unless that could be after the deadline, or never.
  if (budget.clock.hasDeadline || budget.clock.solver) problem.costs.check();
  solveProblem(problem, report, budget, readCount(host, Field.Effort), readStart(host));
  problem.costs.check();
  report.finish();
}

/** The paper's steepest descent. If the host is the gate, it gets first losses and a count of evaluations instead of an answer. */
export function descend(host: Host): void {
  const problem = readProblem(host);
  const rules = problem.rules;
  const isGated = host.number(Field.Gated) !== 0;
  const nearest = problem.costs.nearest(problem.allowedSites());
  const descent = new Descent(problem, nearest, rules.free.size - rules.toChoose);
  problem.costs.check();
  let gate: Gate = new QuotaGate(rules);
  if (isGated) {
    gate = new HostGate(host);
    host.writeFloats(Field.FirstLosses, descent.firstLosses(), problem.sites);
  }
  const sites = descent.run(problem.p, gate, budgetUntil(host, Infinity));
  host.writeInts(Field.Removed, descent.removed.items, descent.removed.size);
  host.writeFloats(Field.Curve, descent.curve, descent.removed.size + 1);
  host.writeFloats(Field.UnservedCurve, descent.unservedCurve, descent.removed.size + 1);
  host.writeNumber(Field.Evaluations, descent.evaluations);
  if (isGated) return;
  const answer = new Evaluation(problem);
  answer.evaluate(sites, nearest);
  writeAnswer(host, problem, answer, null);
}

/** Checks every cost, and writes sites among which one has an infinite cost for each client that has any. */
export function listDoubtful(host: Host): void {
  const costs = readCosts(host);
  const marks = bytes(costs.sites);
  costs.markDoubtful(marks);
  const sites = new IntList(costs.sites).collect(marks, costs.sites);
  host.writeInts(Field.Sites, sites.items, sites.size);
}

export function openRows(host: Host): Rows {
  return new Rows(readCosts(host));
}

export function writeRow(host: Host, rows: Rows, site: i32): void {
  host.writeFloats(Field.Row, rows.read(site), rows.clients);
}
