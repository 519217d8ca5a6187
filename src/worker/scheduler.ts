import { InputError } from '../input-error';
import type { LocationProblem, Solution } from '../types';
import { AbortWatch } from './abort-watch';
import { type Job, JobQueue } from './job-queue';
import type { CallOptions } from './options';
import type { Platform, Reply, Request, Thread } from './protocol';
import { buffersOf, handOver } from './snapshot';

/**
 * An idle worker seldom collects its garbage, so one that was sent this much is stopped after its job.
 * Starting the next costs little beside a job of that size.
 */
const RETIRE_AFTER_BYTES = 1 << 27;

interface Seat {
  thread: Thread;
  job?: Job;
  retires?: boolean;
}

/** Hands jobs to workers, one each at a time. A worker that fails or is aborted is stopped, not reused. */
export class Scheduler {
  private readonly queue = new JobQueue();
  private readonly seats = new Set<Seat>();
  private readonly stopping = new Set<Promise<unknown>>();
  private readonly aborts = new AbortWatch<Job>((jobs, reason) => this.abort(jobs, reason));
  private closed?: Promise<void>;
  private onDrained?: () => void;

  constructor(
    private readonly platform: Platform,
    private readonly size: number,
    private readonly backend: Solution['backend'],
  ) {}

  run(method: Request['method'], problem: LocationProblem, options: CallOptions): Promise<Solution> {
    const { signal, transfer, onProgress, forWorker, sites } = options;
    if (this.closed)
      throw new InputError(`${method} was called on a closed pool. Make another with createPool().`);
    if (signal?.aborted) throw signal.reason;
    const request: Request = {
      method,
      backend: this.backend,
      problem: transfer ? handOver(problem, 'problem') : this.queue.copy(problem),
      options: forWorker,
      sites,
      reportsProgress: onProgress !== undefined,
    };
    return new Promise((resolve, reject) => {
      const job: Job = { request, signal, onProgress, resolve, reject };
      if (signal) this.aborts.add(signal, job);
      this.queue.add(job);
      this.dispatch();
    });
  }

  close(): Promise<void> {
    this.closed ??= new Promise<void>((resolve) => {
      this.onDrained = resolve;
      this.dispatch();
    }).then(async () => {
      for (const seat of this.seats) this.dismiss(seat);
      await Promise.all(this.stopping);
    });
    return this.closed;
  }

  private dispatch(): void {
    while (!this.queue.isEmpty) {
      let seat = [...this.seats].find(({ job }) => !job);
      if (!seat && this.seats.size >= this.size) return;
      const { job, request, transfer } = this.queue.take();
      try {
        seat ??= this.hire();
        seat.job = job;
        seat.retires = bytesIn(request.problem) >= RETIRE_AFTER_BYTES;
        seat.thread.keepAlive(true);
        seat.thread.send(request, transfer);
      } catch (error) {
        if (seat) this.dismiss(seat);
        this.release(job).reject(error);
      }
    }
    if (this.onDrained && ![...this.seats].some(({ job }) => job)) this.onDrained();
  }

  private hire(): Seat {
    const seat: Seat = {
      thread: this.platform.startThread({
        onReply: (reply) => this.receive(seat, reply),
        onDeath: (error) => this.fail(seat, error),
      }),
    };
    this.seats.add(seat);
    return seat;
  }

  private dismiss(seat: Seat): void {
    if (!this.seats.delete(seat)) return;
    seat.job = undefined;
    // Or Node could exit while `close` waits for the thread to end.
    seat.thread.keepAlive(true);
    const stopped: Promise<unknown> = seat.thread.stop().then(() => this.stopping.delete(stopped));
    this.stopping.add(stopped);
  }

  private receive(seat: Seat, reply: Reply): void {
    const { job } = seat;
    if (!job || reply.type === 'ready') return;
    if (reply.type === 'fault') this.fail(seat, reply.error);
    else if (reply.type === 'progress') {
      try {
        job.onProgress?.(reply.best);
      } catch (error) {
        this.fail(seat, error);
      }
    } else {
      if (reply.type === 'solution') this.release(job).resolve(reply.solution);
      else this.release(job).reject(new InputError(reply.message));
      seat.job = undefined;
      if (seat.retires) this.dismiss(seat);
      else seat.thread.keepAlive(false);
      this.dispatch();
    }
  }

  private fail(seat: Seat, error: unknown): void {
    if (seat.job) this.release(seat.job).reject(error);
    this.dismiss(seat);
    this.dispatch();
  }

  private abort(jobs: Job[], reason: unknown): void {
    for (const seat of this.seats) if (seat.job && jobs.includes(seat.job)) this.dismiss(seat);
    for (const job of jobs) this.release(job).reject(reason);
    this.dispatch();
  }

  /** Lets go of all that a job holds, just before it is settled. */
  private release(job: Job): Job {
    job.request = undefined;
    if (job.signal) this.aborts.delete(job.signal, job);
    return job;
  }
}

const bytesIn = (problem: LocationProblem): number =>
  buffersOf(problem).reduce((sum, buffer) => sum + buffer.byteLength, 0);
