import { fileURLToPath } from 'node:url';
import { expect, test } from 'vitest';
import { randomMatrix } from '../worker/problems.js';
import {
  button,
  describePage,
  download,
  drop,
  dropAndSolve,
  eventually,
  focused,
  openSites,
  SOLVED,
  tabTo,
  text,
} from './page.js';

const fixture = (name) => fileURLToPath(new URL(`../io/${name}`, import.meta.url));

describePage('the page', ({ open, openWithTowns }) => {
  test("opens on the world's cities, solved over a map, and fetches nothing from elsewhere", async () => {
    const { page, errors, requests } = await open();
    await text(page, 'status').toMatch(SOLVED);
    expect(await openSites(page)).toHaveLength(24);
    expect(await page.textContent('#mean')).toMatch(/^[\d,.]+ km$/);
    for (const id of ['land', 'chart-cost', 'chart-bound']) {
      await eventually(() => page.getAttribute(`#${id}`, 'd')).toMatch(/^M[\d.,MLZ -]+$/);
    }
    const { origin } = new URL(page.url());
    expect(requests.filter((url) => new URL(url).origin !== origin)).toEqual([]);
    expect(errors).toEqual([]);
  });

  test('solves again for another p, and says what is wrong with a bad one', async () => {
    const { page } = await openWithTowns();
    await page.fill('#p', '3');
    await text(page, 'cost').toBe('3');
    expect(await openSites(page)).toEqual(['Middle', 'West', 'East']);
    await page.fill('#p', '6');
    await text(page, 'warning').toMatch(/\bp\b.*6/);
    expect(await page.getAttribute('#download', 'aria-disabled')).toBe('true');
    await page.fill('#p-slider', '5');
    await text(page, 'cost').toBe('0');
    await text(page, 'warning').toBe('');
  });

  test('bans an open site, releases it and pins a closed one, each with a click on the map', async () => {
    const { page } = await openWithTowns();
    const { x, y, width, height } = await page.locator('#surface').boundingBox();
    const middle = [x + width / 2, y + height / 2];
    await page.mouse.click(...middle);
    await text(page, 'cost').toBe('24');
    expect(await openSites(page)).toEqual(['Mill']);
    await page.mouse.click(...middle);
    await text(page, 'cost').toBe('23');

    const east = [x + 0.96 * width, middle[1]];
    await page.mouse.move(...east);
    await text(page, 'tooltip').toMatch(/East\s*Click to pin/);
    await page.mouse.click(...east);
    await text(page, 'cost').toBe('49');
    await button(page, 'Release all').click();
    await text(page, 'cost').toBe('23');
  });

  test('works by keyboard alone', async () => {
    const { page } = await openWithTowns();
    const { keyboard } = page;

    await tabTo(page, 'Map of');
    const before = await page.getAttribute('#geography', 'transform');
    await keyboard.press('+');
    await eventually(() => page.getAttribute('#geography', 'transform')).not.toBe(before);
    await tabTo(page, 'p');
    await keyboard.press('ArrowUp');
    await text(page, 'cost').toBe('13');
    await tabTo(page, 'Find a site');
    await keyboard.type('ford');
    await tabTo(page, 'Pin Ford');
    await keyboard.press('Enter');
    await eventually(() => openSites(page)).toEqual(['Ford']);
    expect(await page.textContent('#cost')).toBe('13');
    expect(await focused(page)).toBe('Pin Ford');
    expect(await button(page, 'Pin Ford').getAttribute('aria-pressed')).toBe('true');
  });

  test('shows the times of both back ends side by side, until the question changes', async () => {
    const { page } = await openWithTowns();
    await page.getByText('Effort and back end').click();
    await page.getByText('JavaScript').click();
    await text(page, 'time-js').toMatch(/\d m?s/);
    expect(await page.textContent('#time-wasm')).toMatch(/\d m?s/);
    expect(await page.textContent('#cost')).toBe('23');
    await page.fill('#p', '2');
    await text(page, 'time-wasm').toBe('–');
  });

  test('keeps the best answer so far when a long solve is cancelled', async () => {
    const { page } = await openWithTowns();
    const { data } = randomMatrix(400);
    const rows = Array.from({ length: 400 }, (_, site) => [...data.subarray(400 * site, 400 * (site + 1))]);
    await page.getByText('Effort and back end').click();
    await page.getByText('Exact', { exact: true }).click();
    await drop(page, 'hard.json', JSON.stringify(rows));
    await text(page, 'file-name').toBe('hard.json');
    await text(page, 'gap').toMatch(/%/);
    await button(page, 'Cancel').click();
    await text(page, 'status').toMatch(/^Cancelled after/);

    const { lines } = await download(page);
    const total = lines.slice(1).reduce((sum, line) => sum + Number(line.split(',')[2]), 0);
    expect(String(total)).toBe(await page.getAttribute('#cost', 'title'));
    expect(await openSites(page)).toHaveLength(10);
  });

  test('asks where a file leaves a choice open', async () => {
    const { page } = await open();
    await drop(page, 'wide.csv', ',a,b,c\nNorth,1,2,3\nSouth,4,5,9\n');
    await page.getByRole('dialog').getByRole('button', { name: 'clients' }).click();
    await eventually(() => openSites(page)).toEqual(['a']);
    expect(await page.textContent('#cost')).toBe('5');
  });

  test('reads a chosen file again with a format and a second file', async () => {
    const { page } = await open();
    const csv = (name, contents) => ({ name, mimeType: 'text/csv', buffer: Buffer.from(contents) });
    await page.setInputFiles('#file', csv('roads.csv', 'from,to,length\na,b,1\nb,c,1\n'));
    await text(page, 'file-name').toBe('roads.csv');
    await page.getByText('How to read the file').click();
    await page.getByLabel('Format').selectOption('edges');
    await page.getByLabel('File of weights').setInputFiles(csv('weights.csv', 'id,weight\na,1\nb,1\nc,9\n'));
    await button(page, 'Read again').click();
    await text(page, 'cost').toBe('3');
    expect(await openSites(page)).toEqual(['c']);
  });

  test("reads what the command reads, and fetches a format's library only for it", async () => {
    const { page, errors, requests } = await open();
    await text(page, 'status').toMatch(SOLVED);
    expect(requests.filter((url) => /sqlite|parquet|projections/.test(url))).toEqual([]);
    for (const [names, cost] of [
      [['cases/tracts.dbf', 'cases/tracts.shx', 'cases/tracts.shp'], 17544.4641],
      [['cases/times.parquet'], 433],
      [['cases/tracts.gpkg'], 17544.4641],
      [['cases/google-matrix.json'], 4330],
      [['gis/zones.parquet'], 241660.92],
    ]) {
      await page.setInputFiles('#file', names.map(fixture));
      await text(page, 'file-name').toBe(names.at(-1).split('/')[1]);
      await page.fill('#p', '2');
      await eventually(async () => Number(await page.getAttribute('#cost', 'title'))).toBeCloseTo(cost, 0);
    }
    expect(errors).toEqual([]);
  });

  test("pins the existing sites, and asks for a further file's own sheet", async () => {
    const { page } = await open();
    await page.setInputFiles('#file', fixture('cases/two-sheets.xlsx'));
    await page.getByRole('dialog').getByRole('button', { name: 'Customers' }).click();
    await text(page, 'file-name').toBe('two-sheets.xlsx');
    await page.getByText('How to read the file').click();
    await page.getByLabel('File of existing sites').setInputFiles(fixture('cases/existing.csv'));
    await page.getByLabel('File of weights').setInputFiles(fixture('cases/two-sheets.xlsx'));
    await page.getByLabel('Its table (weights)').fill('Needs');
    await button(page, 'Read again').click();
    await page.getByRole('dialog').getByRole('button', { name: 'Demand' }).click();
    await text(page, 'notes').toContain('of the weights file');
    await eventually(() => button(page, 'Pin Old town').getAttribute('aria-pressed')).toBe('true');
  });

  test('keeps p when a file is read again, and names its own fields in place of flags', async () => {
    const { page } = await openWithTowns();
    await page.fill('#p', '3');
    await page.getByText('How to read the file').click();
    await page.getByLabel('Sheet').fill('first');
    await button(page, 'Read again').click();
    await text(page, 'file-error').toMatch(/“Sheet” does not apply/);
    await page.getByLabel('Sheet').fill('');
    await page.getByLabel('Metric').selectOption('sqeuclidean');
    await button(page, 'Read again').click();
    await text(page, 'cost').toBe('5');
  });

  test('names the fault in a bad file, and keeps the answer it had', async () => {
    const { page } = await openWithTowns();
    await drop(page, 'bad.csv', 'id,x,y\na,0,0\nb,1,oops\nc,2,2\nd,3,3\n');
    await text(page, 'file-error').toMatch(/bad\.csv.*oops/);
    expect(await download(page)).toMatchObject({ name: 'towns-assignments.csv', lines: { length: 6 } });
  });

  test('shows a hostile id as text, and downloads it as no formula', async () => {
    const { page, errors } = await open({ bypassCSP: true });
    const hostile = '<img id=planted src=x onerror=alert(1)>';
    await dropAndSolve(page, `${hostile}.csv`, `id,x,y\n=1+1,0,0\n${hostile},1,0\nc,2,0\n`);
    expect(await openSites(page)).toEqual([hostile]);
    await page.hover('#surface');
    await text(page, 'tooltip-name').toBe(hostile);
    expect(await page.locator('#planted').count()).toBe(0);
    expect((await download(page)).lines[1]).toMatch(/^"?'=1\+1/);
    expect(errors).toEqual([]);
  });

  test("fits a phone's width", async () => {
    const { page } = await openWithTowns({
      viewport: { width: 340, height: 700 },
      hasTouch: true,
      isMobile: true,
    });
    await page.getByText('How to read the file').tap();
    await button(page, 'Ban Middle').tap();
    await text(page, 'cost').toBe('24');
    expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(340);
  });

  test('solves more than 100,000 cities in a worker, and takes input meanwhile', async () => {
    const { page, errors } = await openWithTowns();
    await page.getByText('Effort and back end').click();
    await page.getByText('Exact', { exact: true }).click();
    await button(page, 'All cities').click();
    await text(page, 'file-name').toBe('all-cities.csv');
    await page.fill('#search', 'reykjavik');
    await button(page, 'Pin Reykjavík').click();
    await text(page, 'cost').toMatch(/\d/);
    // The best sites so far are listed and drawn, though the proof goes on.
    await eventually(() => openSites(page)).toContain('Reykjavík');
    await eventually(() => page.getAttribute('#map', 'class')).not.toContain('stale');
    expect(await page.textContent('#status')).toBe('Solving…');
    await button(page, 'Cancel').click();
    await text(page, 'status').toMatch(/^Cancelled after/);
    expect(await openSites(page)).toContain('Reykjavík');
    expect((await download(page)).lines.length).toBeGreaterThan(100_000);
    expect(errors).toEqual([]);
  });
});
