import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { Parser } from 'saxen';
import { expect } from 'vitest';
import { answerOf, folderWith } from './command.js';

/** The elements and the texts of the plot that a run draws. */
export function plotOf(args, input) {
  const cwd = folderWith({});
  answerOf(`${args} --plot out.svg`, { cwd, input });
  const svg = readFileSync(join(cwd, 'out.svg'), 'utf8');
  expect(svg).not.toMatch(/NaN|Infinity|undefined/);
  const [elements, texts] = [[], []];
  const parser = new Parser();
  parser.on('openTag', (name, attributes) => elements.push({ name, ...attributes() }));
  parser.on('text', (text, decode) => texts.push(decode(text)));
  parser.parse(svg);
  return { texts, all: (wanted) => elements.filter(({ name }) => name === wanted) };
}
