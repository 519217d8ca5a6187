// Connections to Redis that come back after a loss, and that give up with a clear error, never hang.
import type { Redis } from 'ioredis';
import type { Address } from './options';

const TICK_MS = 250;
/** A connection that has been silent for this many ticks is asked for a sign of life. */
const PING_TICKS = 2;
/** A first connection has no jobs to lose, so a server that does not answer is given up sooner. */
const FIRST_SECONDS = 5;

/** Silence is counted in ticks, not by the clock, so that a blocked event loop is not taken for a lost Redis. */
interface Connection {
  redis: Redis;
  bytesRead: number;
  silentTicks: number;
}

export interface LinkOptions {
  address: Address;
  /** Seconds of silence after which the link ends. */
  patience: number;
  /** Whether this Redis has answered before. If not, the first error ends the link. */
  isKnown: boolean;
  /** Called a few times a second while the link is busy. */
  onTick(): void;
  onEnd(error: Error): void;
}

/** Sends the commands of one turn of the event loop in one write, which is most of what a command costs. */
function gatherWrites(redis: Redis): void {
  const send = redis.sendCommand.bind(redis);
  redis.sendCommand = (...args) => {
    const { stream } = redis;
    if (stream?.writableCorked === 0) {
      stream.cork();
      process.nextTick(() => stream.uncork());
    }
    return send(...args);
  };
}

export class Link {
  patience: number;
  private readonly connections: Connection[] = [];
  private readonly guarded = new Set<(error: Error) => void>();
  private isKnown: boolean;
  private lastError?: Error;
  private ended?: Error;
  private timer?: NodeJS.Timeout;

  constructor(
    private readonly RedisClient: typeof Redis,
    private readonly options: LinkOptions,
  ) {
    this.patience = options.patience;
    this.isKnown = options.isKnown;
    this.setBusy(true);
  }

  /** Only a busy link keeps Node alive, watches for silence and reconnects. */
  setBusy(busy: boolean): void {
    if (busy && !this.ended) this.timer ??= setInterval(() => this.tick(), TICK_MS);
    else {
      clearInterval(this.timer);
      this.timer = undefined;
      if (this.connections.some(({ redis }) => redis.status !== 'ready')) this.close();
    }
  }

  /** Commands wait while the connection is down, and are sent when it is back. */
  async connect(): Promise<Redis> {
    const redis = new this.RedisClient({
      ...this.options.address.options,
      maxRetriesPerRequest: null,
      retryStrategy: (times) => (this.timer ? Math.min(50 * times, 500) : null),
      maxLoadingRetryTime: 500,
      disconnectTimeout: 100,
    });
    gatherWrites(redis);
    this.connections.push({ redis, bytesRead: 0, silentTicks: 0 });
    redis.on('connect', () => redis.stream.unref());
    redis.on('end', () => this.close());
    redis.on('error', (error: Error) => {
      this.lastError = error;
      // A wrong password or database does not mend itself.
      if (!this.isKnown || (error.name === 'ReplyError' && this.patience < Infinity)) this.giveUp();
    });
    redis.on('ready', () => {
      this.lastError = undefined;
    });
    await this.guard(new Promise((resolve) => redis.once('ready', resolve)));
    this.isKnown = true;
    return redis;
  }

  /** Rejects once the link ends, and in our words: the client's own errors hold whole commands. */
  guard<Result>(command: Promise<Result>): Promise<Result> {
    return new Promise((resolve, reject) => {
      if (this.ended) reject(this.ended);
      this.guarded.add(reject);
      command
        .then(resolve, (error) => reject(this.explain(error)))
        .finally(() => this.guarded.delete(reject));
    });
  }

  /** An error's message, with no password in it. Some servers repeat a command that they refuse. */
  describe(error: unknown): string {
    const { message, code } = error as NodeJS.ErrnoException;
    const { password } = this.options.address.options;
    const text = String(message || code || error).replace(/\.$/, '');
    return password ? text.replaceAll(password, '***') : text;
  }

  close(): void {
    this.end(new Error(`The connection to Redis at ${this.options.address.shown} was closed.`));
  }

  private explain(error: Error): Error {
    const what = error.name === 'ReplyError' ? 'refused' : 'cannot be reached';
    return new Error(`Redis at ${this.options.address.shown} ${what}: ${this.describe(error)}.`);
  }

  private tick(): void {
    const seconds = this.isKnown ? this.patience : Math.min(this.patience, FIRST_SECONDS);
    for (const connection of this.connections) {
      const { redis } = connection;
      const isReady = redis.status === 'ready';
      if (isReady && redis.stream.bytesRead !== connection.bytesRead) {
        connection.bytesRead = redis.stream.bytesRead;
        connection.silentTicks = 0;
      } else if (++connection.silentTicks > PING_TICKS + (1000 * seconds) / TICK_MS) {
        this.lastError ??= new Error(`no answer for ${seconds} s`);
        this.giveUp();
        return;
      } else if (isReady && connection.silentTicks % PING_TICKS === 0) redis.ping().catch(() => {});
    }
    this.options.onTick();
  }

  private giveUp(): void {
    this.end(this.explain(this.lastError as Error));
  }

  private end(error: Error): void {
    if (this.ended) return;
    this.ended = error;
    this.setBusy(false);
    for (const reject of this.guarded) reject(error);
    for (const { redis } of this.connections) redis.disconnect();
    this.options.onEnd(error);
  }
}
