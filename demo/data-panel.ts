import type { ReadError } from 'comatroid/io';
import type { LocationProblem } from 'comatroid/worker';
import { byId, messageOf, saveFile, setText } from './dom';
import { FileWorker } from './file-client';
import type { Answered, FileOptions } from './file-worker';
import type { Dataset } from './model';
import { type Picked, pick } from './picked-files';
import type { Measures, Network } from './plan';
import type { Columns } from './question';
import { inPageTerms, ReadingForm } from './reading-form';

interface Source {
  name: string;
  contents: Promise<Picked>;
  suggestedP?: number;
}

/** One way to read a source: with the options of the reading form, and the columns that the question names. */
interface Attempt {
  source: Source;
  options: FileOptions;
  columns: Columns;
}

interface Listener {
  onRead(dataset: Dataset, suggestedP?: number | 'unchanged'): void;
  /** The file that is shown cannot be read with the question's columns. */
  onColumnsRefused(reason: string): void;
}

const answered = ({ capacities, loads, split }: LocationProblem, network: Network): Answered => ({
  network,
  limits: { capacities, loads, split },
});

async function fetchSample(name: string): Promise<Picked> {
  const response = await fetch(name);
  if (!response.ok) throw new Error(`The server answered ${response.status}.`);
  return { contents: await response.blob() };
}

/** Takes a sample, a chosen file or a dropped one. A file that cannot be read leaves the one before in place. */
export class DataPanel {
  private readonly form = new ReadingForm(() => this.readSource());
  private source?: Source;
  private columns: Columns = {};
  private reading?: { worker: FileWorker; isForColumns: boolean };
  private shown?: Attempt & { worker: FileWorker };

  constructor(private readonly listener: Listener) {
    const samples = document.querySelectorAll<HTMLElement>('[data-sample]');
    for (const button of samples) {
      const { sample: name = '', p, existingColumn } = button.dataset;
      button.addEventListener('click', () =>
        this.open({ name, contents: fetchSample(name), suggestedP: Number(p) }, existingColumn),
      );
    }
    const input = byId<HTMLInputElement>('file');
    input.addEventListener('change', () => {
      this.openFiles([...(input.files ?? [])]);
      // Or choosing the same file again, after mending it, would be no change.
      input.value = '';
    });
    this.acceptDrops();
    samples[0].click();
  }

  /** Gives whether the file that is shown has been read with these columns. If not, it is read again. */
  useColumns(columns: Columns): boolean {
    const { shown, reading } = this;
    this.columns = columns;
    const isRead = JSON.stringify(columns) === JSON.stringify(shown?.columns);
    // A file that is on its way will have the question put again.
    if (!shown || (reading && !reading.isForColumns)) return isRead;
    this.stopReading();
    if (!isRead) this.read({ ...shown, columns }, true);
    return isRead;
  }

  /** The network must be an answer for the file that is shown. */
  async measure<Found extends Network>(model: LocationProblem, network: Found): Promise<Found & Measures> {
    const { worker } = this.shown as { worker: FileWorker };
    return { ...network, ...(await worker.measure(answered(model, network))) };
  }

  async download(model: LocationProblem, network: Network): Promise<void> {
    if (!this.shown) return;
    const { source, worker } = this.shown;
    const stem = source.name.replace(/\.[^.]*(\.gz)?$/, '');
    try {
      saveFile(`${stem}-assignments.csv`, await worker.assignments(answered(model, network)));
    } catch (error) {
      setText('warning', `The assignments could not be written. ${messageOf(error)}`);
    }
  }

  private acceptDrops(): void {
    // The fields for further files take their own drops.
    const isForPage = ({ dataTransfer, target }: DragEvent): boolean =>
      Boolean(dataTransfer?.types.includes('Files')) &&
      !(target instanceof HTMLInputElement && target.type === 'file');
    for (const type of ['dragover', 'dragleave', 'drop'] as const) {
      document.addEventListener(type, (event) => {
        document.body.classList.toggle('dragging', type === 'dragover' && isForPage(event));
        if (!isForPage(event)) return;
        event.preventDefault();
        if (type === 'drop') this.openFiles([...(event.dataTransfer?.files ?? [])]);
      });
    }
  }

  private openFiles(files: File[]): void {
    const picked = pick(files);
    if (picked) this.open({ name: picked.contents.name, contents: Promise.resolve(picked) });
    else if (files.length > 1) {
      this.showError(
        'Drop one file, or all the files of one shapefile. A file of sites, clients or weights goes under “How to read the file”.',
      );
    }
  }

  private open(source: Source, existingColumn?: string): void {
    this.source = source;
    this.form.reset(existingColumn);
    this.readSource();
  }

  private readSource(): void {
    const { source } = this;
    if (!source) return;
    try {
      // The question's columns were named for the file that is shown.
      this.read(
        { source, options: this.form.options, columns: source === this.shown?.source ? this.columns : {} },
        false,
      );
    } catch (error) {
      this.showError(messageOf(error));
    }
  }

  private stopReading(): void {
    this.reading?.worker.close();
    this.reading = undefined;
    setText('file-name', this.shown?.source.name ?? '');
  }

  private async read({ source, options, columns }: Attempt, isForColumns: boolean): Promise<void> {
    this.stopReading();
    const worker = new FileWorker();
    this.reading = { worker, isForColumns };
    const isCurrent = (): boolean => this.reading?.worker === worker;
    setText('file-error', '');
    setText('file-name', `Reading ${source.name}…`);
    try {
      const dataset = await worker.read(await source.contents, { ...options, ...columns });
      if (!isCurrent()) return;
      this.reading = undefined;
      this.shown?.worker.close();
      const suggestedP = source === this.shown?.source ? 'unchanged' : source.suggestedP;
      this.shown = { source, options, columns, worker };
      setText('file-name', source.name);
      setText('notes', inPageTerms(dataset.notes.join(' ')));
      this.listener.onRead(dataset, suggestedP);
    } catch (error) {
      if (!isCurrent()) return;
      this.stopReading();
      const { choice, message } = error as ReadError;
      const reason = inPageTerms(message);
      if (JSON.stringify(this.columns) !== JSON.stringify(this.shown?.columns ?? {}))
        this.listener.onColumnsRefused(reason);
      if (isForColumns) return;
      if (choice && (await this.form.ask(choice, message))) this.readSource();
      else if (source === this.source && !this.reading)
        this.showError(`${source.name} was not read. ${reason}`);
    }
  }

  private showError(message: string): void {
    setText('file-error', message);
    byId('file-error').scrollIntoView({ block: 'nearest' });
  }
}
