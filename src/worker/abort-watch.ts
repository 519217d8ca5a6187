/** Listens once to each signal, however many jobs share it: Node warns of a leak past ten listeners. */
export class AbortWatch<Job> {
  private readonly watched = new Map<AbortSignal, { jobs: Set<Job>; listener(): void }>();

  constructor(private readonly onAbort: (jobs: Job[], reason: unknown) => void) {}

  add(signal: AbortSignal, job: Job): void {
    let entry = this.watched.get(signal);
    if (!entry) {
      const jobs = new Set<Job>();
      entry = { jobs, listener: () => this.onAbort([...jobs], signal.reason) };
      this.watched.set(signal, entry);
      signal.addEventListener('abort', entry.listener);
    }
    entry.jobs.add(job);
  }

  delete(signal: AbortSignal, job: Job): void {
    const entry = this.watched.get(signal);
    if (!entry?.jobs.delete(job) || entry.jobs.size > 0) return;
    signal.removeEventListener('abort', entry.listener);
    this.watched.delete(signal);
  }
}
