// A job as it is stored. Large fields of its problem are parts: kept apart under their hash, for jobs to share.
import { createHash } from 'node:crypto';
import { METHODS, type Request } from '../worker/protocol';
import { isRecord } from '../worker/snapshot';
import { Allowance, damaged, decode, encode, MAX_JOB_BYTES } from './encoding';

/** Below this, sending a field with each job costs less than the commands that share it. */
const MIN_PART_BYTES = 1 << 14;

export type Job = Omit<Request, 'backend'>;

/** Names a part, and the field of the problem that it fills. */
export interface PartLabel {
  field: string;
  hash: string;
  size: number;
}

export interface Part {
  hash: string;
  bytes: Buffer;
}

export interface PackedJob {
  request: Buffer;
  parts: Part[];
}

export function hashOf(pieces: Uint8Array[]): string {
  const hash = createHash('sha256');
  for (const piece of pieces) hash.update(piece);
  return hash.digest('hex');
}

const sizeOf = (pieces: Uint8Array[]): number => pieces.reduce((sum, piece) => sum + piece.length, 0);

function holds(bytes: Buffer, pieces: Uint8Array[]): boolean {
  let end = 0;
  const isNext = (piece: Uint8Array): boolean => {
    end += piece.length;
    return bytes.subarray(end - piece.length, end).equals(piece);
  };
  return pieces.every(isNext) && end === bytes.length;
}

/** Takes jobs' bytes at once, as the caller may go on to change its arrays. A batch holds each part once. */
export class Packer {
  /** By field. Comparing with the last job's part is far quicker than hashing. */
  private readonly latest = new Map<string, WeakRef<Part>>();
  private readonly byHash = new Map<string, WeakRef<Part>>();
  private readonly forgetter = new FinalizationRegistry<string>((hash) => {
    if (!this.byHash.get(hash)?.deref()) this.byHash.delete(hash);
  });

  pack(job: Job): PackedJob {
    const allowance = new Allowance();
    const fields = isRecord(job.problem) ? Object.entries(job.problem) : [];
    const large = fields
      .map(([field, value]) => ({ field, pieces: encode(value, field, allowance) }))
      .filter(({ pieces }) => sizeOf(pieces) >= MIN_PART_BYTES);
    const blanks = Object.fromEntries(large.map(({ field }) => [field, undefined]));
    const problem = large.length > 0 ? { ...job.problem, ...blanks } : job.problem;
    encode(job.options, 'options', allowance);

    const parts = large.map(({ field, pieces }) => this.partOf(field, pieces));
    const labels = parts.map(({ hash, bytes }, k) => ({ field: large[k].field, hash, size: bytes.length }));
    return { request: Buffer.concat(encode({ ...job, problem, labels }, 'job', new Allowance())), parts };
  }

  private partOf(field: string, pieces: Uint8Array[]): Part {
    const latest = this.latest.get(field)?.deref();
    if (latest && holds(latest.bytes, pieces)) return latest;
    const hash = hashOf(pieces);
    let part = this.byHash.get(hash)?.deref();
    if (!part) {
      part = { hash, bytes: Buffer.concat(pieces) };
      this.byHash.set(hash, new WeakRef(part));
      this.forgetter.register(part, hash);
    }
    this.latest.set(field, new WeakRef(part));
    return part;
  }
}

const isLabel = (label: unknown): label is PartLabel =>
  isRecord(label) &&
  typeof label.field === 'string' &&
  typeof label.hash === 'string' &&
  /^[0-9a-f]{64}$/.test(label.hash) &&
  Number.isInteger(label.size) &&
  (label.size as number) > 0;

/** Checks the job's frame. Its problem and options are the solver's to check, as any input is. */
export async function unpack(request: Buffer, fetch: (label: PartLabel) => Promise<Buffer>): Promise<Job> {
  const stored = decode(request, 'The job');
  if (!isRecord(stored)) throw damaged('The job');
  const { problem, options, sites, reportsProgress, labels } = stored;
  const method = METHODS.find((known) => known === stored.method);
  const isSound =
    method !== undefined &&
    isRecord(options) &&
    Array.isArray(labels) &&
    labels.every(isLabel) &&
    // The slack is for the headers and padding, which the caller's allowance leaves out.
    labels.reduce((sum, { size }) => sum + size, 0) <= 2 * MAX_JOB_BYTES;
  if (!isSound) throw damaged('The job');

  const fields = await Promise.all(
    labels.map(async (label) => [label.field, decode(await fetch(label), `The job's ${label.field}`)]),
  );
  const whole = fields.length > 0 ? { ...(problem as object), ...Object.fromEntries(fields) } : problem;
  const job = { method, problem: whole, options, reportsProgress: reportsProgress === true };
  return method === 'evaluate' ? { ...job, sites: sites as Job['sites'] } : job;
}
