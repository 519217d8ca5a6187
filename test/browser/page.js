// How the tests use the page.
import { readFileSync } from 'node:fs';
import { afterAll, beforeAll, expect } from 'vitest';
import { buildDemo } from '../../scripts/build-demo.js';
import { temporaryFolder } from '../package/install.js';
import { describeInChromium } from './chromium.js';

// On a line, so that the answers can be worked out by eye: at p = 1, the middle one costs 10 + 1 + 2 + 10.
export const TOWNS = 'id,x,y\nWest,0,0\nMill,9,0\nMiddle,10,0\nFord,12,0\nEast,20,0\n';
export const SOLVED = /^(Solved|Proven optimal) in/;

export const eventually = (read) => expect.poll(read, { timeout: 90_000, interval: 50 });
export const text = (page, id) => eventually(() => page.textContent(`#${id}`));
export const button = (page, name) => page.getByRole('button', { name, exact: true });
export const openSites = (page) =>
  page.locator('#site-rows tr:not(:has-text("closed")) th').allTextContents();

export const drop = (page, name, contents) =>
  page.evaluate(
    ([name, contents]) => {
      const dataTransfer = new DataTransfer();
      dataTransfer.items.add(new File([contents], name));
      document.body.dispatchEvent(new DragEvent('drop', { dataTransfer, bubbles: true, cancelable: true }));
    },
    [name, contents],
  );

export async function dropAndSolve(page, name, contents) {
  await drop(page, name, contents);
  await text(page, 'file-name').toBe(name);
  await text(page, 'status').toMatch(SOLVED);
}

export async function download(page) {
  const [file] = await Promise.all([page.waitForEvent('download'), page.click('#download')]);
  return {
    name: file.suggestedFilename(),
    lines: readFileSync(await file.path(), 'utf8')
      .trim()
      .split('\n'),
  };
}

/** Presses Tab until the focus is on something whose label, or else id or name, starts so. */
export async function tabTo(page, name) {
  for (let presses = 0; presses < 40 && !(await focused(page)).startsWith(name); presses++)
    await page.keyboard.press('Tab');
  expect(await focused(page)).toContain(name);
}

export const focused = (page) =>
  page.evaluate(() => {
    const { ariaLabel, id, name, textContent } = document.activeElement;
    return ariaLabel || id || name || textContent;
  });

/** A suite on the built page. The body gets two ways to open it: as it starts, and with TOWNS solved. */
export function describePage(name, body) {
  describeInChromium(name, (openFolder) => {
    let site;
    beforeAll(async () => {
      site = temporaryFolder();
      await buildDemo(site.path);
    });
    afterAll(() => site?.remove());

    const open = (options) => openFolder(site.path, options);
    async function openWithTowns(options) {
      const opened = await open(options);
      await dropAndSolve(opened.page, 'towns.csv', TOWNS);
      await text(opened.page, 'cost').toBe('23');
      return opened;
    }
    body({ open, openWithTowns });
  });
}
