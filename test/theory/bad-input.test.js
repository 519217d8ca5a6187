import { expect, test } from 'vitest';
import { pMedianFunction } from '../../src/index';
import { InputError } from '../../src/input-error';
import * as theory from '../../src/theory';

const { steepestDescent, steepestAscent, uniformComatroid, partitionComatroid, linearComatroid } = theory;
const ones = theory.additiveFunction([1, 1, 1]);
const keepOne = uniformComatroid(3, 1);
const bySize = (...values) => ({ size: 3, value: (set) => values[set.length] });
const rule = (isDependent) => ({ size: 3, isDependent });
const group = (elements, min) => ({ elements, min });

test.each([
  ['f must be an object { size, value }, but is null', () => steepestDescent(null, keepOne)],
  ['f.value must be a function, but is undefined', () => steepestDescent(keepOne, ones)],
  ['f.loss must be a function, but is 3', () => theory.steepness({ ...ones, loss: 3 })],
  [
    'f.size must be an integer from 0 to 16777216, but is 2.5',
    () => theory.curvature({ ...ones, size: 2.5 }),
  ],
  ['f.size is 3 but comatroid.size is 4', () => steepestDescent(ones, uniformComatroid(4, 1))],
  ['f.size is 3 but comatroid.size is 2', () => theory.guarantee(ones, uniformComatroid(2, 1))],
  ['f.size is 3 but matroid.size is 2', () => steepestAscent(ones, theory.matroidOf(uniformComatroid(2, 1)))],
  [
    'f.value([2]) must return a finite number, but gave NaN',
    () => steepestDescent(bySize(3, NaN, 1, 0), keepOne),
  ],
  [
    'f.value([]) must return a finite number, but gave Infinity',
    () => theory.steepness(bySize(1 / 0, 2, 1, 0)),
  ],
  [
    'f.value([0]) must return a finite number, but gave "2"',
    () => theory.checkSupermodular(bySize(3, '2', 1, 0)),
  ],
  ['f.loss(0, [0, 1, 2]) must return a finite', () => steepestDescent({ ...ones, loss: () => NaN }, keepOne)],
  ['f.loss disagrees with f.value', () => steepestDescent({ ...ones, loss: () => 2 }, keepOne)],
  ['element 0 has the negative loss -1 at [0, 1, 2]', () => steepestDescent(bySize(0, 1, 2, 3), keepOne)],
  ['negative loss -1', () => steepestDescent(bySize(1e18, 1e14, 1e14, 1e14 + 1), keepOne)],
  ['not supermodular: the loss of element 1 is 2.5 in', () => steepestDescent(bySize(4, 3, 2.5, 0), keepOne)],
  ['f is not supermodular', () => theory.guarantee(bySize(4, 3, 2, 0), keepOne)],
  ['overflows', () => steepestDescent(bySize(0, 0, 1e308, -1e308), keepOne)],
  [
    'cost overflows',
    () => steepestDescent(pMedianFunction({ costs: [[1e308, 1e308]] }), theory.uniformComatroid(1, 1)),
  ],
  ['f must be nondecreasing', () => steepestAscent(ones, theory.matroidOf(keepOne))],
  ['f is not submodular', () => theory.curvature(bySize(0, 1, 4, 9))],
  [
    'ground set is not dependent',
    () =>
      steepestDescent(
        ones,
        rule(() => false),
      ),
  ],
  ['ground set is not dependent', () => theory.checkComatroid(rule(() => false))],
  ['must return true or false, but gave NaN', () => theory.matroidOf(rule(() => NaN))],
  ['empty set is not independent', () => steepestAscent(ones, { size: 3, isIndependent: () => false })],
  [
    'not a comatroid: it has circuits of 1 and of 2 elements',
    () =>
      steepestDescent(theory.coverageFunction([[0], [0], [1], [2]], [5, 1, 2]), {
        size: 4,
        isDependent: (set) => set.includes(1) || (set.includes(3) && set.includes(2)),
      }),
  ],
  ['p must be an integer from 0 to 3, but is 4', () => uniformComatroid(3, 4)],
  ['size must be an integer from 0 to 16777216, but is 1000000000', () => partitionComatroid(1e9, [])],
  ['groups[0].min must be an integer from 0 to 1, but is 2', () => partitionComatroid(3, [group([0], 2)])],
  ['Element 1 is in groups[0] and in groups[1]', () => partitionComatroid(3, [group([1], 0), group([1], 0)])],
  ['groups[0].elements lists element 1 twice', () => partitionComatroid(3, [group([1, 0, 1], 1)])],
  ['unknown key "max"', () => partitionComatroid(3, [{ ...group([0], 1), max: 1 }])],
  [
    'edges[0][1] must be an integer of at least 0 and below 2, but is 2',
    () => theory.graphicComatroid(2, [[0, 2]]),
  ],
  ['edges[0] must be a pair', () => theory.graphicComatroid(2, [[0, 1, 1]])],
  ['vectors[1] has 0 entries, but vectors[0] has 1', () => linearComatroid([[1], []])],
  ['vectors[0][0] must be a finite number, but is null', () => linearComatroid([[null]])],
  ['tolerance must be a number of at least 0 and below 1', () => linearComatroid([], { tolerance: -1 })],
  ['options must be an object { tolerance }, but is 0.1', () => linearComatroid([], 0.1)],
  ['roles[1][0] must be an integer', () => theory.transversalComatroid(2, [[0], [-1]])],
  ['losses[1] must be a finite number of at least 0, but is -1', () => theory.additiveFunction([1, -1])],
  ['losses must be an array, but is "12"', () => theory.additiveFunction('12')],
  ['The sum of losses overflows', () => theory.additiveFunction([1e308, 1e308])],
  ['items[0][0] must be an integer of at least 0 and below 1', () => theory.coverageFunction([[1]], [1])],
  ['items[0] must be an array, but is 4', () => theory.coverageFunction([4])],
  ['set[0] must be an integer of at least 0 and below 3, but is 3', () => ones.value([3])],
  ['element must be an integer', () => ones.loss(0.5, [0])],
  ['set lists element 0 twice', () => keepOne.isDependent([0, 0])],
])('refuses with: %s', (message, call) => {
  expect(call).toThrow(InputError);
  expect(call).toThrow(message);
});
