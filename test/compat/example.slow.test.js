import { expect, test } from 'vitest';
import { ROOT, run } from '../package/install.js';

test('npm start chooses twelve depots on WebAssembly, and proves a gap', async () => {
  const output = await run(ROOT, 'npm', 'start');
  expect(output.match(/^.+, [A-Z]{2} +[\d,]+ +[\d,]+ {2}.+$/gm)).toHaveLength(12);
  expect(output).toContain('on the WebAssembly back end');
  // The released version proves 2.59%.
  expect(Number(output.match(/Proven gap +([\d.]+)%/)[1])).toBeLessThanOrEqual(2.59);
});
