import { InputError } from '../input-error';
import type { Solution } from '../types';
import { AbortWatch } from '../worker/abort-watch';
import { checkCallOptions, checkRecord, checkSignal, refuseRest } from '../worker/options';
import type { Pool } from '../worker/types';
import { Caller } from './caller';
import { type Job, Packer } from './job';
import { Link } from './link';
import { checkId, checkQueueOptions, type Settings } from './options';
import { loadPeers } from './peers';
import type { Queue, QueueOptions } from './types';

/** Runs calls on a link to Redis, which it makes when one is needed and makes anew after a loss. */
class Calls {
  private readonly running = new Set<Promise<void>>();
  private readonly aborts = new AbortWatch<AbortController>((stops, reason) => {
    // Redis finds a waiting job by searching from the newest.
    for (const stop of stops.reverse()) stop.abort(reason);
  });
  private link?: Link;
  private caller?: Promise<Caller>;
  private isKnown = false;
  private closed?: Promise<void>;

  constructor(private readonly settings: Settings) {}

  /** Throws unless a call may start. */
  admit(method: string, signal?: AbortSignal): void {
    if (this.closed) {
      throw new InputError(`${method} was called on a closed queue. Make another with createQueue().`);
    }
    if (signal?.aborted) throw signal.reason;
  }

  /** An abort rejects at once, while the work goes on to tidy up. */
  run<Result>(
    signal: AbortSignal | undefined,
    work: (caller: Caller, stop: AbortController) => Promise<Result>,
  ): Promise<Result> {
    return new Promise((resolve, reject) => {
      const stop = new AbortController();
      stop.signal.addEventListener('abort', () => reject(stop.signal.reason));
      if (signal) this.aborts.add(signal, stop);
      const release = (): void => {
        if (signal) this.aborts.delete(signal, stop);
        this.running.delete(done);
        if (this.running.size === 0) this.link?.setBusy(false);
      };
      this.link?.setBusy(true);
      this.caller ??= this.connect();
      const done = this.caller
        .then((caller) => work(caller, stop))
        .then(
          (result) => {
            release();
            resolve(result);
          },
          (error) => {
            release();
            reject(error);
          },
        );
      this.running.add(done);
    });
  }

  close(): Promise<void> {
    this.closed ??= Promise.all(this.running).then(() => this.link?.close());
    return this.closed;
  }

  private async connect(): Promise<Caller> {
    const peers = await loadPeers();
    let caller: Caller | undefined;
    const link = new Link(peers.Redis, {
      ...this.settings,
      isKnown: this.isKnown,
      onTick: () => caller?.waiters.sweep(),
      onEnd: () => {
        this.link = this.caller = undefined;
      },
    });
    this.link = link;
    caller = new Caller(peers, link, await Promise.all([link.connect(), link.connect()]), this.settings);
    this.isKnown = true;
    return caller;
  }
}

/** The pool's interface, on workers that `comatroid work` starts on any machine. It connects on first use. */
export function createQueue(queueOptions: QueueOptions): Queue {
  const calls = new Calls(checkQueueOptions(queueOptions));
  const packer = new Packer();

  async function answer(
    method: Job['method'],
    problem: Job['problem'],
    options: Parameters<Pool['solve']>[1] = {},
    givenSites?: Job['sites'],
  ): Promise<Solution> {
    const { signal, onProgress, forWorker, sites } = checkCallOptions(method, options, givenSites);
    calls.admit(method, signal);
    const job = packer.pack({ method, problem, options: forWorker, sites, reportsProgress: !!onProgress });
    return calls.run(signal, (caller, stop) => caller.solve(job, stop, onProgress));
  }

  return {
    descend: (problem, options) => answer('descend', problem, options) as ReturnType<Pool['descend']>,
    solve: (problem, options) => answer('solve', problem, options) as ReturnType<Pool['solve']>,
    evaluate: (problem, sites, options) =>
      answer('evaluate', problem, options, sites) as ReturnType<Pool['evaluate']>,
    async submit(problem, options = {}) {
      const { signal, onProgress, forWorker } = checkCallOptions('solve', options);
      if (onProgress) throw new InputError('submit has no onProgress, as it does not wait. Use solve.');
      calls.admit('submit', signal);
      const job = packer.pack({ method: 'solve', problem, options: forWorker, reportsProgress: false });
      return calls.run(signal, (caller, stop) => caller.submit(job, stop.signal));
    },
    async result(id, options = {}) {
      checkId(id);
      checkRecord(options, 'result', '{ signal }');
      const { signal, ...rest } = options;
      refuseRest(rest, 'result', 'signal');
      checkSignal(signal);
      calls.admit('result', signal);
      return calls.run(signal, (caller, stop) => caller.result(id, stop.signal) as ReturnType<Pool['solve']>);
    },
    async cancel(id) {
      checkId(id);
      calls.admit('cancel');
      return calls.run(undefined, (caller) => caller.cancel(id));
    },
    close: () => calls.close(),
  };
}
