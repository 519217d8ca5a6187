import { byId, create, oncePerFrame, setText, svgElement } from './dom';
import { formatAmount, formatCount, formatServed } from './format';

export interface CurvePoint {
  cost: number;
  /** The share of all weight. */
  served: number;
}

interface Axes {
  /** Evenly spaced values of p. */
  range: number[];
  p?: number;
  /** Of the cost. */
  name: string;
  unit: string;
  isAboutServing: boolean;
}

const MARGIN = { left: 44, top: 8, bottom: 20 };
const STEPS: Record<string, number> = { ArrowLeft: -1, ArrowRight: 1, Home: -Infinity, End: Infinity };

/** The cost against p. Each p has a button, of the picture's height, that reads out its point and picks it. */
export class CurveView {
  readonly requestFrame = oncePerFrame(() => this.draw());
  private readonly box = byId('curve');
  private readonly picks = byId('curve-picks');
  private axes: Axes = { range: [], name: '', unit: '', isAboutServing: false };
  private buttons: HTMLButtonElement[] = [];
  private pointedAt?: number;
  private failure?: string;

  constructor(
    private readonly points: ReadonlyMap<number, CurvePoint>,
    onPick: (p: number) => void,
  ) {
    const { picks } = this;
    const pOf = (target: unknown): number | undefined =>
      target instanceof HTMLButtonElement ? Number(target.value) : undefined;
    picks.style.left = `${MARGIN.left}px`;
    picks.addEventListener('click', ({ target }) => {
      const p = pOf(target);
      if (p !== undefined) onPick(p);
    });
    for (const type of ['pointerover', 'focusin', 'pointerleave', 'focusout']) {
      picks.addEventListener(type, ({ target }) => {
        this.pointedAt = type === 'pointerover' || type === 'focusin' ? pOf(target) : undefined;
        this.requestFrame();
      });
    }
    picks.addEventListener('keydown', (event) => {
      if (!(event.key in STEPS)) return;
      event.preventDefault();
      const next = this.buttons.indexOf(event.target as HTMLButtonElement) + STEPS[event.key];
      this.buttons[Math.max(0, Math.min(this.buttons.length - 1, next))].focus();
    });
    new ResizeObserver(this.requestFrame).observe(this.box);
  }

  show(axes: Axes): void {
    const { range, p } = axes;
    const hadFocus = this.picks.contains(document.activeElement);
    if (range !== this.axes.range) {
      this.buttons = range.map((value) => Object.assign(create('button', ''), { type: 'button', value }));
      this.picks.replaceChildren(...this.buttons);
      this.pointedAt = undefined;
    }
    for (const [k, button] of this.buttons.entries()) {
      // One stop for the Tab key; the arrows do the rest.
      button.tabIndex = range[k] === p ? 0 : -1;
      button.setAttribute('aria-pressed', String(range[k] === p));
      if (hadFocus && range[k] === p) button.focus();
    }
    this.axes = axes;
    this.failure = undefined;
    this.requestFrame();
  }

  fail(message: string): void {
    this.failure = message;
    this.requestFrame();
  }

  private describe(p: number): string {
    const { name, unit, isAboutServing } = this.axes;
    const point = this.points.get(p);
    const sites = `${formatCount(p)} ${p === 1 ? 'site' : 'sites'}`;
    if (!point) return sites;
    if (isAboutServing || point.served < 1) return `${sites}: ${formatServed(point.served)} served`;
    return `${sites}: ${name.toLowerCase()} ${formatAmount(point.cost, 4)}${unit}`;
  }

  private draw(): void {
    const { range, p, name, isAboutServing } = this.axes;
    const known = range.flatMap((at) =>
      this.points.has(at) ? { at, ...(this.points.get(at) as CurvePoint) } : [],
    );
    // A cost falls when clients are left out, so only points that serve as many share a curve of costs.
    const most = Math.max(...known.map(({ served }) => served));
    const full = known.filter(({ served }) => served >= most - 1e-9);
    const showsServed = isAboutServing || (full.length < 2 && known.length > 1);
    const plotted = showsServed
      ? known.map(({ at, served }) => [at, served])
      : full.map(({ at, cost }) => [at, cost]);

    const [right, bottom] = [this.box.clientWidth, this.box.clientHeight - MARGIN.bottom];
    const values = plotted.map(([, value]) => value);
    const [low, high] = [Math.min(...values), Math.max(...values)];
    const x = (at: number): number =>
      MARGIN.left + ((right - MARGIN.left) * (range.indexOf(at) + 0.5)) / range.length;
    const y = (value: number): number =>
      bottom - (bottom - MARGIN.top) * (high > low ? (value - low) / (high - low) : 0.5);

    const parts: SVGElement[] = [];
    for (const value of plotted.length > 0 ? new Set([low, high]) : []) {
      const label = showsServed ? formatServed(value) : formatAmount(value, 3, 1e4);
      parts.push(
        svgElement('line', { x1: MARGIN.left, x2: right, y1: y(value), y2: y(value) }),
        svgElement('text', { x: MARGIN.left - 4, y: y(value) + 4, 'text-anchor': 'end' }, label),
      );
    }
    for (const [k, at] of range.entries()) {
      if (k % Math.ceil(range.length / 6) === 0)
        parts.push(svgElement('text', { x: x(at), y: bottom + 17, 'text-anchor': 'middle' }, String(at)));
      this.buttons[k].ariaLabel = this.describe(at);
    }
    parts.push(
      svgElement('polyline', { points: plotted.map(([at, value]) => `${x(at)},${y(value)}`).join(' ') }),
    );
    for (const [at, value] of plotted)
      parts.push(svgElement('circle', { cx: x(at), cy: y(value), r: at === p ? 4.5 : 2 }));
    for (const { at } of showsServed ? [] : known.filter((point) => !full.includes(point)))
      parts.push(svgElement('circle', { class: 'short', cx: x(at), cy: MARGIN.top, r: 2.5 }));
    byId('curve-picture').replaceChildren(...parts);

    const title =
      range.length > 0 ? `${showsServed ? 'Demand served' : name} by number of sites. Pick one.` : '';
    setText(
      'curve-title',
      this.pointedAt === undefined ? (this.failure ?? title) : this.describe(this.pointedAt),
    );
  }
}
