// The most weight within a distance of p sites, at the default effort.
import assert from 'node:assert/strict';
import { timed } from '../builds.js';
import { mean, measureOnce, percentAbove, report, sized, sum, table } from '../measure.js';
import { coverageProblem, publishedRows } from '../published.js';

const printRow = table('instance', 'published', 'covered', 'at most', 'short by %', 'ms');
const shortfalls = publishedRows('coverage')
  .slice(0, sized(undefined, 1))
  .map((row) => {
    const name = `${row.name}, p = ${row.p}`;
    const problem = coverageProblem(row);
    const options = { timeLimit: sized(undefined, 1) };
    const { ms, result } = timed(name, ({ solve }) => solve(problem, options), { time: measureOnce });
    const [covered, most] = [result.unserved, result.unservedBound].map(
      (weight) => sum(problem.weights) - weight,
    );
    // A stand-in has no published value, so it is set against the proven bound.
    const { answer = most } = row;
    assert.ok(most >= answer, `${name}: the bound ${most} is below ${answer}`);
    const shortfall = -percentAbove(covered, answer);
    printRow(name, row.answer ?? '', covered, most, shortfall, ms);
    return shortfall;
  });
report('covered weight below the published', mean(shortfalls), { unit: '%', atMost: 0.15 });
