// The caller's side of the queue, for as long as one link lasts.
import { randomUUID } from 'node:crypto';
import type { Queue as BullQueue } from 'bullmq';
import type { Redis } from 'ioredis';
import { InputError } from '../input-error';
import type { Progress, Solution } from '../types';
import { decode, VERSION } from './encoding';
import type { PackedJob, Part } from './job';
import type { Link } from './link';
import type { Settings } from './options';
import { encodeOutcome, solutionIn } from './outcome';
import type { Peers } from './peers';
import { LINGER_SECONDS, Store, type Ticket, TRIES } from './store';
import { Waiters } from './waiters';

/** Jobs that are being sent at once. Enough to fill a slow line, while the first of a long batch start at once. */
const LANES = 256;

export class Caller {
  readonly waiters: Waiters;
  private readonly store: Store;
  private readonly tickets: BullQueue<Ticket>;
  /** Parts go one at a time. `sentAt` holds how many jobs had been opened when each was whole in Redis. */
  private uploads: Promise<unknown> = Promise.resolve();
  private readonly sentAt = new WeakMap<Part, number>();
  private opened = 0;
  private readonly lanes: Promise<void>[] = [];
  private entered = 0;

  constructor(
    { bull }: Peers,
    private readonly link: Link,
    [commands, subscriber]: Redis[],
    private readonly settings: Settings,
  ) {
    this.store = new Store(link, commands, settings.name);
    this.waiters = new Waiters(link, subscriber, this.store);
    this.tickets = new bull.Queue(settings.name, { connection: commands });
    // The link reports what matters of them.
    this.tickets.on('error', () => {});
  }

  async submit(job: PackedJob, signal: AbortSignal): Promise<string> {
    const id = randomUUID();
    const leaveLane = await this.enterLane();
    await this.add(id, job, signal).finally(leaveLane);
    if (signal.aborted) await this.cancel(id);
    return id;
  }

  /** `stop` is aborted by the caller's signal, or here if `onProgress` throws. */
  async solve(
    job: PackedJob,
    stop: AbortController,
    onProgress?: (best: Progress) => void,
  ): Promise<Solution> {
    const id = randomUUID();
    const { signal } = stop;
    let isAdded = false;
    let outcome: Buffer | null;
    const leaveLane = await this.enterLane();
    try {
      signal.throwIfAborted();
      await this.waiters.wait(id, {
        signal,
        prepare: async () => {
          await this.add(id, job, signal);
          isAdded = true;
          leaveLane();
          return false;
        },
        onProgress: (bytes) => {
          try {
            if (!signal.aborted) onProgress?.(decode(bytes, 'The progress') as Progress);
          } catch (error) {
            stop.abort(error);
          }
        },
      });
      if (signal.aborted) await this.cancel(id);
      signal.throwIfAborted();
      outcome = await this.store.outcome(id);
    } catch (error) {
      leaveLane();
      if (!isAdded || signal.aborted) throw error;
      const message = `${(error as Error).message} The job may go on: ask for it with result('${id}').`;
      throw Object.assign(new Error(message), { id });
    }
    if (!outcome) {
      throw new Error('The job is gone from Redis: it was removed, or Redis restarted without persistence.');
    }
    // No one else knows the id. If this fails, the answer only stays for longer.
    this.store.shorten(id, Math.min(this.settings.keep, LINGER_SECONDS)).catch(() => {});
    return solutionIn(outcome);
  }

  async result(id: string, signal: AbortSignal): Promise<Solution> {
    await this.waiters.wait(id, { signal, prepare: () => this.isOver(id) });
    signal.throwIfAborted();
    const outcome = await this.store.outcome(id);
    if (outcome) return solutionIn(outcome);
    throw new InputError(
      `The queue ${this.settings.name} has no job ${id}. Its answer has expired, or it was never there, or Redis has lost it.`,
    );
  }

  /** A worker that runs the job soon sees that it has an outcome, and stops. */
  async cancel(id: string): Promise<boolean> {
    if (await this.isOver(id)) return false;
    const isFirst = await this.abandon(id, Math.max(this.settings.keep, LINGER_SECONDS));
    await this.link.guard(this.tickets.remove(id));
    return isFirst;
  }

  /** Waits for a lane, and gives what leaves it. */
  private enterLane(): Promise<() => void> {
    const lane = this.entered++ % LANES;
    return new Promise((enter) => {
      this.lanes[lane] = Promise.resolve(this.lanes[lane]).then(() => new Promise((leave) => enter(leave)));
    });
  }

  private async isOver(id: string): Promise<boolean> {
    return (await this.store.over([id])).length > 0;
  }

  private abandon(id: string, keep: number): Promise<boolean> {
    return this.store.finish(id, encodeOutcome({ type: 'failure', message: 'The job was cancelled.' }), keep);
  }

  /** The ticket comes last, so that no worker finds a job half stored. */
  private async add(id: string, job: PackedJob, signal: AbortSignal): Promise<void> {
    signal.throwIfAborted();
    try {
      const turn = ++this.opened;
      // The parts are taken out of the job, so that their memory is not held while it waits.
      const lacking = await this.store.open(id, { ...job, parts: job.parts.splice(0) });
      for (const part of lacking) await this.upload(part, turn, signal);
      signal.throwIfAborted();
      const ticket: Ticket = { version: VERSION, keep: this.settings.keep };
      const options = { jobId: id, attempts: TRIES, removeOnComplete: true, removeOnFail: true };
      await this.link.guard(this.tickets.add('job', ticket, options));
    } catch (error) {
      // Frees at once what was stored. If that fails too, it expires.
      await this.abandon(id, 0).catch(() => {});
      throw error;
    }
  }

  private upload(part: Part, turn: number, signal: AbortSignal): Promise<void> {
    const upload = this.uploads.then(async () => {
      if ((this.sentAt.get(part) ?? 0) >= turn) return;
      await this.store.putPart(part, signal);
      this.sentAt.set(part, this.opened);
    });
    this.uploads = upload.catch(() => {});
    return upload;
  }
}
