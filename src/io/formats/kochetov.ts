import { InputError } from '../../input-error';
import type { Text } from '../bytes/text';
import { Triples } from '../growing';
import { rowNumbers } from '../ids';
import type { Reading } from '../reading';
import { costsOfPairs } from '../shapes/pairs';
import type { ProblemFile } from '../types';
import { counted } from '../wording';
import { NumberLine, refuseEmptyClaim } from './words';

export const isKochetov = (text: Text): boolean =>
  /^[ \t]*dimension\b.{0,20}\bmedian.{0,20}\n\s*\d+[ \t]+\d+[ \t]*$/im.test(text.head.slice(0, 2000));

export function readKochetov(text: Text, reading: Reading): ProblemFile {
  const pairs = new Triples();
  let size = 0;
  let p = 0;
  for (const [words, number] of text.lines()) {
    if (pairs.length === 0 && !/^[\d+-]/.test(words)) continue;
    const line = new NumberLine(words, number);
    if (size === 0) {
      size = line.expect('the size', 'p').whole(0, 1);
      p = line.whole(1, 1, size);
    } else {
      line.expect('a site', 'a client', 'a cost');
      pairs.push(line.whole(0, 1, size) - 1, line.whole(1, 1, size) - 1, line.cost(2));
    }
  }
  if (pairs.length === 0) throw new InputError('The file holds no line of a site, a client and a cost.');
  refuseEmptyClaim(size, pairs.length, 'sites');
  reading.notes.push(
    `Read a Kochetov instance of ${size} sites and clients, with p = ${p}; only the ${counted(pairs.length, 'listed pair')} can be used.`,
  );
  const ids = rowNumbers(size);
  return {
    problem: { costs: costsOfPairs(pairs, size, size).costs, p },
    siteIds: ids,
    clientIds: ids,
    notes: [],
  };
}
