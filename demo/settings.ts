import type { Effort } from 'comatroid/worker';
import { byId, setText } from './dom';
import { formatSeconds } from './format';
import type { Backend } from './solver';

/** The slider's usual end. The field beside it takes any p. */
const SLIDER_END = 200;
/** Each step of a slider or a held arrow key would otherwise start a solve, and stop a worker. */
const SETTLE_MS = 200;

/** The form for p, the effort and the back end. */
export class Settings {
  private readonly form = byId<HTMLFormElement>('settings');
  private readonly field = byId<HTMLInputElement>('p');
  private readonly slider = byId<HTMLInputElement>('p-slider');
  private timer?: number;
  private timedQuestion?: string;

  constructor(onSolve: () => void) {
    this.form.addEventListener('input', ({ target }) => {
      if (target === this.slider) this.field.value = this.slider.value;
      clearTimeout(this.timer);
      if (this.field.value === '') return;
      this.slider.value = this.field.value;
      if (target === this.slider || target === this.field) this.timer = window.setTimeout(onSolve, SETTLE_MS);
      else onSolve();
    });
    this.form.addEventListener('submit', (event) => {
      event.preventDefault();
      clearTimeout(this.timer);
      onSolve();
    });
  }

  get p(): number {
    return Number(this.field.value);
  }

  set p(p: number) {
    this.field.value = this.slider.value = String(p);
  }

  get effort(): Effort {
    return new FormData(this.form).get('effort') as Effort;
  }

  get backend(): Backend {
    return new FormData(this.form).get('backend') as Backend;
  }

  reset(siteCount: number, p: number): void {
    this.field.max = String(siteCount);
    this.slider.max = String(Math.min(siteCount, Math.max(SLIDER_END, 2 * p)));
    this.p = p;
    this.timedQuestion = undefined;
  }

  /** The two times stay side by side only while they are of the same question. */
  keepTimesOf(question: string): void {
    if (question !== this.timedQuestion) for (const id of ['time-wasm', 'time-js']) setText(id, '–');
    this.timedQuestion = question;
  }

  showTime(backend: Backend, seconds: number): void {
    setText(`time-${backend}`, formatSeconds(seconds));
    if (backend !== this.backend) setText('time-wasm', 'not available');
  }
}
