import type { LocationProblem, Progress } from 'comatroid/worker';
import { Chart } from './chart';
import { byId, setAvailable, setText } from './dom';
import { formatAmount, formatChange, formatGap, formatSeconds, formatServed, formatShare } from './format';
import { type Dataset, totalWeight, unitOf } from './model';
import type { Measured } from './plan';
import type { Goal } from './question';
import { changesBetween, type Score, scoreOf } from './score';
import { gapOf, type Outcome } from './solver';

type State = 'busy' | 'done' | 'stopped';

const ENDINGS: Record<Outcome['status'], string> = {
  optimal: 'Proven optimal in',
  finished: 'Solved in',
  'time-limit': 'Stopped after',
  cancelled: 'Cancelled after',
};

/** The element that shows each figure. */
const FIGURES: Record<keyof Score, string> = {
  cost: 'cost',
  sites: 'site-count',
  served: 'served',
  mean: 'mean',
  longest: 'longest',
};

/** A question as it was put to the library. */
export interface Asked {
  dataset: Dataset;
  goal: Goal;
  model: LocationProblem;
}

export function costName({ goal, model }: Asked): string {
  if (goal === 'longest') return 'Longest trip';
  if (goal === 'cover') return model.openingCosts === undefined ? 'Sites needed' : 'Opening costs';
  return goal === 'money' ? 'Total cost' : 'Total travel';
}

/** The figures of the best answer beside today's, their chart, and the state of the solve. */
export class AnswerPanel {
  private readonly chart = new Chart();
  private asked?: Asked;
  private weight = 0;
  private best?: Score;
  private answer?: Measured;
  private today?: Measured;

  /** With no question, it waits for a file. */
  begin(asked?: Asked): void {
    this.asked = asked;
    this.best = this.answer = undefined;
    if (asked) {
      this.weight = totalWeight(asked.model.weights, asked.dataset.clientCount);
      setText('cost-name', costName(asked));
    }
    this.chart.clear();
    this.showProof('–', '');
    setText('warning', '');
    this.setStatus('busy', asked ? 'Solving…' : 'Reading…');
    this.showFigures();
  }

  progress(best: Omit<Progress, 'phase'>, seconds: number, gap = gapOf(best)): void {
    const { cost, lowerBound, unserved } = best;
    this.best = scoreOf(best, this.weight);
    this.showFigures();
    this.showProof(gap === undefined ? '–' : formatGap(gap), `bound ${formatAmount(lowerBound)}`);
    setText('warning', unserved > 0 ? this.warningOf(unserved / this.weight) : '');
    this.chart.add({ seconds, cost, lowerBound });
  }

  finish(outcome: Outcome & Measured): void {
    const { status, seconds, gap, unserved, unservedBound = unserved } = outcome;
    this.answer = outcome;
    this.progress(outcome, seconds, status === 'optimal' ? 0 : gap);
    // Serving more comes first, so until that is settled the proof is about weight, not cost.
    if (status !== 'optimal' && unserved > unservedBound) {
      const most = this.weight - unservedBound;
      this.showProof(
        formatGap((unserved - unservedBound) / most),
        `≤ ${formatServed(most / this.weight, 'ceil')} served`,
      );
    }
    this.setStatus(
      status === 'cancelled' ? 'stopped' : 'done',
      `${ENDINGS[status]} ${formatSeconds(seconds)}`,
    );
  }

  stop(status: string, reason = ''): void {
    setText('warning', reason);
    this.setStatus('stopped', status);
  }

  /** `today` must have been scored under the model that was last asked. */
  compareWith(today: Measured | undefined): void {
    this.today = today;
    this.showFigures();
  }

  private warningOf(share: number): string {
    const { goal, model } = this.asked as Asked;
    if (goal === 'reach') return '';
    const why =
      model.capacities === undefined
        ? 'no open site can reach it'
        : 'no open site that can reach it has room';
    const amount = share < 0.0005 ? 'Under 0.1%' : formatShare(share);
    return `${amount} of the demand is not served: ${why}. The costs leave it out.`;
  }

  private showProof(gap: string, bound: string): void {
    setText('gap', gap);
    setText('bound', bound);
  }

  private showFigures(): void {
    const { asked, best, answer } = this;
    const today = this.today && scoreOf(this.today, this.weight);
    const unit = asked ? unitOf(asked.dataset) : '';
    const trip = (value: number): string => formatAmount(value, 4) + unit;
    const formats: Record<keyof Score, (value: number) => string> = {
      cost: asked?.goal === 'longest' ? trip : formatAmount,
      sites: formatAmount,
      served: formatServed,
      mean: trip,
      longest: trip,
    };
    const name = asked && costName(asked);
    const isIdle: Partial<Record<keyof Score, boolean>> = {
      sites: name === 'Sites needed' || !(today || asked?.goal === 'cover' || asked?.goal === 'money'),
      served: asked?.goal !== 'reach' && [best, today].every((score) => (score?.served ?? 1) === 1),
      longest: name === 'Longest trip' || asked?.goal === 'reach',
    };
    for (const [figure, id] of Object.entries(FIGURES) as [keyof Score, string][]) {
      const [now, before] = [best?.[figure], today?.[figure]];
      setText(id, now === undefined ? '–' : formats[figure](now));
      byId(id).title = String(now ?? '');
      setText(`${id}-today`, before === undefined ? '' : `today ${formats[figure](before)}`);
      // Costs of serving different clients do not compare.
      const compares = figure !== 'sites' && figure !== 'served' && best?.served === today?.served;
      setText(`${id}-change`, compares && before && now !== undefined ? formatChange(now / before - 1) : '');
      (byId(id).parentElement as HTMLElement).hidden = isIdle[figure] ?? false;
    }
    setText(
      'changes',
      asked && answer && this.today ? changesBetween(this.today, answer, asked.dataset.siteIds) : '',
    );
  }

  private setStatus(state: State, text: string): void {
    byId('status').dataset.state = state;
    setText('status', text);
    setAvailable('cancel', state === 'busy' && this.asked !== undefined);
    byId('map').classList.toggle('stale', state === 'busy');
  }
}
