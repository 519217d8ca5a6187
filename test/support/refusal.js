import { expect } from 'vitest';

/** Where a message lists the keys, that of `solve` has these too. */
const MODEL_KEYS = 'objective, openingCosts, capacities, loads, split';

/** The message of the `InputError` that a call must throw. */
export function refusal({ InputError }, call) {
  let thrown;
  try {
    call();
  } catch (error) {
    thrown = error;
  }
  expect(thrown).toBeInstanceOf(InputError);
  return thrown.message;
}

/** `descend` and `solve` must refuse the problem alike, saying each of `parts`, and then still work. */
export function expectRefused(library, problem, ...parts) {
  const message = refusal(library, () => library.descend(problem));
  for (const part of parts) expect(message).toContain(part);
  expect(refusal(library, () => library.solve(problem)).replace(`, ${MODEL_KEYS}`, '')).toBe(message);
  expect(
    library.solve({
      costs: [
        [3, 4],
        [1, 5],
      ],
      p: 1,
    }),
  ).toMatchObject({ sites: [1], cost: 6 });
}

/** A list that states a length, and throws a plain error if an entry is read. `first` holds those that may be. */
export function unreadable(length, first = []) {
  return new Proxy(
    { ...first, length },
    {
      get(target, key) {
        if (key in target || typeof key === 'symbol' || !/^\d+$/.test(key)) return target[key];
        throw new Error(`entry ${key} was read`);
      },
    },
  );
}
