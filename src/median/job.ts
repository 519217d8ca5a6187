import { Field } from '../../assembly/field';
import type { Host } from '../../assembly/native/host';
import type { WindowValues } from '../../assembly/native/window';
import { checkObject, type Fields } from '../checks';
import type { CheckedCosts } from '../costs/checked';
import { checkCosts } from '../costs/kinds';
import { type Lines, refuseLines } from '../costs/matrix/lines';
import { InputError } from '../input-error';
import { type Backend, type Kernel, OutOfKernelMemory } from '../kernels/backend';
import type { ArrayInput, Inputs } from '../kernels/inputs';
import { loadJs } from '../kernels/js';
import { checkProblem, PROBLEM_KEYS } from '../problem/check';
import { MODEL_KEYS } from '../problem/model';
import type { LocationSolution, Solution } from '../types';

/** A checked problem as the kernel reads it, and the results that the kernel writes. */
export class Job implements Host {
  readonly costs: CheckedCosts;
  backend: Backend['name'] = 'js';
  announce: () => void = () => {};
  mayClose: (site: number) => boolean = () => true;
  solveRemainder: Host['solveRemainder'] = () => {};
  private readonly lines: Lines;
  private readonly fields: unknown[] = [];

  constructor(value: unknown, mayGroup: (problem: Fields) => boolean = () => false, check = checkProblem) {
    const problem = checkObject('the problem', value, [...PROBLEM_KEYS, ...MODEL_KEYS]);
    const costs = checkCosts(problem.costs, mayGroup(problem));
    this.costs = costs;
    this.lines = costs.lines as Lines;
    this.give([
      [Field.Kind, costs.kind],
      [Field.SiteCount, costs.sites],
      [Field.ClientCount, costs.clients],
    ]);
    this.give(costs.inputs);
    this.give(check(problem, costs));
  }

  give(inputs: Inputs): void {
    for (const [field, value] of inputs) this.fields[field] = value;
  }

  /** If WebAssembly runs out of memory, starts again in JavaScript, provided that `mayRepeat` allows it. */
  run<T>(load: () => Backend, use: (kernel: Kernel, host: Host) => T, mayRepeat = (): boolean => true): T {
    const backend = load();
    this.backend = backend.name;
    try {
      return backend.run(this, use);
    } catch (error) {
      if (error instanceof OutOfKernelMemory && backend.name === 'wasm' && mayRepeat())
        return this.run(loadJs, use);
      throw error;
    }
  }

  ints(field: Field): Int32Array {
    return this.fields[field] as Int32Array;
  }

  floats(field: Field): Float64Array {
    return this.fields[field] as Float64Array;
  }

  get solution(): Solution {
    return {
      sites: Array.from(this.ints(Field.Sites)),
      cost: this.number(Field.Cost),
      assignment: this.ints(Field.Assignment),
      unserved: this.number(Field.Unserved),
      backend: this.backend,
    };
  }

  get service(): Pick<LocationSolution, 'serviceCost' | 'shares'> {
    const serviceCost = this.number(Field.ServiceCost);
    if (!this.number(Field.Split)) return { serviceCost };
    const [site, client] = [Field.ShareSites, Field.ShareClients].map((field) => this.ints(field));
    return { serviceCost, shares: { site, client, share: this.floats(Field.Shares) } };
  }

  // What the kernel calls.

  number(field: Field): number {
    return (this.fields[field] as number | undefined) ?? 0;
  }

  length(field: Field): number {
    return (this.fields[field] as ArrayInput | undefined)?.length ?? 0;
  }

  readInts(field: Field, into: Int32Array | Float64Array): void {
    const input = this.fields[field] as ArrayInput;
    if ('writeTo' in input) input.writeTo(into);
    else into.set(input);
  }

  readFloats(field: Field, into: Float64Array): void {
    this.readInts(field, into);
  }

  writeNumber(field: Field, value: number): void {
    this.fields[field] = value;
  }

  writeInts(field: Field, from: Int32Array | Float64Array, count: number): void {
    this.fields[field] = from.slice(0, count);
  }

  writeFloats(field: Field, from: Float64Array, count: number): void {
    this.writeInts(field, from, count);
  }

  copyLine(line: number, from: number, count: number, into: WindowValues): number {
    return this.lines.copy(line, from, count, into);
  }

  copyAlong(line: number, positions: Int32Array, count: number, into: WindowValues): void {
    this.lines.along(line, positions, count, into);
  }

  copyAcross(position: number, lines: Int32Array, count: number, into: WindowValues): void {
    this.lines.across(position, lines, count, into);
  }

  refuseCosts(): never {
    refuseLines(this.lines);
  }

  refuseOverflow(): never {
    throw new InputError(
      'the total of weight × cost is more than a number can hold: scale the costs down, and use Infinity for a pair that cannot be used',
    );
  }

  now(): number {
    return performance.now();
  }
}
