// The examples of a Markdown page, and their claims: lines of the form `expression; // => value`.
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';

export const FENCED = /^```(\w*)\n(.*?)^```$/gms;
const CLAIM = /^(\s*)(.+); \/\/ => (.+)$/gm;

export const readPage = (root, page) => readFileSync(join(root, page), 'utf8').replaceAll('\r\n', '\n');

export function pagesIn(root) {
  const docs = readdirSync(join(root, 'docs')).filter((name) => name.endsWith('.md'));
  return ['README.md', 'CONTRIBUTING.md', ...docs.map((name) => `docs/${name}`)];
}

/** The place and the code of each `js` block. */
export function examplesOf(root, page) {
  const text = readPage(root, page);
  return [...text.matchAll(FENCED)]
    .filter(([, language]) => language === 'js')
    .map(({ 2: code, index }) => [`${page}:${text.slice(0, index).split('\n').length}`, code]);
}

/** A module that runs the example, and throws unless it reaches each claim and finds it true. */
export const withClaimsChecked = (code) => `${code.replace(CLAIM, '$1checkClaim(($2), ($3));')}
  import { deepStrictEqual } from 'node:assert';
  var claimsChecked;
  function checkClaim(actual, claimed) {
    deepStrictEqual(actual, claimed);
    claimsChecked = (claimsChecked ?? 0) + 1;
  }
  deepStrictEqual(claimsChecked ?? 0, ${code.split('// =>').length - 1}, 'a claim was not checked');`;
