import { byId } from './dom';
import { type Dataset, totalWeight } from './model';
import type { Network } from './plan';
import { type Goal, goalIn, type Question } from './question';

/** The slider's usual end. The field beside it takes any p. */
const SLIDER_END = 200;
/** Each step of a slider or a held arrow key would otherwise start a solve, and stop a worker. */
const SETTLE_MS = 200;

const roughly = (value: number): string => String(Number(value.toPrecision(2)));

function valueIn(field: HTMLInputElement): string | number | boolean | undefined {
  if (field.type === 'checkbox') return field.checked || undefined;
  if (field.type === 'text') return field.value.trim() || undefined;
  const isRate = field.name === 'rate';
  if (!field.validity.valid || (isRate && field.valueAsNumber === 0)) {
    const label = field.labels?.[0].textContent?.trim();
    throw new Error(`“${label}” must be a number ${isRate ? 'above' : 'of at least'} 0.`);
  }
  return field.value === '' ? undefined : field.valueAsNumber;
}

/** The goal, and the fields that go with it. */
export class QuestionForm {
  private readonly form = byId<HTMLFormElement>('question');
  private readonly choice = byId<HTMLSelectElement>('goal');
  private readonly field = byId<HTMLInputElement>('p');
  private readonly slider = byId<HTMLInputElement>('p-slider');
  private timer?: number;
  /** For fields that a newly chosen goal needs, so that it has an answer at once. */
  private suggestions: { reach?: string; openingCost?: string } = {};
  private readonly fields = this.form.elements as unknown as Record<keyof Question, HTMLInputElement>;
  private isOpeningCostSuggested = false;

  constructor(onChange: () => void) {
    const changeNow = (): void => {
      clearTimeout(this.timer);
      onChange();
    };
    const isStepped = (target: unknown): boolean =>
      target instanceof HTMLInputElement && (target.type === 'number' || target.type === 'range');
    this.form.addEventListener('input', ({ target }) => {
      if (target === this.fields.openingCost) this.isOpeningCostSuggested = false;
      if (!isStepped(target)) return;
      if (target === this.slider) this.field.value = this.slider.value;
      clearTimeout(this.timer);
      if (target === this.field && this.field.value === '') return;
      this.slider.value = this.field.value;
      this.timer = window.setTimeout(onChange, SETTLE_MS);
    });
    // Half of a column's name would be an error, so text waits until it is entered.
    this.form.addEventListener('change', ({ target }) => {
      if (target === this.choice || target === this.fields.openingCostColumn) this.showGoal();
      if (!isStepped(target)) changeNow();
    });
    this.form.addEventListener('submit', (event) => {
      event.preventDefault();
      changeNow();
    });
  }

  /** Undefined where the goal decides how many sites open. */
  get p(): number | undefined {
    return this.field.closest('[hidden]') ? undefined : this.typedP;
  }

  get typedP(): number {
    return Number(this.field.value);
  }

  setP(p: number): void {
    this.field.value = this.slider.value = String(p);
  }

  /** Throws if a field holds no valid number. */
  get question(): Question {
    const fields = [...this.form.querySelectorAll<HTMLInputElement>('input[name]')];
    const values = fields
      .filter((field) => !field.closest('[hidden]'))
      .map((field) => [field.name, valueIn(field)]);
    return { goal: this.choice.value as Goal, ...Object.fromEntries(values) };
  }

  /** Forgets the question that was asked of another file. */
  reset(dataset: Dataset): void {
    clearTimeout(this.timer);
    this.form.reset();
    this.suggestions = {};
    this.choice.value = goalIn(dataset);
    this.showGoal();
  }

  setSiteCount(siteCount: number, p: number): void {
    this.field.max = String(siteCount);
    this.slider.max = String(Math.min(siteCount, Math.max(SLIDER_END, 2 * p)));
    this.setP(p);
  }

  /** Takes values of the right size from an answer, unless the file has its own. */
  suggestFrom(
    { problem, clientCount }: Dataset,
    { serviceCost, unserved, sites }: Pick<Network, 'serviceCost' | 'unserved' | 'sites'>,
  ): void {
    // A rate changes the size of the costs.
    if (serviceCost === 0 || (this.choice.value === 'money' && this.fields.rate.valueAsNumber !== 1)) return;
    const mean = serviceCost / (totalWeight(problem.weights, clientCount) - unserved);
    this.suggestions = {
      reach: problem.objective === 'cover' ? undefined : String(problem.cutoff ?? roughly(2 * mean)),
      // On a map, one more site saves about this much, so about as many stay open.
      openingCost: problem.openingCosts === undefined ? roughly(serviceCost / (2 * sites.length)) : undefined,
    };
  }

  private showGoal(): void {
    const goal = this.choice.value;
    for (const part of this.form.querySelectorAll<HTMLElement>('[data-goals]'))
      part.hidden = !part.dataset.goals?.split(' ').includes(goal);
    const { reach, openingCost, openingCostColumn } = this.fields;
    if (goal === 'reach' || goal === 'cover') reach.value ||= this.suggestions.reach ?? '';
    // Left in place, a suggestion would fill a column's blank cells, or put a price on a count of sites.
    if (this.isOpeningCostSuggested) openingCost.value = '';
    this.isOpeningCostSuggested = goal === 'money' && !openingCost.value && !openingCostColumn.value;
    if (this.isOpeningCostSuggested) openingCost.value = this.suggestions.openingCost ?? '';
  }
}
