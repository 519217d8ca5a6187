import { defineConfig } from 'vitest/config';
import { BUNDLED, bundledSources } from './test/support/bundled-sources.js';

const SLOW = ['test/{browser,package}/**/*.test.js', 'test/**/*.slow.test.js'];

export default defineConfig({
  plugins: [bundledSources()],
  test: {
    projects: [
      { extends: true, test: { name: 'quick', include: ['test/**/*.test.js'], exclude: SLOW } },
      { extends: true, test: { name: 'slow', include: SLOW } },
    ],
    server: { deps: { external: [BUNDLED, /\/dist\//] } },
    testTimeout: 120_000,
    hookTimeout: 300_000,
  },
});
