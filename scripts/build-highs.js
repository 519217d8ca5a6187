// HiGHS is compiled in, as its own loader makes bundlers fail, and needs to be told where its binary is served.
import { readFileSync, writeFileSync } from 'node:fs';
import { gzipSync } from 'node:zlib';

export function embedHighs() {
  const packed = gzipSync(readFileSync('node_modules/highs/build/highs.wasm')).toString('base64');
  writeFileSync('src/highs/binary.generated.ts', `export const PACKED: string = '${packed}';\n`);
}

const NODE_TEST = /(?<=var ENVIRONMENT_IS_NODE=)[^;]+/;

/** The loader is handed a compiled module, so it needs no files, and can take Node for a browser. */
export const highsWithoutNode = {
  name: 'highs-without-node',
  setup({ onResolve, onLoad }) {
    onResolve({ filter: /^highs$/ }, () => ({ path: 'highs.js', namespace: 'highs' }));
    onLoad({ filter: /./, namespace: 'highs' }, () => {
      const source = readFileSync('node_modules/highs/build/highs.js', 'utf8');
      if (!NODE_TEST.test(source))
        throw new Error('The loader of HiGHS no longer tests for Node as expected.');
      return { contents: source.replace(NODE_TEST, 'false').replace(/require\("node:\w+"\)/g, 'undefined') };
    });
  },
};

/** The CommonJS entries import the ES module, so that the binary is in the package only once. */
export const shareHighsBinary = {
  name: 'share-highs-binary',
  setup({ onResolve }) {
    onResolve({ filter: /\/binary\.generated$/ }, () => ({ path: './highs-binary.js', external: true }));
  },
};
