// Records what the released version does, for the tests beside this file. Run it after adding a case:
//   node test/compat/record.js && npm run format
import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { releasedFolder } from '../../bench/yardsticks/released.js';
import { examplesOf, pagesIn } from '../support/examples.js';
import { FLAG_LINES, outcomeOf, VALUE_LINES } from './command-lines.js';
import { DESCENTS, digestOf } from './descents.js';
import { recordingUrl } from './recorded.js';

const root = releasedFolder();
assert.ok(root, 'The released commit is not in this clone.');
const load = (name) => import(pathToFileURL(join(root, `dist/${name}.js`)));
const record = (name, entries) =>
  writeFileSync(recordingUrl(name), `${JSON.stringify(Object.fromEntries(entries), null, 2)}\n`);

const ENTRIES = { '': 'index', '/js': 'js', '/io': 'io', '/worker': 'worker' };
const exportsOf = async ([entry, file]) => [`comatroid${entry}`, Object.keys(await load(file))];
record('exports', await Promise.all(Object.entries(ENTRIES).map(exportsOf)));

const examples = pagesIn(root).flatMap((page) => examplesOf(root, page));
record(
  'examples',
  examples.map(([place, code]) => [place, code.trimEnd().split('\n')]),
);

const { descend } = await load('index');
record(
  'descents',
  DESCENTS.map(([name, makeProblems]) => [name, digestOf(descend, makeProblems())]),
);

const command = join(root, 'dist/cli.js');
const help = execFileSync(process.execPath, [command, '--help'], { encoding: 'utf8' });
record('command', [
  ['flags', [...new Set(help.match(/(?<= )--?[a-z][a-z-]*/g))]],
  ...[...FLAG_LINES, ...VALUE_LINES].map((line) => [line, outcomeOf(command, line)]),
]);
