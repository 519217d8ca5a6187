import type { Progress } from 'comatroid/worker';
import { Chart } from './chart';
import { byId, setAvailable, setText } from './dom';
import { formatAmount, formatGap, formatSeconds, formatShare } from './format';
import { type Dataset, totalWeight } from './model';
import { gapOf, type Outcome } from './solver';

type State = 'busy' | 'done' | 'stopped';

const ENDINGS: Record<Outcome['status'], string> = {
  optimal: 'Proven optimal in',
  finished: 'Solved in',
  'time-limit': 'Stopped after',
  cancelled: 'Cancelled after',
};

/** The figures of the best answer, their chart, and the state of the solve. */
export class AnswerPanel {
  private readonly chart = new Chart();
  private weight = 0;
  private unit = '';

  begin(dataset: Dataset): void {
    const { costs } = dataset.problem;
    this.weight = totalWeight(dataset);
    this.unit = 'metric' in costs && costs.metric === 'haversine' ? ' km' : '';
    this.chart.clear();
    for (const id of ['cost', 'bound', 'gap', 'mean']) setText(id, '–');
    setText('warning', '');
    this.setStatus('busy', 'Solving…');
  }

  progress(best: Omit<Progress, 'phase'>, seconds: number, gap = gapOf(best)): void {
    const { cost, lowerBound, unserved } = best;
    const served = this.weight - unserved;
    setText('cost', formatAmount(cost));
    byId('cost').title = String(cost);
    setText('bound', formatAmount(lowerBound));
    byId('bound').title = String(lowerBound);
    setText('gap', gap === undefined ? '–' : formatGap(gap));
    setText('mean', served > 0 ? formatAmount(cost / served, 4) + this.unit : '–');
    const lost = `${formatAmount(unserved)} (${formatShare(unserved / this.weight)})`;
    setText(
      'warning',
      unserved > 0 ? `No open site can serve a weight of ${lost}. The cost leaves it out.` : '',
    );
    this.chart.add({ seconds, cost, lowerBound });
  }

  finish(outcome: Outcome): void {
    const { status, seconds, gap } = outcome;
    this.progress(outcome, seconds, status === 'optimal' ? 0 : gap);
    this.setStatus(
      status === 'cancelled' ? 'stopped' : 'done',
      `${ENDINGS[status]} ${formatSeconds(seconds)}`,
    );
  }

  stop(status: string, reason = ''): void {
    setText('warning', reason);
    this.setStatus('stopped', status);
  }

  private setStatus(state: State, text: string): void {
    byId('status').dataset.state = state;
    setText('status', text);
    setAvailable('cancel', state === 'busy');
    byId('map').classList.toggle('stale', state === 'busy');
  }
}
