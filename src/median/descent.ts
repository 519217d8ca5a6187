import type { Descent as KernelDescent } from '../../assembly/descent/descent';
import { bytes, type Floats, floats, type Ints, ints } from '../kernels/arrays';
import { type Backend, type Handle, withBackend } from '../kernels/backend';
import { checkProblem } from '../problem/check';
import type { DescentSolution, Problem } from '../types';
import { Instance, refuseOverflow } from './instance';
import { type Gate, quotaGate } from './quota-gate';

/** Drives the kernel's steepest descent, and fetches the costs that it asks for. */
export class Descent {
  readonly removed: Ints;
  readonly curve: Floats;
  readonly unservedCurve: Floats;
  readonly handle: Handle<KernelDescent>;

  /** Opens every site that is not excluded. */
  constructor(private readonly instance: Instance) {
    const { backend, problem, sites, clients, cache } = instance;
    const { required, excluded } = problem.constraints;
    const closings = sites - excluded.length - problem.p;
    this.removed = ints(backend, closings);
    this.curve = floats(backend, closings + 1);
    this.unservedCurve = floats(backend, closings + 1);
    const kept = bytes(backend, sites);
    for (const site of required) kept.view[site] = 1;
    cache.open.view.fill(1);
    for (const site of excluded) cache.open.view[site] = 0;
    instance.source.fill(cache);

    const service = backend.kernel.createService(
      sites,
      clients,
      cache.handle,
      instance.weight.handle,
      problem.cutoff,
    );
    this.handle = backend.kernel.createDescent(
      sites,
      service,
      problem.tolerance,
      kept.handle,
      this.removed.handle,
      this.curve.handle,
      this.unservedCurve.handle,
    );
  }

  /** What closing each site alone would lose. Call before `run`. */
  firstLosses(): Float64Array {
    const { backend, sites } = this.instance;
    const losses = floats(backend, sites);
    backend.kernel.listLosses(this.handle, losses.handle);
    return losses.view.slice();
  }

  /** Closes sites until p are left or the gate lets none go, and returns those left. */
  run(gate: Gate | undefined = quotaGate(this.instance.problem)): number[] {
    const { backend, source, cache, problem } = this.instance;
    const { kernel } = backend;
    const openAtFirst = problem.p + this.removed.length;
    for (;;) {
      const request = kernel.advance(this.handle, this.removed.length, gate !== undefined);
      if (request === -1) break;
      if (request < 0) source.refill(cache, -1 - request, openAtFirst - kernel.closingsDone(this.handle));
      else kernel.decide(this.handle, request, (gate as Gate)(request));
    }
    const open = cache.open.view;
    const sites: number[] = [];
    for (let site = 0; site < open.length; site++) if (open[site]) sites.push(site);
    return sites;
  }
}

export function descendOn(loadBackend: () => Backend, problem: Problem): DescentSolution {
  const checked = checkProblem(problem);
  return withBackend(loadBackend, (backend) => {
    const instance = new Instance(backend, checked);
    const descent = new Descent(instance);
    const solution = instance.evaluate(descent.run(), true);
    refuseOverflow(solution);
    const curve = descent.curve.view.slice();
    const unservedCurve = descent.unservedCurve.view.slice();
    curve[curve.length - 1] = solution.cost;
    unservedCurve[curve.length - 1] = solution.unserved;
    const { sites, cost, assignment, unserved } = solution;
    return {
      sites,
      cost,
      assignment,
      unserved,
      backend: backend.name,
      removed: descent.removed.view.slice(),
      curve,
      unservedCurve,
    };
  });
}
