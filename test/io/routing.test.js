import { expect, test } from 'vitest';
import { lines, read, refusal } from './files.js';

const TIMES = [
  [0, 20, null],
  [40, 50, 60],
];
const LENGTHS = TIMES.map((row) => row.map((time) => time && 9 * time));
const elements = (elementOf) =>
  TIMES.map((row, from) => row.map((time, to) => elementOf(time, LENGTHS[from][to], from, to)));
const verbose = elements((time, distance, from_index, to_index) => ({
  time,
  distance,
  from_index,
  to_index,
}));
const google = elements((time, length) =>
  time === null
    ? { status: 'ZERO_RESULTS' }
    : { status: 'OK', duration: { value: time }, distance: { value: length } },
).map((row) => ({ elements: row }));
const routes = elements((time, length, from, to) => ({
  originIndex: from || undefined,
  destinationIndex: to || undefined,
  status: {},
  ...(time === null
    ? { condition: 'ROUTE_NOT_FOUND' }
    : { condition: 'ROUTE_EXISTS', duration: `${time}s`, distanceMeters: length || undefined }),
}))
  .flat()
  .reverse();
const costsOf = (table) => table.map((row) => row.map((cost) => cost ?? Infinity));

test.each([
  [
    'Valhalla, verbose',
    {
      sources_to_targets: verbose,
      sources: [
        [
          { lon: 1, lat: 2 },
          { lon: 3, lat: 4 },
        ],
      ],
    },
  ],
  ['Valhalla, in one list', { sources_to_targets: verbose.flat() }],
  [
    'Valhalla, concise',
    { sources_to_targets: { durations: TIMES, distances: LENGTHS }, units: 'kilometers' },
  ],
  ['GraphHopper', { times: TIMES, distances: LENGTHS, hints: [] }],
  ["GraphHopper's batch", { status: 'finished', solution: { times: TIMES, distances: LENGTHS, info: {} } }],
  [
    "Google's Distance Matrix",
    { status: 'OK', rows: google, origin_addresses: ['a', 'a'], destination_addresses: [...'xyz'] },
  ],
  ["Google's library", { rows: google, originAddresses: [...'ab'], destinationAddresses: [...'xyz'] }],
  ["Google's Routes", routes],
])('%s has its origins as sites, and time as the cost unless told', async (_, response) => {
  expect((await read(JSON.stringify(response))).costs).toEqual(costsOf(TIMES));
  expect((await read(JSON.stringify(response), { costColumn: 'distance' })).costs).toEqual(costsOf(LENGTHS));
});

test.each([
  [{ error_code: 171, error: 'No suitable edges', status_code: 400 }, /Valhalla.*No suitable edges/],
  [{ message: 'Too many points', hints: [] }, /GraphHopper.*Too many points/],
  [{ status: 'processing' }, /still processing/],
  [{ status: 'REQUEST_DENIED', error_message: 'No key', rows: [] }, /Google.*REQUEST_DENIED/],
  [[...routes, routes[0]], /repeats the pair/],
  [[{ originIndex: 1e9, condition: 'ROUTE_EXISTS' }], /past the limit/],
])('a response that holds no table says why: %#', async (response, message) => {
  expect((await refusal(JSON.stringify(response))).message).toMatch(message);
});

test("QNEAT3's total is the cost", async () => {
  const text = lines('origin_id,destination_id,entry_cost,network_cost,exit_cost,total_cost', '1,2,1,5,1,7');
  expect((await read(text)).costs).toEqual([[7]]);
});

test('names that are cut short, or that differ in every row, are not guessed at', async () => {
  const cut = lines('Destinatio,Total_Time,OriginOID,Destinat_1', '1,5,1,8', '2,6,1,9');
  const named = lines('Name,OriginID,Kunnr,Minutes', 'p,1,8,5', 'q,1,9,6', 'r,2,8,7', 's,2,9,8');
  for (const text of [cut, named]) expect((await refusal(text)).choice.option).toBe('clientColumn');
});

test("each of pgRouting's costs has its own way back", async () => {
  const text = lines(
    'source,target,cost,reverse_cost,cost_s,reverse_cost_s',
    '1,2,1,-1,10,-10',
    '2,3,-1,2,-10,20',
  );
  expect((await read(text, { costColumn: 'cost_s' })).edges).toEqual([
    [0, 1, 10],
    [2, 1, 20],
  ]);
});

test('JSON Lines name the line of a fault, and bare words inside strings stay', async () => {
  const record = '{"site":"NaN \\" Infinity","client":"x","cost":Infinity}';
  expect(await read(lines(record, record.replace('"x"', '"y"').replace(':Infinity', ':4')))).toMatchObject({
    sites: ['NaN " Infinity'],
    costs: [[Infinity, 4]],
  });
  expect((await refusal(lines(record, '', record, '{"site":'))).message).toContain('on line 4');
});
