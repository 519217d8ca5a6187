/** A solve that ends sooner needs no preview. */
const FIRST_MS = 250;
/** So that previews take little from the solve. */
const PAUSE_MS = 1500;

/** Shows the best sites so far as a whole plan, now and then, since a proof can take far longer than its answer. */
export class Preview {
  private readonly ended = new AbortController();
  private latest?: number[];
  private shown = '';
  private timer: number;

  /** `draw` must change nothing once its signal is aborted. */
  constructor(private readonly draw: (sites: number[], signal: AbortSignal) => Promise<void>) {
    this.timer = window.setTimeout(() => this.look(), FIRST_MS);
  }

  offer(sites: number[]): void {
    this.latest = sites;
  }

  end(): void {
    clearTimeout(this.timer);
    this.ended.abort();
  }

  private async look(): Promise<void> {
    const { latest, ended } = this;
    const isNew = latest !== undefined && latest.join() !== this.shown;
    if (isNew) {
      this.shown = latest.join();
      // The solve itself reports any fault of the problem.
      await this.draw(latest, ended.signal).catch(() => {});
    }
    if (!ended.signal.aborted) this.timer = window.setTimeout(() => this.look(), isNew ? PAUSE_MS : FIRST_MS);
  }
}
