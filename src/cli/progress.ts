import type { Progress } from '../index';
import { figure, percent } from './text';

/** Milliseconds. A short run shows nothing. */
const FIRST_DRAW = 500;
const REDRAW = 200;
const ERASE = '\r\x1b[K';

/** One line on a terminal that shows how a long run is going. Elsewhere it is silent. */
export class ProgressLine {
  private readonly start = performance.now();
  private readonly timer?: NodeJS.Timeout;
  private text = '';
  private drawn = false;

  constructor() {
    if (process.stderr.isTTY && process.env.TERM !== 'dumb')
      this.timer = setInterval(() => this.draw(), REDRAW);
  }

  show(p: number | undefined, best?: Progress): void {
    this.text = `${p === undefined ? '' : `p = ${p}  `}${best?.phase ?? 'descent'}`;
    if (!best) return;
    this.text += `  cost ${figure(best.cost, 2)}`;
    if (best.unserved > 0) this.text += `  unserved ${figure(best.unserved, 2)}`;
    else if (best.cost > 0) this.text += `  gap ${percent(Math.max(0, 1 - best.lowerBound / best.cost))}`;
    this.text += '  (Ctrl-C takes this answer)';
  }

  stop(): void {
    clearInterval(this.timer);
    if (this.drawn) process.stderr.write(ERASE);
  }

  private draw(): void {
    const elapsed = performance.now() - this.start;
    if (elapsed < FIRST_DRAW) return;
    this.drawn = true;
    const line = `${(elapsed / 1000).toFixed(1)} s  ${this.text}`;
    process.stderr.write(ERASE + line.slice(0, (process.stderr.columns || 80) - 1));
  }
}
