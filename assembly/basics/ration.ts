import { Clock } from './budget';

/** Keeps a side task, such as searching, to a share of the work that has been done since now. */
export class Ration {
  private start: f64;
  private spent: f64 = 0;
  private began: f64 = 0;

  constructor(
    private clock: Clock,
    private share: f64,
  ) {
    this.start = clock.work;
  }

  /** Whether the task may run now. If so, `end` must follow it. */
  begin(): boolean {
    this.began = this.clock.work;
    return this.spent <= this.share * (this.clock.work - this.start);
  }

  end(): void {
    this.spent += this.clock.work - this.began;
  }
}
