// Tells the benchmark files of facility location apart, and from tables, by how many numbers their lines hold.
import type { Text } from '../bytes/text';
import type { LocationFormat } from './location';

/** The words of each line below the first. */
function* bodyOf(text: Text): Generator<string[]> {
  const lines = text.lines();
  lines.next();
  for (const [line] of lines) yield line.split(/\s+/);
}

/** Whether there are just `count` lines, and each passes the test. */
function hasLines(text: Text, count: number, test: (words: string[], index: number) => boolean): boolean {
  let index = 0;
  for (const words of bodyOf(text)) if (index >= count || !test(words, index++)) return false;
  return index === count;
}

/** A line of two for each site. Then a demand, alone or before all of its client's costs. */
function isWarehouses(text: Text, sites: number): boolean {
  let index = 0;
  for (const { length } of bodyOf(text)) {
    if (index++ === sites) return length === 1 || (sites > 1 && length === sites + 1);
    if (length !== 2) return false;
  }
  return false;
}

/** The opening costs, on lines of any length. Then a count alone, and a line of sites. */
function isSetCover(text: Text, sites: number): boolean {
  let [read, count] = [0, -1];
  for (const words of bodyOf(text)) {
    if (!words.every((word) => /^\d+$/.test(word))) return false;
    if (count >= 0) return words.length > 1 && words.length <= count && count <= sites;
    if (read < sites) read += words.length;
    else if (read === sites && words.length === 1) count = Number(words[0]);
    else return false;
  }
  return false;
}

/** Four columns under their count could be any table. Here the third is one capacity for all. */
function isCapacitated(text: Text, points: number, p: number): boolean {
  const [first] = bodyOf(text);
  const fits = (words: string[]): boolean =>
    words.length === 4 && words[2] === first[2] && Number(words[2]) > 0;
  return p !== 4 && p < points && hasLines(text, points, fits);
}

export function locationFormatOf(text: Text): LocationFormat | undefined {
  if (/^\s*file:.*\n\s*\d+[ \t]+\d+[ \t]+0[ \t]*\n/i.test(text.head.slice(0, 2000))) return 'ufllib';
  const header = /^\s*([1-9]\d*)[ \t]+([1-9]\d*)[ \t]*\n/.exec(text.head);
  if (!header) return undefined;
  const [first, second] = [Number(header[1]), Number(header[2])];
  const isHolmberg = ({ length }: string[], index: number): boolean =>
    length === (index === 2 ? second : first);
  // With two sites, the first lines are also those of a warehouse file, or of two columns.
  if (first > 2 && hasLines(text, 3 + second, isHolmberg)) return 'holmberg';
  if (isWarehouses(text, first)) return 'warehouses';
  if (isCapacitated(text, first, second)) return 'capacitated';
  return isSetCover(text, second) ? 'set-cover' : undefined;
}
