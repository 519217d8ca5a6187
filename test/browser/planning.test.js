// A planner's questions, on towns along a line: West 0, Mill 9, Middle 10, Ford 12 and East 20.
import { expect, test } from 'vitest';
import {
  button,
  describePage,
  download,
  dropAndSolve,
  eventually,
  focused,
  openSites,
  SOLVED,
  TOWNS,
  tabTo,
  text,
} from './page.js';

const DEPOTS = `id,x,y,weight,room,rent,pallets,here
West,0,0,1,9,1,1,yes
Mill,9,0,1,9,50,1,
Middle,10,0,1,2,50,1,
Ford,12,0,1,3,2,3,
East,20,0,1,9,50,1,yes
`;

const field = (page, label) => page.getByLabel(label, { exact: true });
const choose = (page, label) => page.selectOption('#goal', { label });
const sortedSites = (page) => eventually(async () => (await openSites(page)).sort());
const curve = (page) =>
  eventually(() => page.locator('#curve-picks button').evaluateAll((all) => all.map((one) => one.ariaLabel)));

async function enter(page, label, value) {
  await field(page, label).fill(value);
  await field(page, label).press('Enter');
}

/** Keeps what the page asks its workers to solve, but for the curve. */
async function watchSolves(page) {
  await page.evaluate(() => {
    const { postMessage } = Worker.prototype;
    window.solves = [];
    Worker.prototype.postMessage = function (request, ...rest) {
      if (request.reportsProgress) window.solves.push({ start: request.options.start });
      postMessage.call(this, request, ...rest);
    };
  });
  return () => page.evaluate(() => window.solves.map(({ start }) => start ?? 'afresh'));
}

describePage("a planner's page", ({ open, openWithTowns }) => {
  async function openWithDepots(options) {
    const opened = await open(options);
    await dropAndSolve(opened.page, 'depots.csv', DEPOTS);
    await text(opened.page, 'cost').toBe('23');
    return opened;
  }

  test('answers each goal, and shows only its fields', async () => {
    const { page, errors } = await openWithTowns();
    const visible = () =>
      page.locator('#question input:visible').evaluateAll((all) => all.map(({ name, id }) => name || id));
    expect(await visible()).toEqual(['p', 'p-slider']);
    expect([await page.textContent('#mean'), await page.textContent('#longest')]).toEqual(['4.6', '10']);

    await choose(page, 'Keep the longest trip short');
    await text(page, 'cost').toBe('10');
    expect(await page.textContent('#cost-name')).toBe('Longest trip');
    await page.fill('#p', '2');
    await text(page, 'cost').toBe('8');

    await choose(page, 'Most demand within reach');
    await page.fill('#p', '1');
    await field(page, 'Reach').fill('2');
    await text(page, 'served').toBe('60%');
    await sortedSites(page).toEqual(['Middle']);
    expect(await page.textContent('#warning')).toBe('');
    expect(await page.isVisible('#key-unserved')).toBe(true);
    await curve(page).toEqual([
      '1 site: 60% served',
      '2 sites: 80% served',
      ...[3, 4, 5].map((p) => `${p} sites: 100% served`),
    ]);

    await choose(page, 'Fewest sites that reach everyone');
    await sortedSites(page).toEqual(['East', 'Middle', 'West']);
    expect(await page.textContent('#cost')).toBe('3');
    expect(await visible()).toEqual(['reach', 'openingCost', 'openingCostColumn']);

    await choose(page, 'Least cost of sites and travel');
    await field(page, 'Opening cost').fill('5');
    await text(page, 'cost').toBe('18');
    await page.getByLabel('Cost of a unit').fill('0.1');
    await text(page, 'cost').toBe('7.3');
    await text(page, 'mean').toBe('4.6');
    expect(errors).toEqual([]);
  });

  test('suggests what a goal needs, and names a field that is missing or wrong', async () => {
    const { page } = await openWithTowns();
    await choose(page, 'Least cost of sites and travel');
    expect(await field(page, 'Opening cost').inputValue()).toBe('12');
    await text(page, 'cost').toBe('35');
    await field(page, 'Opening cost').fill('');
    await text(page, 'warning').toMatch(/^Say what it costs to open a site/);
    await choose(page, 'Most demand within reach');
    expect(await field(page, 'Reach').inputValue()).toBe('9.2');
    await field(page, 'Reach').fill('-1');
    await text(page, 'warning').toBe('“Reach” must be a number of at least 0.');
    expect(await openSites(page)).toEqual([]);
    await choose(page, 'Least travel in total');
    await text(page, 'cost').toBe('23');
  });

  test('takes opening costs from a column, and keeps bans as it reads the file again', async () => {
    const { page } = await openWithDepots();
    await button(page, 'Ban Middle').click();
    await text(page, 'cost').toBe('24');
    expect(await page.textContent('#notes')).not.toContain('--');
    await choose(page, 'Least cost of sites and travel');
    await enter(page, 'Opening cost column', 'lease');
    await text(page, 'warning').toMatch(/lease/);
    expect(await page.getAttribute('#download', 'aria-disabled')).toBe('true');
    await enter(page, 'Opening cost column', 'rent');
    await text(page, 'cost').toBe('16');
    await sortedSites(page).toEqual(['Ford', 'West']);
    expect(await button(page, 'Ban Middle').getAttribute('aria-pressed')).toBe('true');

    await dropAndSolve(page, 'towns.csv', TOWNS);
    await text(page, 'cost').toBe('23');
    expect(await page.inputValue('#goal')).toBe('travel');
  });

  test('takes capacities and loads from columns, and says how full each site is', async () => {
    const { page, errors } = await openWithDepots();
    await page.getByText('Capacities', { exact: true }).click();
    await enter(page, 'Capacity column', 'room');
    await text(page, 'cost').toBe('24');
    await text(page, 'site-rows').toMatch(/^Mill55\.6%/);
    await enter(page, 'Load column', 'pallets');
    await text(page, 'site-rows').toMatch(/^Mill77\.8%/);
    expect(await page.textContent('#share-name')).toBe('Capacity used');
    expect(errors).toEqual([]);
  });

  test('says what capacities leave unserved, and lets sites share a client', async () => {
    const { page } = await openWithTowns();
    await page.getByText('Capacities', { exact: true }).click();
    await page.fill('#p', '2');
    await field(page, 'Capacity').fill('2.5');
    await text(page, 'warning').toMatch(/^20\.0% of the demand is not served/);
    await field(page, 'Sites may share a client').check();
    await text(page, 'warning').toBe('');
    await text(page, 'site-rows').toMatch(/100\.0%.*100\.0%/);
    const [header, ...rows] = (await download(page)).lines.map((line) => line.split(','));
    expect([header.at(-1), rows.length]).toEqual(['share', 6]);
    const total = rows.reduce((sum, [, , cost, , share]) => sum + cost * share, 0);
    expect(total).toBeCloseTo(Number(await page.getAttribute('#cost', 'title')), 9);
  });

  test('proves an optimum under capacities with HiGHS, which it fetches only then', async () => {
    const { page, errors, requests } = await openWithDepots();
    const fetchedHighs = () => requests.some((url) => url.includes('highs'));
    await page.getByText('Capacities', { exact: true }).click();
    await enter(page, 'Capacity column', 'room');
    await text(page, 'cost').toBe('24');
    expect(fetchedHighs()).toBe(false);
    await page.getByText('Effort and back end').click();
    await page.getByText('Exact', { exact: true }).click();
    await text(page, 'status').toMatch(/^Proven optimal/);
    expect([await page.textContent('#cost'), fetchedHighs()]).toEqual(['24', true]);
    await page.getByText('JavaScript').click();
    await text(page, 'warning').toBe('With capacities, the effort Exact needs the back end WebAssembly.');
    expect(errors).toEqual([]);
  });

  test('asks of a benchmark file what it was written for', async () => {
    const { page } = await open();
    // Two warehouses, with capacity and opening cost; then three clients, each with its load and two costs.
    await dropAndSolve(page, 'cap.txt', '2 3\n10 7\n10 8\n6\n1 9\n6\n2 4\n3\n5 1\n');
    await text(page, 'cost').toBe('21');
    expect(await page.inputValue('#goal')).toBe('money');
    await text(page, 'site-rows').toMatch(/90\.0%.*60\.0%/);
  });

  test("sets today's network beside the proposed one", async () => {
    const { page, errors } = await openWithDepots();
    expect(await page.isVisible('#networks')).toBe(false);
    await page.getByText('How to read the file').click();
    await page.getByLabel('Column of existing sites').fill('here');
    await button(page, 'Read again').click();
    await text(page, 'changes').toBe("These are today's sites.");
    await page.fill('#p', '3');
    await text(page, 'changes').toBe('Against today: Middle opens; no site closes; 3 clients change site.');
    const figures = () =>
      page
        .locator('#figures > :visible')
        .evaluateAll((all) => all.map((one) => one.textContent.trim().split(/\s+/).join(' ')));
    expect(await figures()).toEqual([
      'Total travel 3 today 27 -88.9%',
      'Sites 3 today 2',
      'Mean trip 0.6 today 5.4 -88.9%',
      'Longest trip 2 today 10 -80%',
      'Proven gap 0% bound 3',
    ]);
    await button(page, 'Release all').click();
    await page.fill('#p', '1');
    await text(page, 'changes').toBe(
      'Against today: Middle opens; West and East close; 5 clients change site.',
    );

    const picture = () => page.locator('#surface').screenshot();
    const proposed = await picture();
    await page.locator('#networks').getByText('Today').click();
    await eventually(async () => proposed.equals(await picture())).toBe(false);
    await page.hover('#surface');
    await text(page, 'tooltip').toMatch(/Middle\s*Click to add to today's sites/);
    await page.click('#surface');
    await text(page, 'cost-today').toBe('today 3');
    await button(page, "Forget today's").click();
    await text(page, 'cost-today').toBe('');
    expect(await page.isChecked('#show-proposed')).toBe(true);
    expect(errors).toEqual([]);
  });

  test('scores today under each goal, and gives no percentage where different clients are served', async () => {
    const { page } = await openWithTowns();
    await button(page, 'Keep as today').click();
    await page.fill('#p', '3');
    await choose(page, 'Keep the longest trip short');
    await text(page, 'cost-change').toBe('-80%');
    await choose(page, 'Most demand within reach');
    await field(page, 'Reach').fill('2');
    await text(page, 'served-today').toBe('today 60%');
    await text(page, 'served').toBe('100%');
    expect(await page.textContent('#mean-change')).toBe('');
  });

  test('draws the cost over p, where a click picks p and a pin gives another curve', async () => {
    const { page } = await openWithTowns();
    const costs = (...all) => all.map((cost, k) => `${k + 1} site${k ? 's' : ''}: total travel ${cost}`);
    await curve(page).toEqual(costs(23, 13, 3, 1, 0));
    const heights = await page
      .locator('#curve circle')
      .evaluateAll((all) => all.map((dot) => dot.cy.baseVal.value));
    expect((heights[1] - heights[0]) / (heights[4] - heights[0])).toBeCloseTo(10 / 23, 3);
    const third = await page.locator('#curve circle').nth(2).boundingBox();
    await page.mouse.click(third.x + third.width / 2, third.y);
    await text(page, 'cost').toBe('3');
    expect(await page.inputValue('#p')).toBe('3');
    await text(page, 'curve-title').toBe('3 sites: total travel 3');
    await button(page, 'Pin East').click();
    await curve(page).toEqual(costs(49, 13, 3, 1, 0));
  });

  test('solves from the last answer after a pin or a ban, and afresh for another p', async () => {
    const { page } = await openWithTowns();
    const starts = await watchSolves(page);
    await page.fill('#p', '3');
    await text(page, 'cost').toBe('3');
    await text(page, 'status').toMatch(SOLVED);
    await button(page, 'Ban Middle').click();
    await sortedSites(page).toEqual(['East', 'Mill', 'West']);
    await button(page, 'Pin Mill').click();
    await eventually(starts).toEqual(['afresh', [0, 2, 4], [0, 1, 4]]);
  });

  test('works by keyboard alone', async () => {
    const { page } = await openWithTowns();
    const { keyboard } = page;
    await curve(page).toContain('5 sites: total travel 0');
    await tabTo(page, '1 site');
    await keyboard.press('ArrowRight');
    await keyboard.press('ArrowRight');
    await text(page, 'curve-title').toBe('3 sites: total travel 3');
    await keyboard.press('Enter');
    await sortedSites(page).toHaveLength(3);
    await eventually(() => focused(page)).toMatch(/^3 sites/);
    await tabTo(page, 'Today West');
    await keyboard.press('Space');
    await text(page, 'cost-today').toBe('today 51');
    expect(await focused(page)).toBe('Today West');
    await tabTo(page, 'goal');
    await keyboard.press('ArrowDown');
    await text(page, 'cost-today').toBe('today 20');
  });

  test("fits a phone's width under every goal, with today's sites", async () => {
    const { page, errors } = await open({
      viewport: { width: 340, height: 700 },
      hasTouch: true,
      isMobile: true,
    });
    await button(page, 'Add to a network').tap();
    await text(page, 'changes').toMatch(/^Against today: .* open; no site closes/);
    await page.getByRole('button', { name: /^12 sites/ }).tap();
    await text(page, 'site-count').toBe('12');
    await page.getByText('Capacities', { exact: true }).tap();
    for (const goal of ['longest', 'reach', 'cover', 'money']) {
      await page.selectOption('#goal', goal);
      await text(page, 'changes').toMatch(/today/);
      expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(340);
    }
    expect(errors).toEqual([]);
  });
});
