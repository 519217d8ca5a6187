import { quote } from '../../input-error';
import type { Reading } from '../reading';

const MOST_NAMED = 5;

/** An id without what a typist or a spreadsheet varies: case, width, spacing, a last full stop, zeros round a number. */
const looseForm = (id: string): string =>
  /^[1-9]\d*$/.test(id)
    ? id
    : id
        .normalize('NFKC')
        .toLowerCase()
        .replace(/\s+/g, ' ')
        .replace(/^0*(\d{1,30})(?:\.0+)?$/, '$1')
        .replace(/ ?[.。]$/, '');

/** Where ids come once for each pair, a second spelling makes a second place. */
export function remarkOnSpellings(ids: Iterable<string>, reading: Reading): void {
  const firsts = new Map<string, string>();
  const twins = new Set<string>();
  for (const id of ids) {
    const form = looseForm(id);
    const first = firsts.get(form);
    if (first === undefined) firsts.set(form, id);
    else if (first !== id) twins.add(`${quote(first)} and ${quote(id)}`);
  }
  if (twins.size === 0) return;
  const more = twins.size > MOST_NAMED ? `; and ${twins.size - MOST_NAMED} more` : '';
  reading.remarks.push(
    `Ids that are spelt almost alike count as different places: ${[...twins].slice(0, MOST_NAMED).join('; ')}${more}.`,
  );
}
