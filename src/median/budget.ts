/** Thrown to leave all phases at once. The best answer so far stands whenever it is. */
export class Stop {
  constructor(readonly timeIsUp: boolean) {}
}

/** Work between two looks at the clock: about a tenth of a millisecond. */
const CLOCK_INTERVAL = 100_000;

/** Counts work, in units of about a nanosecond, so that what rests on it is the same on every machine. */
export class Budget {
  work = 0;
  /** Milliseconds that evaluating an answer takes. That much is held back, for the last one. */
  evaluationTime = 0;
  private nextLook = 0;

  /** `deadline` is on the clock of `performance.now`. */
  constructor(private readonly deadline: number) {}

  spend(work: number): void {
    this.work += work;
    if (this.work < this.nextLook) return;
    this.nextLook = this.work + CLOCK_INTERVAL;
    this.needTime(0);
  }

  /** Stops unless a step that cannot be cut short, as long as this many evaluations, still fits. */
  needTime(evaluations: number): void {
    if (!this.hasTime(evaluations + 1)) throw new Stop(true);
  }

  hasTime(evaluations: number): boolean {
    return (
      this.deadline === Infinity || performance.now() + evaluations * this.evaluationTime < this.deadline
    );
  }
}
