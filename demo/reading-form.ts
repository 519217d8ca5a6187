import type { Choice } from 'comatroid/io';
import { byId, create, setText } from './dom';
import type { FileOptions } from './file-worker';
import { pick } from './picked-files';

/** A field takes one of a list of words, or is an input of the given type. */
type Field = [label: string, kind: string[] | 'text' | 'number' | 'checkbox' | 'file'];

const FORMATS = `points matrix condensed long edges orlib kochetov tsplib warehouses ufllib holmberg capacitated
  set-cover csv tsv xlsx json geojson osrm npy`;

const FIELDS: Partial<Record<keyof FileOptions, Field>> = {
  format: ['Format', FORMATS.split(/\s+/)],
  metric: ['Metric', ['euclidean', 'sqeuclidean', 'manhattan', 'cosine', 'haversine', 'gower']],
  round: ['Rounding', ['floor', 'nearest', 'ceil']],
  cutoff: ['Cutoff', 'number'],
  rows: ['Rows of the matrix', ['sites', 'clients']],
  labels: ['Labels of the matrix', ['both', 'rows', 'columns', 'none']],
  margins: ['Margins of the matrix', 'text'],
  selfCost: ['Cost from a place to itself', 'number'],
  skip: ['Lines to skip', 'number'],
  crs: ['Coordinate system', 'text'],
  pairOrder: ['Order of a pair', ['lat-lon', 'lon-lat']],
  features: ['Feature columns', 'text'],
  decimal: ['Decimal mark', ['.', ',']],
  encoding: ['Encoding', 'text'],
  idColumn: ['Id column', 'text'],
  weightColumn: ['Weight column', 'text'],
  xColumn: ['X or longitude column', 'text'],
  yColumn: ['Y or latitude column', 'text'],
  siteColumn: ['Site column', 'text'],
  clientColumn: ['Client column', 'text'],
  costColumn: ['Cost column', 'text'],
  geometryColumn: ['Geometry column', 'text'],
  existingColumn: ['Column of existing sites', 'text'],
  sheet: ['Sheet', 'text'],
  symmetric: ['Costs hold both ways', 'checkbox'],
  radians: ['Angles are in radians', 'checkbox'],
  directed: ['Edges run one way', 'checkbox'],
  sites: ['File of candidate sites', 'file'],
  clients: ['File of clients', 'file'],
  existing: ['File of existing sites', 'file'],
  weights: ['File of weights', 'file'],
};

/** Options that have their fields beside the goal. */
const QUESTION_FIELDS = new Map<keyof FileOptions, string>([
  ['capacity', 'Capacity'],
  ['capacityColumn', 'Capacity column'],
  ['loadColumn', 'Load column'],
  ['split', 'Sites may share a client'],
  ['openingCost', 'Opening cost'],
  ['openingCostColumn', 'Opening cost column'],
]);

const WORDS = new Map([
  ['.', 'point (1.5)'],
  [',', 'comma (1,5)'],
]);

/** The reader's sentences name the command's flags. Here they name the form's fields. */
export const inPageTerms = (text: string): string =>
  text
    .replaceAll('FILE#SHEET', '“Its table”')
    .replace(/(?<=^|[\s(])--([a-z]+(?:-[a-z]+)*)\b/g, (flag, name: string) => {
      const option = name.replace(/-(.)/g, (_, letter: string) => letter.toUpperCase()) as keyof FileOptions;
      const label = QUESTION_FIELDS.get(option) ?? FIELDS[option]?.[0];
      return label ? `“${label}”` : flag;
    });

type Control = HTMLInputElement | HTMLSelectElement;

function controlFor(kind: Field[1]): Control {
  if (typeof kind === 'string')
    return Object.assign(create('input', ''), { type: kind, step: 'any', multiple: kind === 'file' });
  const options = kind.map((word) => new Option(WORDS.get(word) ?? word, word));
  return create('select', '', new Option('automatic', ''), ...options);
}

function optionIn(control: Control, sheet?: Control): unknown {
  if (control.type === 'file') {
    const files = [...((control as HTMLInputElement).files ?? [])];
    const picked = pick(files);
    if (files.length > 0 && !picked)
      throw new Error('Choose one file for each field, or all the files of one shapefile.');
    return picked && { ...picked, sheet: sheet?.value.trim() || undefined };
  }
  if (control.type === 'checkbox') return (control as HTMLInputElement).checked || undefined;
  if (control.value.trim() === '') return undefined;
  return control.type === 'number' ? Number(control.value) : control.value;
}

/** The options for reading a file: a form, and a dialog for a choice that the file leaves open. */
export class ReadingForm {
  private readonly form = byId<HTMLFormElement>('reading');
  private readonly dialog = byId<HTMLDialogElement>('choice');
  private readonly controls = new Map<string, Control>();
  /** For each further file, the field that names its sheet. */
  private readonly sheets = new Map<string, Control>();

  constructor(onSubmit: () => void) {
    for (const [option, [label, kind]] of Object.entries(FIELDS)) {
      const control = controlFor(kind);
      this.controls.set(option, control);
      this.form.lastElementChild?.before(create('label', control.type, label, control));
      if (kind !== 'file') continue;
      const sheet = controlFor('text');
      const field = create('label', 'text', `Its table (${option})`, sheet);
      this.sheets.set(option, sheet);
      this.form.lastElementChild?.before(field);
    }
    this.form.addEventListener('submit', (event) => {
      event.preventDefault();
      onSubmit();
    });
  }

  get options(): FileOptions {
    return Object.fromEntries(
      [...this.controls].map(([option, control]) => [option, optionIn(control, this.sheets.get(option))]),
    );
  }

  reset(existingColumn = ''): void {
    this.form.reset();
    (this.controls.get('existingColumn') as Control).value = existingColumn;
    this.dialog.close('');
  }

  /** Asks, and enters the answer in the form. Gives whether there was one. */
  async ask({ option, candidates, file }: Choice, reason: string): Promise<boolean> {
    const { dialog } = this;
    const control = file ? this.sheets.get(file) : this.controls.get(option);
    if (!control) return false;
    setText('choice-title', `${FIELDS[option]?.[0]}?`);
    // The buttons stand for the message's last sentence, which names the command's flag.
    setText('choice-reason', inPageTerms(reason.replace(/ Choose with (?:--|FILE#).*$/s, '')));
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
