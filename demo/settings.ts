import type { Effort } from 'comatroid/worker';
import { byId, setText } from './dom';
import { formatSeconds } from './format';
import type { Backend } from './solver';

/** The form for the effort and the back end. */
export class Settings {
  private readonly form = byId<HTMLFormElement>('settings');
  private timedQuestion?: string;

  constructor(onSolve: () => void) {
    this.form.addEventListener('input', () => onSolve());
    this.form.addEventListener('submit', (event) => {
      event.preventDefault();
      onSolve();
    });
  }

  get effort(): Effort {
    return new FormData(this.form).get('effort') as Effort;
  }

  get backend(): Backend {
    return new FormData(this.form).get('backend') as Backend;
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
