// Random built-in functions and comatroids, each beside a plain twin written from its definition.
import fc from 'fast-check';
import * as theory from '../../src/theory';
import { graphRank, range, rolesFilled, spanning, sum, vectorRank } from './reference.js';

export const listOf = (entry, length) => fc.array(entry, { minLength: length, maxLength: length });
export const upTo = (max) => fc.integer({ min: 0, max });

export function forAll(arbitrary, body, numRuns = 150) {
  fc.assert(
    fc.property(arbitrary, (value) => {
      body(value);
    }),
    { seed: 2002, numRuns },
  );
}

/** For a random size, one draw from each of the makers. */
export const sized = (max, makers, min = 0) =>
  fc.integer({ min, max }).chain((size) => fc.tuple(...makers.map((make) => make(size))));

export const comatroids = {
  uniform: (size) =>
    upTo(size).map((p) => ({
      builtIn: theory.uniformComatroid(size, p),
      plain: { size, isDependent: (set) => set.length >= p },
    })),
  partition: (size) =>
    fc.tuple(listOf(upTo(3), size), listOf(upTo(size), 3)).map(([labels, mins]) => {
      const groups = mins.map((min, group) => {
        const elements = range(size).filter((element) => labels[element] === group);
        return { elements, min: min % (elements.length + 1) };
      });
      const isMet = (set, { elements, min }) =>
        elements.filter((element) => set.includes(element)).length >= min;
      return {
        builtIn: theory.partitionComatroid(size, groups),
        plain: { size, isDependent: (set) => groups.every((group) => isMet(set, group)) },
      };
    }),
  graphic: (size) => {
    const vertices = 2 + (size >> 1);
    return listOf(listOf(upTo(vertices - 1), 2), size).map((edges) => ({
      builtIn: theory.graphicComatroid(vertices, edges),
      plain: spanning(size, (set) => graphRank(vertices, pick(edges, set))),
    }));
  },
  linear: (size) =>
    listOf(listOf(fc.constantFrom(0, 0, 0, 1, -1, 3), Math.min(6, size >> 1)), size).map((vectors) => ({
      builtIn: theory.linearComatroid(vectors),
      plain: spanning(size, (set) => vectorRank(pick(vectors, set))),
    })),
  transversal: (size) =>
    fc
      .array(fc.subarray(range(size), { maxLength: Math.min(size, 4) }), { maxLength: size + 1, size: 'max' })
      .map((roles) => ({
        builtIn: theory.transversalComatroid(size, roles),
        plain: spanning(size, (set) => rolesFilled(roles, set)),
      })),
};

export const anyComatroid = (size) => fc.oneof(...Object.values(comatroids).map((make) => make(size)));

export const pick = (list, set) => set.map((element) => list[element]);

export const additive = (size, unit = 1) =>
  listOf(upTo(6), size).map((counts) => {
    const losses = counts.map((count) => count * unit);
    return {
      builtIn: theory.additiveFunction(losses),
      plain: { size, value: (set) => sum(losses.filter((_, element) => !set.includes(element))) },
    };
  });

/** Each element also has an item of its own, so that the steepness is often below 1. */
export const coverage = (size, unit = 1) =>
  fc
    .tuple(listOf(fc.array(upTo(size), { maxLength: 3 }), size), listOf(upTo(3), size + 1), upTo(9))
    .map(([shared, sharedWeights, ownWeight]) => {
      const items = shared.map((list, element) => [...list, size + 1 + element]);
      const weights = [...sharedWeights, ...shared.map(() => ownWeight)].map((weight) => weight * unit);
      const value = (set) => {
        const covered = new Set([].concat(...pick(items, set)));
        return sum(weights.filter((_, item) => !covered.has(item)));
      };
      return { builtIn: theory.coverageFunction(items, weights), plain: { size, value } };
    });

export const anyFunction = (size, unit = 1) =>
  fc.oneof(additive(size, unit), coverage(size, unit), coverage(size, unit));

export const withLoss = (f) => ({
  ...f,
  loss: (element, set) => f.value(set.filter((other) => other !== element)) - f.value(set),
});
