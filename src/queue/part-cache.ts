import { MAX_JOB_BYTES } from './encoding';
import type { PartLabel } from './job';

/** Enough for a batch that takes turns among some matrices, and little for one whose matrices all differ. */
const MAX_PARTS = 16;

/** The parts that a worker used last, so that it fetches the matrix of a batch once. */
export class PartCache {
  /** The least recently used come first. */
  private readonly parts = new Map<string, { size: number; bytes: Promise<Buffer> }>();

  constructor(private readonly fetch: (label: PartLabel) => Promise<Buffer>) {}

  get(label: PartLabel): Promise<Buffer> {
    const { hash, size } = label;
    let part = this.parts.get(hash);
    if (!part) {
      part = { size, bytes: this.fetch(label) };
      part.bytes.catch(() => this.parts.delete(hash));
    }
    this.parts.delete(hash);
    this.makeRoom(size);
    this.parts.set(hash, part);
    return part.bytes;
  }

  private makeRoom(wanted: number): void {
    let bytes = [...this.parts.values()].reduce((sum, { size }) => sum + size, wanted);
    for (const [hash, { size }] of this.parts) {
      if (bytes <= MAX_JOB_BYTES && this.parts.size < MAX_PARTS) return;
      this.parts.delete(hash);
      bytes -= size;
    }
  }
}
