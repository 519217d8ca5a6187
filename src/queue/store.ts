// What we keep in Redis beside BullMQ, whose jobs are mere tickets: it would copy large values, and expires none.
//
//   comatroid:NAME:job:ID       a hash: `request`, `parts` and `tries` until the job ends, then `outcome`
//   comatroid:NAME:part:HASH    a hash of numbered chunks, and `claimed`, by which it can expire while it has none
//   comatroid:NAME:users:HASH   the ids of the jobs that still need the part
//
// Every key expires. Each change is one script or command, so that a process may die between any two.
import type { Redis } from 'ioredis';
import { damaged, UnreadableError } from './encoding';
import { hashOf, type PackedJob, type Part, type PartLabel } from './job';
import type { Link } from './link';

/** How often a job is started before it is given up. */
export const TRIES = 3;
/** For how long a job may wait for a worker. */
const WAIT_DAYS = 7;
const WAIT_MS = WAIT_DAYS * 86_400_000;
/** For how long what no job needs is kept. A part stays for a caller that sends its scenarios one by one. */
export const LINGER_SECONDS = 60;
/** Parts travel in chunks, so that no command holds up Redis, or a lock's renewal behind it, for long. */
const CHUNK_BYTES = 1 << 20;
const CHUNKS_AT_ONCE = 4;

export const expired = (): UnreadableError =>
  new UnreadableError(`The job's data is gone from Redis. It is kept for ${WAIT_DAYS} days, unless evicted.`);

/** All that BullMQ holds of a job. */
export interface Ticket {
  version: number;
  /** Seconds for which the outcome is kept. */
  keep: number;
}

const PRELUDE = `
  local call, prefix, id = redis.call, ARGV[1], ARGV[2]
  local job = prefix .. 'job:' .. id
  local function hasEnded() return call('HEXISTS', job, 'outcome') == 1 end
  local function parts() return string.gmatch(call('HGET', job, 'parts') or '', '%x+') end
  local function keepPart(hash, ms)
    call('PEXPIRE', prefix .. 'part:' .. hash, ms)
    call('PEXPIRE', prefix .. 'users:' .. hash, ms)
  end`;

// A full Redis refuses a script only at its first write. Those that lead to freeing memory start with one that it allows.
const SCRIPTS = {
  comatroidOpen: `
    local chunks = {}
    if hasEnded() then return chunks end
    call('HSET', job, 'request', ARGV[3], 'parts', ARGV[4])
    call('PEXPIRE', job, ${WAIT_MS})
    for hash in parts() do
      call('SADD', prefix .. 'users:' .. hash, id)
      call('HSET', prefix .. 'part:' .. hash, 'claimed', '')
      keepPart(hash, ${WAIT_MS})
      table.insert(chunks, call('HLEN', prefix .. 'part:' .. hash) - 1)
    end
    return chunks`,
  comatroidBegin: `
    if hasEnded() then return 0 end
    if call('PEXPIRE', job, ${WAIT_MS}) == 0 then return {} end
    for hash in parts() do keepPart(hash, ${WAIT_MS}) end
    return { call('HINCRBY', job, 'tries', 1), call('HGET', job, 'request') }`,
  comatroidRefund: `
    if call('HEXISTS', job, 'tries') == 1 then call('HINCRBY', job, 'tries', -1) end`,
  comatroidFinish: `
    if hasEnded() then return 0 end
    for hash in parts() do
      if call('SREM', prefix .. 'users:' .. hash, id) == 1 and call('EXISTS', prefix .. 'users:' .. hash) == 0 then
        keepPart(hash, math.min(tonumber(ARGV[4]), ${1000 * LINGER_SECONDS}))
      end
    end
    call('DEL', job)
    call('HSET', job, 'outcome', ARGV[3])
    call('PEXPIRE', job, ARGV[4])
    call('PUBLISH', job, '')
    return 1`,
  comatroidOver: `
    local over = {}
    for k = 3, #ARGV do
      if call('EXISTS', ARGV[2] .. ARGV[k]) == 0 or call('HEXISTS', prefix .. 'job:' .. ARGV[k], 'outcome') == 1 then
        table.insert(over, ARGV[k])
      end
    end
    return over`,
};
type Script = keyof typeof SCRIPTS;
type Argument = string | number | Buffer;

const chunksIn = (bytes: number): number => Math.ceil(bytes / CHUNK_BYTES);

export class Store {
  private readonly prefix: string;

  constructor(
    private readonly link: Link,
    private readonly redis: Redis,
    private readonly name: string,
  ) {
    this.prefix = `comatroid:${name}:`;
    for (const [script, body] of Object.entries(SCRIPTS)) {
      redis.defineCommand(script, { numberOfKeys: 0, lua: PRELUDE + body });
    }
  }

  /** The job's key, and the channel that carries its progress, then an empty message at its end. */
  keyOf(id: string): string {
    return `${this.prefix}job:${id}`;
  }

  /** Stores a job's request, claims its parts, and gives those that Redis lacks. */
  async open(id: string, { request, parts }: PackedJob): Promise<Part[]> {
    const hashes = parts.map(({ hash }) => hash).join(' ');
    const chunks = await this.run<number[]>('comatroidOpen', id, request, hashes);
    return parts.filter(({ bytes }, k) => chunks[k] !== chunksIn(bytes.length));
  }

  async putPart({ hash, bytes }: Part, signal: AbortSignal): Promise<void> {
    const key = this.partKeyOf(hash);
    await this.eachChunk(bytes.length, (chunk) => {
      signal.throwIfAborted();
      const piece = bytes.subarray(chunk * CHUNK_BYTES, (chunk + 1) * CHUNK_BYTES);
      // No script, as Lua would copy and hash the bytes. The expiry is for a Redis that has lost the claim.
      return Promise.all([this.redis.hset(key, chunk, piece), this.redis.pexpire(key, WAIT_MS)]);
    });
  }

  async getPart({ field, hash, size }: PartLabel): Promise<Buffer> {
    const key = this.partKeyOf(hash);
    const chunks = await this.eachChunk(size, (chunk) => this.redis.hgetBuffer(key, String(chunk)));
    if (!chunks.every((chunk) => chunk !== null)) throw expired();
    if (hashOf(chunks) !== hash) throw damaged(`The job's ${field}`);
    return Buffer.concat(chunks);
  }

  /** Counts a try. Undefined if the job has ended. */
  async begin(id: string): Promise<{ tries: number; request: Buffer } | undefined> {
    const reply = await this.run<0 | [number?, Buffer?]>('comatroidBegin', id);
    if (reply === 0) return undefined;
    const [tries, request] = reply;
    if (!tries || !request) throw expired();
    return { tries, request };
  }

  /** Takes back a try that ended through no fault of the job. */
  async refund(id: string): Promise<void> {
    await this.run('comatroidRefund', id);
  }

  async report(id: string, progress: Buffer): Promise<void> {
    await this.link.guard(this.redis.publish(this.keyOf(id), progress));
  }

  /** The first outcome stands. False if this one was not the first. */
  async finish(id: string, outcome: Buffer, keep: number): Promise<boolean> {
    return (await this.run('comatroidFinish', id, outcome, Math.ceil(1000 * keep))) === 1;
  }

  outcome(id: string): Promise<Buffer | null> {
    return this.link.guard(this.redis.hgetBuffer(this.keyOf(id), 'outcome'));
  }

  async shorten(id: string, keep: number): Promise<void> {
    await this.link.guard(this.redis.pexpire(this.keyOf(id), Math.ceil(1000 * keep)));
  }

  /** Those of the jobs that have an outcome, or will get none as their ticket is gone. */
  async over(ids: string[]): Promise<string[]> {
    return (await this.run<Buffer[]>('comatroidOver', `bull:${this.name}:`, ...ids)).map(String);
  }

  private async eachChunk<Reply>(bytes: number, send: (chunk: number) => Promise<Reply>): Promise<Reply[]> {
    const replies: Reply[] = [];
    while (replies.length < chunksIn(bytes)) {
      const length = Math.min(CHUNKS_AT_ONCE, chunksIn(bytes) - replies.length);
      const sent = Array.from({ length }, (_, k) => send(replies.length + k));
      replies.push(...(await this.link.guard(Promise.all(sent))));
    }
    return replies;
  }

  private partKeyOf(hash: string): string {
    return `${this.prefix}part:${hash}`;
  }

  private run<Reply>(script: Script, ...args: Argument[]): Promise<Reply> {
    const scripts = this.redis as unknown as Record<
      `${Script}Buffer`,
      (...args: Argument[]) => Promise<Reply>
    >;
    return this.link.guard(scripts[`${script}Buffer`](this.prefix, ...args));
  }
}
