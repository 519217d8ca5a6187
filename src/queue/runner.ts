// One try at one job: from Redis, through the pool, to its outcome.
import { InputError } from '../input-error';
import type { Progress, Solution } from '../types';
import type { Pool } from '../worker/types';
import { checkVersion, encode, UnreadableError } from './encoding';
import { unpack } from './job';
import type { Outcome } from './outcome';
import { PartCache } from './part-cache';
import { type Store, TRIES } from './store';

/** While Redis is slow or away, this many reports of a job may wait for it. Of the rest, the latest is kept. */
const MAX_UNSENT_REPORTS = 1000;

const KILLED = `The job was given up: its worker died or hung in each of ${TRIES} tries, the last with no other job. It may need more memory than the workers have.`;

export class Runner {
  private readonly parts = new PartCache((label) => this.store.getPart(label));
  /** Settles when the last job that runs alone has ended. */
  private lastAlone: Promise<unknown> = Promise.resolve();
  private readonly turns = new Set<Promise<unknown>>();

  constructor(
    private readonly store: Store,
    private readonly pool: Pool,
  ) {}

  /**
   * Undefined if the job has ended already. Throws where a further try may do better.
   * A last try runs alone, so that a job that kills its workers does not take its neighbours' tries with it.
   */
  run(id: string, version: unknown, starts: number, signal: AbortSignal): Promise<Outcome | undefined> {
    const isAlone = starts >= TRIES;
    const turn = (isAlone ? Promise.all(this.turns) : this.lastAlone).then(() =>
      this.attempt(id, version, signal),
    );
    const ended: Promise<unknown> = turn.catch(() => {}).then(() => this.turns.delete(ended));
    this.turns.add(ended);
    if (isAlone) this.lastAlone = ended;
    return turn;
  }

  private async attempt(id: string, version: unknown, signal: AbortSignal): Promise<Outcome | undefined> {
    let tries = 0;
    try {
      signal.throwIfAborted();
      checkVersion(version, 'The job');
      const begun = await this.store.begin(id);
      if (!begun) return undefined;
      tries = begun.tries;
      if (tries > TRIES) return { type: 'failure', message: KILLED };
      return { type: 'solution', solution: await this.solve(id, begun.request, signal) };
    } catch (error) {
      if (signal.aborted) {
        if (tries > 0) this.store.refund(id).catch(() => {});
        throw error;
      }
      if (error instanceof InputError) return { type: 'bad-input', message: error.message };
      if (error instanceof UnreadableError) return { type: 'failure', message: error.message };
      if (tries < TRIES) throw error;
      return { type: 'failure', message: `The job failed in each of ${TRIES} tries, at last with ${error}` };
    }
  }

  private async solve(id: string, request: Buffer, signal: AbortSignal): Promise<Solution> {
    const { method, problem, options, sites, reportsProgress } = await unpack(request, (label) =>
      this.parts.get(label),
    );
    if (method === 'descend') return this.pool.descend(problem as Parameters<Pool['descend']>[0], { signal });
    if (method === 'evaluate') return this.pool.evaluate(problem, sites as ArrayLike<number>, { signal });
    const onProgress = reportsProgress ? this.reporter(id) : undefined;
    // The arrays are views of the cache, so no job may ask for them to be transferred.
    return this.pool.solve(problem, { ...options, onProgress, signal, transfer: false });
  }

  private reporter(id: string): (best: Progress) => void {
    let unsent = 0;
    let latest: Progress | undefined;
    const report = async (best: Progress): Promise<void> => {
      latest = best;
      if (unsent >= MAX_UNSENT_REPORTS) return;
      latest = undefined;
      unsent++;
      await this.store.report(id, Buffer.concat(encode(best, 'progress'))).catch(() => {});
      unsent--;
      if (latest) report(latest);
    };
    return report;
  }
}
