import type { Costs, LocationProblem, Solution, SolveOptions } from '../types';
import type { Request } from './protocol';
import { buffersOf, copyOf, isCopyOf, isRecord } from './snapshot';

/** Moving a buffer has a fixed price, so smaller ones are cheaper to copy. */
const MIN_TRANSFER_BYTES = 1 << 10;

export interface Job {
  /** Dropped once sent or aborted, so that its memory is not held. */
  request?: Request;
  next?: Job;
  signal?: AbortSignal;
  onProgress?: SolveOptions['onProgress'];
  resolve(solution: Solution): void;
  reject(reason: unknown): void;
}

/** The jobs that wait for a worker, first come first served. A linked list, as batches can be very long. */
export class JobQueue {
  private first?: Job;
  private last?: Job;
  /** Copies that several jobs hold, so that none of them may transfer it. */
  private readonly sharedCosts = new WeakSet<Costs>();

  get isEmpty(): boolean {
    while (this.first && !this.first.request) this.first = this.first.next;
    if (!this.first) this.last = undefined;
    return !this.first;
  }

  /** Calls in a row over the same costs, as in a sweep over p, wait on one copy of them. */
  copy(problem: LocationProblem): LocationProblem {
    const costs = this.last?.request?.problem?.costs;
    if (!costs || typeof costs !== 'object' || !isRecord(problem) || !isCopyOf(costs, problem.costs)) {
      return copyOf(problem, 'problem');
    }
    this.sharedCosts.add(costs);
    return { ...copyOf({ ...problem, costs: undefined }, 'problem'), costs };
  }

  add(job: Job): void {
    if (this.last) this.last.next = job;
    else this.first = job;
    this.last = job;
  }

  /** Removes the oldest job. The queue must not be empty. */
  take(): { job: Job; request: Request; transfer: ArrayBuffer[] } {
    const job = this.first as Job;
    const request = job.request as Request;
    this.first = job.next;
    if (!this.first) this.last = undefined;
    job.request = job.next = undefined;
    const buffers = this.sharedCosts.has(request.problem?.costs) ? [] : buffersOf(request.problem);
    return { job, request, transfer: buffers.filter((buffer) => buffer.byteLength >= MIN_TRANSFER_BYTES) };
  }
}
