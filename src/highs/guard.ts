// HiGHS can go for seconds without a look at the clock, or take its thread down. Then the last standby is the result.
import type { LocationSolution } from '../types';
import type { Platform, Reply, Request, Thread, ThreadListener } from '../worker/protocol';
import type { HighsRequest, StandbyReply } from './protocol';
import type { Standby } from './solve';

/** Milliseconds past the time limit in which HiGHS may still return by itself. */
const GRACE = 100;
/** A timer cannot wait longer. */
const LONGEST_WAIT = 2 ** 31 - 1;

type Compile = () => Promise<WebAssembly.Module | undefined>;

/** To the pool it is one thread, though it may end its worker and start another. */
class GuardedThread implements Thread {
  private worker?: Thread;
  private standby?: Standby;
  private timer?: ReturnType<typeof setTimeout>;
  private hasRunHighs = false;

  constructor(
    private readonly platform: Platform,
    private readonly compile: Compile,
    private readonly listener: ThreadListener,
  ) {}

  send(request: Request, transfer: ArrayBuffer[]): void {
    const startedAt = Date.now();
    const worker = this.worker ?? this.start();
    (request.options.effort === 'exact' ? this.compile() : Promise.resolve(undefined))
      .then((binary) => {
        const whole: HighsRequest = { ...request, binary, startedAt };
        if (this.worker === worker) worker.send(whole, transfer);
      })
      .catch((error) => this.listener.onDeath(error));
  }

  keepAlive(busy: boolean): void {
    this.worker?.keepAlive(busy);
  }

  async stop(): Promise<unknown> {
    const { worker } = this;
    this.worker = undefined;
    this.hasRunHighs = false;
    this.watch(undefined);
    return worker?.stop();
  }

  private start(): Thread {
    const worker: Thread = this.platform.startThread({
      onReply: (reply) => {
        if (this.worker === worker) this.receive(reply);
      },
      onDeath: (error) => {
        if (this.worker !== worker) return;
        if (this.standby) this.settle(this.standby.solution);
        else this.listener.onDeath(error);
      },
    });
    this.worker = worker;
    return worker;
  }

  private receive(reply: Reply | StandbyReply): void {
    if (reply.type === 'standby') {
      this.hasRunHighs = true;
      this.watch(reply.standby);
    } else if (reply.type === 'solution' && this.hasRunHighs) this.settle(reply.solution as LocationSolution);
    else this.listener.onReply(reply);
  }

  private watch(standby: Standby | undefined): void {
    clearTimeout(this.timer);
    this.standby = standby;
    if (!standby || standby.timeLeft + GRACE > LONGEST_WAIT) return;
    const { solution, timeLeft } = standby;
    const status = solution.status === 'optimal' ? 'optimal' : 'time-limit';
    this.timer = setTimeout(() => this.settle({ ...solution, status }), Math.max(0, timeLeft + GRACE));
  }

  /** Ends the worker too, since an idle one would hold on to all the memory that HiGHS took. */
  private settle(solution: LocationSolution): void {
    void this.stop();
    this.listener.onReply({ type: 'solution', solution });
  }
}

export const guarded = (platform: Platform, compile: Compile): Platform => ({
  cores: platform.cores,
  startThread: (listener) => new GuardedThread(platform, compile, listener),
});
