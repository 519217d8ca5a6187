// Takes tickets from BullMQ, which renews their locks, and hands those of a dead worker to another.
import type { Job as BullJob, Worker as BullWorker } from 'bullmq';
import type { Redis } from 'ioredis';
import type { Pool } from '../worker/types';
import { Link } from './link';
import { type Address, DEFAULT_KEEP_SECONDS, DEFAULT_PATIENCE_SECONDS, isSeconds } from './options';
import { encodeOutcome } from './outcome';
import { loadPeers, type Peers } from './peers';
import { Runner } from './runner';
import { Store, type Ticket } from './store';

export interface WorkerOptions {
  address: Address;
  name: string;
  pool: Pool;
  concurrency: number;
  /** Seconds after which a silent worker's jobs go to another. */
  lockTime: number;
  log(line: string): void;
}

/** Why a run is stopped. */
const LOCK_LOST = 'lock lost';
const OVER = 'over';

/** Anything may have been added under the queue's name. */
type AnyTicket = BullJob<Partial<Ticket> | null>;

export class QueueWorker {
  private readonly store: Store;
  private readonly runner: Runner;
  private readonly tickets: BullWorker;
  private readonly runs = new Map<string, { stop: AbortController; ended: Promise<unknown> }>();
  private isSweeping = false;
  private lastComplaint?: string;

  /** Rejects if Redis cannot be reached. Once started, a worker waits for it for ever. */
  static async start(options: WorkerOptions): Promise<QueueWorker> {
    const peers = await loadPeers();
    let worker: QueueWorker | undefined;
    const link = new Link(peers.Redis, {
      address: options.address,
      patience: DEFAULT_PATIENCE_SECONDS,
      isKnown: false,
      onTick: () => worker?.sweep(),
      onEnd: () => {},
    });
    worker = new QueueWorker(peers, link, await link.connect(), options);
    await link.guard(worker.tickets.waitUntilReady());
    link.patience = Infinity;
    worker.tickets.run().catch((error) => worker.complain(error));
    return worker;
  }

  private constructor(
    private readonly peers: Peers,
    private readonly link: Link,
    redis: Redis,
    private readonly options: WorkerOptions,
  ) {
    const { name, pool, concurrency, lockTime, log } = options;
    this.store = new Store(link, redis, name);
    this.runner = new Runner(this.store, pool);
    const lockDuration = Math.ceil(1000 * lockTime);
    this.tickets = new peers.bull.Worker(name, (ticket) => this.take(ticket), {
      connection: redis,
      concurrency,
      autorun: false,
      lockDuration,
      lockRenewTime: lockDuration / 3,
      stalledInterval: Math.ceil(lockDuration / 3),
      // The runner counts the tries, and leaves the caller an outcome that says why it gave up.
      maxStalledCount: Number.MAX_SAFE_INTEGER,
      runRetryDelay: 1000,
    });
    this.tickets.on('error', (error) => this.complain(error));
    this.tickets.on('failed', (ticket, error) => log(`Job ${ticket?.id}: ${link.describe(error)}.`));
    // Another worker will run them.
    this.tickets.on('lockRenewalFailed', (ids) => {
      for (const id of ids) this.runs.get(id)?.stop.abort(LOCK_LOST);
    });
    redis.on('ready', () => {
      this.lastComplaint = undefined;
      log('Redis is back.');
    });
  }

  /** Takes no more jobs, and lets the running ones finish. Rejects if Redis stays away meanwhile. */
  async stop(): Promise<void> {
    this.link.patience = DEFAULT_PATIENCE_SECONDS;
    await this.link.guard(this.tickets.close());
    this.link.close();
  }

  private async take(ticket: AnyTicket): Promise<void> {
    const id = ticket.id as string;
    const earlier = this.runs.get(id);
    if (earlier) {
      // Our own job, whose lock was lost. BullMQ tracks locks by id, so the old run's end would drop the new lock.
      earlier.stop.abort(LOCK_LOST);
      await earlier.ended;
      await ticket.moveToWait(ticket.token);
      throw new this.peers.bull.WaitingError();
    }
    const stop = new AbortController();
    const run = this.run(id, ticket, stop.signal).finally(() => this.runs.delete(id));
    this.runs.set(id, { stop, ended: run.catch(() => {}) });
    return run;
  }

  private async run(id: string, { data, attemptsStarted }: AnyTicket, signal: AbortSignal): Promise<void> {
    const { UnrecoverableError, WaitingError } = this.peers.bull;
    const outcome = await this.runner.run(id, data?.version, attemptsStarted, signal).catch((error) => {
      if (signal.reason === OVER) return undefined;
      // A WaitingError makes BullMQ leave the ticket alone.
      throw signal.reason === LOCK_LOST ? new WaitingError() : error;
    });
    if (!outcome) return;
    await this.store.finish(
      id,
      encodeOutcome(outcome),
      isSeconds(data?.keep) ? data.keep : DEFAULT_KEEP_SECONDS,
    );
    if (outcome.type !== 'solution') throw new UnrecoverableError(outcome.message);
  }

  /** BullMQ cannot stop a running job from afar, so the worker asks whether any of its jobs was cancelled. */
  private async sweep(): Promise<void> {
    if (this.isSweeping || this.runs.size === 0) return;
    this.isSweeping = true;
    const over = await this.store.over([...this.runs.keys()]).catch(() => []);
    this.isSweeping = false;
    for (const id of over) this.runs.get(id)?.stop.abort(OVER);
  }

  /** While Redis is away, each try to reach it fails alike. */
  private complain(error: unknown): void {
    const complaint = `Redis at ${this.options.address.shown}: ${this.link.describe(error)}.`;
    if (complaint !== this.lastComplaint) this.options.log(complaint);
    this.lastComplaint = complaint;
  }
}
