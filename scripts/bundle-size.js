import { gzipSync } from 'node:zlib';
import { build } from 'esbuild';

/** The minified browser bundle of an app, in `folder`, that imports only `descend` and `solve`. */
export async function bundleSolver(entry, folder) {
  const { outputFiles, metafile } = await build({
    stdin: { contents: `export { descend, solve } from '${entry}';`, resolveDir: folder },
    bundle: true,
    minify: true,
    format: 'esm',
    write: false,
    metafile: true,
    logLevel: 'error',
  });
  return { code: outputFiles[0].text, inputs: Object.keys(metafile.inputs) };
}

export const gzippedKilobytes = (code) => gzipSync(code).length / 1000;
