import { defineConfig } from 'vitest/config';
import { BUNDLED, bundledSources } from './test/support/bundled-sources.js';

const SLOW = ['test/{browser,package}/**/*.test.js', 'test/**/*.slow.test.js'];

export default defineConfig({
  plugins: [bundledSources()],
  test: {
    projects: [
      {
        extends: true,
        test: {
          name: 'quick',
          include: ['test/**/*.test.js'],
          exclude: SLOW,
          // Each process that a test starts would spend a tenth of a second on these, and none goes online.
          env: { NODE_EXTRA_CA_CERTS: '' },
        },
      },
      { extends: true, test: { name: 'slow', include: SLOW } },
    ],
    server: { deps: { external: [BUNDLED, /\/dist\//] } },
    testTimeout: 120_000,
    hookTimeout: 300_000,
  },
});
