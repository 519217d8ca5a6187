import { byId, oncePerFrame, svgElement } from './dom';
import { formatAmount, formatSeconds } from './format';

export interface Sample {
  seconds: number;
  cost: number;
  lowerBound: number;
}

const MARGIN = { left: 58, right: 4, top: 7, bottom: 20 };

/** The first bounds are far too low to share an axis with the costs, so the axis stops short of them. */
function rangeOf(samples: Sample[]): [number, number] {
  const { lowerBound } = samples[samples.length - 1];
  const top = samples.reduce((most, { cost }) => Math.max(most, cost), lowerBound);
  const reach = Math.max(2 * (top - lowerBound), 0.002 * top) || 1;
  // A cost can rise, as more clients are served.
  const bottom = samples.reduce((least, { cost }) => Math.min(least, cost), lowerBound - reach);
  return [Math.max(0, bottom), top || 1];
}

/** The cost coming down and its bound coming up, against time. */
export class Chart {
  private readonly box = byId('chart');
  private readonly requestFrame = oncePerFrame(() => this.draw());
  private samples: Sample[] = [];

  constructor() {
    new ResizeObserver(this.requestFrame).observe(this.box);
  }

  clear(): void {
    this.samples = [];
    this.requestFrame();
  }

  add(sample: Sample): void {
    this.samples.push(sample);
    this.requestFrame();
  }

  private draw(): void {
    const { samples } = this;
    const paths = { cost: '', bound: '', gap: '' };
    const axes: SVGElement[] = [];
    if (samples.length > 0) {
      const [right, bottom] = [this.box.clientWidth - MARGIN.right, this.box.clientHeight - MARGIN.bottom];
      const [low, high] = rangeOf(samples);
      const end = samples[samples.length - 1].seconds || 1e-3;
      const x = (seconds: number): number => MARGIN.left + ((right - MARGIN.left) * seconds) / end;
      const y = (value: number): number =>
        bottom - ((bottom - MARGIN.top) * Math.max(0, value - low)) / (high - low);
      // Each value holds until the next report, so the lines are steps.
      const steps = (key: 'cost' | 'lowerBound'): string[] =>
        samples.flatMap((sample, k) =>
          [sample, samples[k + 1] ?? sample].map(
            ({ seconds }) => `${x(seconds).toFixed(1)},${y(sample[key]).toFixed(1)}`,
          ),
        );
      const [costs, bounds] = [steps('cost'), steps('lowerBound')];
      paths.cost = `M${costs.join(' ')}`;
      // A bound below the axis has no line: it comes up into view.
      const firstInView = samples.findIndex(({ lowerBound }) => lowerBound >= low);
      paths.bound = `M${bounds.slice(Math.max(0, 2 * firstInView - 1)).join(' ')}`;
      paths.gap = `${paths.cost} ${bounds.reverse().join(' ')}Z`;

      for (const value of [low, (low + high) / 2, high]) {
        axes.push(
          svgElement('line', { x1: MARGIN.left, x2: right, y1: y(value), y2: y(value) }),
          svgElement(
            'text',
            { x: MARGIN.left - 6, y: y(value) + 4, 'text-anchor': 'end' },
            formatAmount(value, 4),
          ),
        );
      }
      for (const [k, anchor] of ['start', 'middle', 'end'].entries()) {
        const seconds = (k * end) / 2;
        axes.push(
          svgElement(
            'text',
            { x: x(seconds), y: bottom + 16, 'text-anchor': anchor },
            k ? formatSeconds(seconds) : '0',
          ),
        );
      }
    }
    for (const [name, path] of Object.entries(paths)) byId(`chart-${name}`).setAttribute('d', path);
    byId('chart-axes').replaceChildren(...axes);
  }
}
