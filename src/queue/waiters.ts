// Tells callers of their jobs' progress and end. Messages are quick but can be missed, so it also asks in turn.
import type { Redis } from 'ioredis';
import type { Link } from './link';
import type { Store } from './store';

/** Jobs asked after at each tick: about half a millisecond of Redis's time, however long the batch. */
const SWEEP_SIZE = 200;

export interface Waiter {
  onProgress?(bytes: Buffer): void;
  /** Ends the wait early. */
  signal: AbortSignal;
  /** Runs once no message can be missed, and says whether the job is over already. */
  prepare(): Promise<boolean>;
}

interface Listener extends Pick<Waiter, 'onProgress'> {
  wake(): void;
}

export class Waiters {
  private readonly byChannel = new Map<string, Set<Listener>>();
  /** Jobs that Redis should have, the longest unasked first. */
  private readonly rota = new Set<string>();
  private isSweeping = false;

  constructor(
    private readonly link: Link,
    private readonly subscriber: Redis,
    private readonly store: Store,
  ) {
    subscriber.on('messageBuffer', (channel: Buffer, message: Buffer) => this.tell(String(channel), message));
  }

  /** Resolves when the job is over or the signal aborts, and rejects when the link ends. */
  async wait(id: string, { onProgress, signal, prepare }: Waiter): Promise<void> {
    const channel = this.store.keyOf(id);
    const listener: Listener = { onProgress, wake: () => {} };
    const woken = new Promise<void>((resolve) => {
      listener.wake = resolve;
    });
    signal.addEventListener('abort', listener.wake);
    const listeners = this.byChannel.get(channel) ?? new Set();
    this.byChannel.set(channel, listeners.add(listener));
    try {
      await this.link.guard(this.subscriber.subscribe(channel));
      if ((await prepare()) || signal.aborted) return;
      this.rota.add(id);
      await this.link.guard(woken);
    } finally {
      listeners.delete(listener);
      if (listeners.size === 0) {
        this.byChannel.delete(channel);
        this.rota.delete(id);
        this.subscriber.unsubscribe(channel).catch(() => {});
      }
    }
  }

  async sweep(): Promise<void> {
    if (this.isSweeping || this.rota.size === 0) return;
    const ids: string[] = [];
    for (const id of this.rota) if (ids.push(id) === SWEEP_SIZE) break;
    for (const id of ids) {
      this.rota.delete(id);
      this.rota.add(id);
    }
    this.isSweeping = true;
    // If it fails, the next tick asks again.
    const over = await this.store.over(ids).catch(() => []);
    this.isSweeping = false;
    for (const id of over) this.tell(this.store.keyOf(id));
  }

  private tell(channel: string, message?: Buffer): void {
    for (const listener of this.byChannel.get(channel) ?? []) {
      if (message?.length) listener.onProgress?.(message);
      else listener.wake();
    }
  }
}
