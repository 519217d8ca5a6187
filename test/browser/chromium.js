import { existsSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { chromium } from 'playwright-core';
import { preview } from 'vite';
import { afterAll, afterEach, beforeAll, describe } from 'vitest';

const NAMES = ['chromium', 'chromium-browser', 'google-chrome'];
const onPath = (process.env.PATH ?? '')
  .split(delimiter)
  .flatMap((folder) => NAMES.map((name) => join(folder, name)));
const executablePath = process.env.CHROMIUM || onPath.find((path) => existsSync(path));

/**
 * A suite in headless Chromium. Without one it says that it is skipped; in CI it runs, and fails.
 * The body gets `open(folder, options)`, which serves a folder on the loopback address and opens it.
 */
export function describeInChromium(name, body) {
  if (!executablePath && !process.env.REQUIRE_CHROMIUM) {
    console.warn(`Skipped, since there is no Chromium on the PATH or in $CHROMIUM: ${name}`);
    describe.skip(name, (test) => test('needs Chromium', body));
    return;
  }
  describe(name, () => {
    let browser;
    const opened = [];
    beforeAll(async () => {
      browser = await chromium.launch({ executablePath, args: ['--disable-gpu', '--disable-quic'] });
    });
    afterEach(async () => {
      for (const resource of opened.splice(0).reverse()) await resource.close();
    });
    afterAll(() => browser?.close());

    body(async (folder, { headers, ...contextOptions } = {}) => {
      const server = await preview({
        configFile: false,
        logLevel: 'error',
        appType: 'mpa',
        build: { outDir: folder },
        preview: { host: '127.0.0.1', port: 0, headers },
      });
      const context = await browser.newContext(contextOptions);
      opened.push(server, context);
      context.setDefaultTimeout(90_000);
      const [errors, requests] = [[], []];
      context.on('weberror', (event) => errors.push(event.error().message));
      context.on('request', (request) => requests.push(request.url()));
      const page = await context.newPage();
      await page.goto(server.resolvedUrls.local[0]);
      return { page, errors, requests };
    });
  });
}
