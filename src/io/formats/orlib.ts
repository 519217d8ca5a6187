import { InputError } from '../../input-error';
import type { Text } from '../bytes/text';
import { Triples } from '../growing';
import { rowNumbers } from '../ids';
import type { Reading } from '../reading';
import { graphOf } from '../shapes/edges';
import type { ProblemFile } from '../types';
import { counted } from '../wording';
import { NumberLine, refuseEmptyClaim } from './words';

/** A matrix of three columns looks much the same, but nearly always begins with 0. */
export function isOrLibrary(text: Text): boolean {
  const header = /^\s*(\d+)[ \t]+\d+[ \t]+(\d+)[ \t]*(?:\n|$)/.exec(text.head);
  return header !== null && Number(header[2]) >= 1 && Number(header[2]) <= Number(header[1]);
}

export function readOrLibrary(text: Text, reading: Reading): ProblemFile {
  const lines = text.lines();
  const [first = '', firstLine = 1] = lines.next().value ?? [];
  const header = new NumberLine(first, firstLine).expect('the vertices', 'the edges', 'p');
  const vertices = header.whole(0, 1);
  const claimed = header.whole(1, 0);
  const p = header.whole(2, 1, vertices);

  const lengths = new Map<number, Map<number, number>>();
  let held = 0;
  for (const [words, number] of lines) {
    const line = new NumberLine(words, number).expect('from', 'to', 'length');
    const [from, to] = [line.whole(0, 1, vertices) - 1, line.whole(1, 1, vertices) - 1].sort((a, b) => a - b);
    // Of a repeated edge the last one counts, whereas a graph would keep the shortest.
    lengths.set(from, (lengths.get(from) ?? new Map()).set(to, line.cost(2)));
    held++;
  }
  if (held !== claimed)
    throw new InputError(`The header claims ${counted(claimed, 'edge')}, but the file holds ${held}.`);
  refuseEmptyClaim(vertices, held, 'vertices');

  const edges = new Triples();
  for (const [from, ends] of lengths) for (const [to, length] of ends) edges.push(from, to, length);
  reading.notes.push(
    `Read an OR-Library graph of ${counted(vertices, 'vertex', 'vertices')} and ${counted(held, 'edge')}, with p = ${p}; costs are shortest paths.`,
  );
  if (edges.length < held) reading.remarks.push('Of a repeated edge the last one counts.');
  const ids = rowNumbers(vertices);
  return { problem: { costs: graphOf(edges, vertices), p }, siteIds: ids, clientIds: ids, notes: [] };
}
