import type { Choice } from 'comatroid/io';
import { byId, create, setText } from './dom';
import type { FileOptions } from './file-worker';

/** A field takes one of a list of words, or is an input of the given type. */
type Field = [label: string, kind: string[] | 'text' | 'number' | 'checkbox' | 'file'];

const FORMATS = 'points matrix long edges orlib kochetov tsplib csv tsv xlsx json geojson osrm npy';

const FIELDS: Partial<Record<keyof FileOptions, Field>> = {
  format: ['Format', FORMATS.split(' ')],
  metric: ['Metric', ['euclidean', 'sqeuclidean', 'manhattan', 'cosine', 'haversine']],
  round: ['Rounding', ['floor', 'nearest', 'ceil']],
  cutoff: ['Cutoff', 'number'],
  rows: ['Rows of the matrix', ['sites', 'clients']],
  labels: ['Labels of the matrix', ['both', 'rows', 'columns', 'none']],
  decimal: ['Decimal mark', ['.', ',']],
  encoding: ['Encoding', 'text'],
  idColumn: ['Id column', 'text'],
  weightColumn: ['Weight column', 'text'],
  xColumn: ['X or longitude column', 'text'],
  yColumn: ['Y or latitude column', 'text'],
  siteColumn: ['Site column', 'text'],
  clientColumn: ['Client column', 'text'],
  costColumn: ['Cost column', 'text'],
  sheet: ['Sheet', 'text'],
  directed: ['Edges run one way', 'checkbox'],
  sites: ['File of candidate sites', 'file'],
  weights: ['File of weights', 'file'],
};

const WORDS = new Map([
  ['.', 'point (1.5)'],
  [',', 'comma (1,5)'],
]);

/** The reader's sentences name the command's flags. Here they name the form's fields. */
export const inPageTerms = (text: string): string =>
  text.replace(/(?<=^|[\s(])--([a-z]+(?:-column)?)\b/g, (flag, name: string) => {
    const field = FIELDS[name.replace('-column', 'Column') as keyof FileOptions];
    return Array.isArray(field) ? `“${field[0]}”` : flag;
  });

type Control = HTMLInputElement | HTMLSelectElement;

function controlFor(kind: Field[1]): Control {
  if (typeof kind === 'string') return Object.assign(create('input', ''), { type: kind, step: 'any' });
  const options = kind.map((word) => new Option(WORDS.get(word) ?? word, word));
  return create('select', '', new Option('automatic', ''), ...options);
}

function optionIn(control: Control): unknown {
  if (control.type === 'file') return (control as HTMLInputElement).files?.[0];
  if (control.type === 'checkbox') return (control as HTMLInputElement).checked || undefined;
  if (control.value.trim() === '') return undefined;
  return control.type === 'number' ? Number(control.value) : control.value;
}

/** The options for reading a file: a form, and a dialog for a choice that the file leaves open. */
export class ReadingForm {
  private readonly form = byId<HTMLFormElement>('reading');
  private readonly dialog = byId<HTMLDialogElement>('choice');
  private readonly controls = new Map<string, Control>();

  constructor(onSubmit: () => void) {
    for (const [option, [label, kind]] of Object.entries(FIELDS)) {
      const control = controlFor(kind);
      this.controls.set(option, control);
      this.form.lastElementChild?.before(create('label', control.type, label, control));
    }
    this.form.addEventListener('submit', (event) => {
      event.preventDefault();
      onSubmit();
    });
  }

  get options(): FileOptions {
    return Object.fromEntries([...this.controls].map(([option, control]) => [option, optionIn(control)]));
  }

  reset(): void {
    this.form.reset();
    this.dialog.close('');
  }

  /** Asks, and enters the answer in the form. Gives whether there was one. */
  async ask({ option, candidates }: Choice, reason: string): Promise<boolean> {
    const { dialog } = this;
    const control = this.controls.get(option);
    if (!control) return false;
    setText('choice-title', `${FIELDS[option]?.[0]}?`);
    // The buttons stand for the message's last sentence, which names the command's flag.
    setText('choice-reason', inPageTerms(reason.replace(/ Choose with --.*$/s, '')));
    const buttons = candidates.map((value) =>
      Object.assign(create('button', 'primary', WORDS.get(value) ?? value), { value }),
    );
    byId('choice-candidates').replaceChildren(...buttons);
    dialog.returnValue = '';
    dialog.showModal();
    await new Promise((resolve) => dialog.addEventListener('close', resolve, { once: true }));
    if (dialog.returnValue) control.value = dialog.returnValue;
    return dialog.returnValue !== '';
  }
}
