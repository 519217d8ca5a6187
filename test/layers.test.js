import { readdirSync, readFileSync } from 'node:fs';
import { dirname, join, sep } from 'node:path';
import { fileURLToPath } from 'node:url';
import { expect, test } from 'vitest';

const KERNEL = fileURLToPath(new URL('../assembly', import.meta.url));
/** From the lowest up. The two in a pair may use each other. */
const LAYERS =
  'field basics+native costs problem descent search bound cover capacity phases exact objectives coarse plans solve index'.split(
    ' ',
  );
const layerOf = (path) =>
  LAYERS.findIndex((layer) => layer.split('+').includes(path.split(sep)[0].replace('.ts', '')));

test("the kernel's imports run one way", () => {
  const files = readdirSync(KERNEL, { recursive: true }).filter((file) => /(?<!\.d)\.ts$/.test(file));
  const upward = files.flatMap((file) =>
    [...readFileSync(join(KERNEL, file), 'utf8').matchAll(/from '(\.[^']*)'/g)]
      .filter(([, path]) => layerOf(join(dirname(file), path)) > layerOf(file))
      .map(([, path]) => `${file} imports ${path}`),
  );
  expect(files.filter((file) => layerOf(file) < 0)).toEqual([]);
  expect(upward).toEqual([]);
});
