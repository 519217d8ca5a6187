import { Field } from '../../assembly/field';
import { EXCLUDED, REQUIRED } from '../../assembly/problem/rules';
import { checkIndices, checkInteger, checkList, checkObject, type Fields } from '../checks';
import { InputError } from '../input-error';
import type { Inputs } from '../kernels/inputs';

/** A quota over the sites that are neither required nor excluded, with the required ones taken off its limits. */
interface Group {
  sites: number[];
  min: number;
  max: number;
}

const sum = (values: number[]): number => values.reduce((total, value) => total + value, 0);

const countOf = (count: number, kind = ''): string => `${count} ${kind}site${count === 1 ? '' : 's'}`;

function checkSites(name: string, value: unknown, sites: number): Set<number> {
  return value === undefined ? new Set() : new Set(checkIndices(name, value, sites));
}

function inputsOf(groups: Omit<Group, 'sites'>[], groupOf?: Int32Array): Inputs {
  return [
    [Field.Group, groupOf],
    [Field.GroupMin, groups.map((group) => group.min)],
    [Field.GroupMax, groups.map((group) => group.max)],
  ];
}

export function onlyChoice(choice: Int32Array, sites: number): Inputs {
  if (choice.length === 0) throw new InputError('sites is empty, but at least one must be open');
  const groupOf = new Int32Array(sites).fill(EXCLUDED);
  for (const site of choice) {
    if (groupOf[site] === REQUIRED) throw new InputError(`sites holds site ${site} twice`);
    groupOf[site] = REQUIRED;
  }
  return inputsOf([{ min: 0, max: 0 }], groupOf);
}

/** A p of 0 lets any number of sites open. */
export function checkConstraints(problem: Fields, sites: number, p: number): Inputs {
  const unrestricted = [{ min: 0, max: sites }];
  if (problem.required === undefined && problem.excluded === undefined && problem.quotas === undefined) {
    return inputsOf(unrestricted);
  }
  const required = checkSites('required', problem.required, sites);
  const excluded = checkSites('excluded', problem.excluded, sites);
  for (const site of required) {
    if (excluded.has(site)) throw new InputError(`site ${site} is both required and excluded`);
  }
  if (excluded.size === sites && p === 0) throw new InputError('every site is excluded');
  if (required.size > p && p > 0) throw new InputError(`${required.size} sites are required, but p is ${p}`);
  if (sites - excluded.size < p) {
    throw new InputError(
      `p is ${p}, but ${excluded.size} of the ${sites} sites are excluded, which leaves ${sites - excluded.size}`,
    );
  }
  const quotas = problem.quotas === undefined ? [] : Array.from(checkList('quotas', problem.quotas));
  const groups = quotas.length === 0 ? [] : checkQuotas(quotas, sites, required, excluded);
  checkTotals(groups, required.size, excluded.size, p);
  const groupOf = new Int32Array(sites);
  groups.forEach((group, k) => {
    for (const site of group.sites) groupOf[site] = k;
  });
  for (const site of required) groupOf[site] = REQUIRED;
  for (const site of excluded) groupOf[site] = EXCLUDED;
  return inputsOf(groups.length > 0 ? groups : unrestricted, groupOf);
}

/** The last group holds the sites of no quota. */
function checkQuotas(
  quotas: unknown[],
  sites: number,
  required: Set<number>,
  excluded: Set<number>,
): Group[] {
  const quotaOf = new Int32Array(sites).fill(-1);
  const isFree = (site: number): boolean => !required.has(site) && !excluded.has(site);
  const groups = quotas.map((value, k): Group => {
    const name = `quotas[${k}]`;
    const quota = checkObject(name, value, ['sites', 'min', 'max']);
    const members = [...new Set(checkIndices(`${name}.sites`, quota.sites, sites))];
    for (const site of members) {
      if (quotaOf[site] >= 0) {
        throw new InputError(
          `site ${site} is in both quotas[${quotaOf[site]}] and ${name}, but quotas must be disjoint`,
        );
      }
      quotaOf[site] = k;
    }
    const min = quota.min === undefined ? 0 : checkInteger(`${name}.min`, quota.min, 0, Infinity);
    const unlimited = quota.max === undefined || quota.max === Infinity;
    const max = unlimited ? Infinity : checkInteger(`${name}.max`, quota.max, 0, Infinity);
    const free = members.filter(isFree).sort((a, b) => a - b);
    const pinned = members.filter((site) => required.has(site)).length;
    if (min > max) throw new InputError(`${name} has min ${min}, above its max ${max}`);
    if (pinned > max) throw new InputError(`${name} has max ${max}, but ${pinned} of its sites are required`);
    if (min > pinned + free.length) {
      const banned = members.length - pinned - free.length;
      throw new InputError(
        `${name} has min ${min}, but only ${countOf(members.length)}${banned > 0 ? `, with ${banned} excluded` : ''}`,
      );
    }
    return { sites: free, min: Math.max(0, min - pinned), max: Math.min(free.length, max - pinned) };
  });
  const rest: number[] = [];
  for (let site = 0; site < sites; site++) if (quotaOf[site] < 0 && isFree(site)) rest.push(site);
  return [...groups, { sites: rest, min: 0, max: rest.length }];
}

function checkTotals(groups: Group[], required: number, excluded: number, p: number): void {
  if (groups.length === 0) return;
  const namesOf = (binds: (group: Group) => boolean): string => {
    const names = groups.flatMap((group, k) => (binds(group) ? [`quotas[${k}]`] : []));
    return names.slice(0, 8).join(', ') + (names.length > 8 ? ', …' : '');
  };
  const least = required + sum(groups.map((group) => group.min));
  if (least > p && p > 0) {
    const others = required > 0 ? ` and the ${countOf(required, 'required ')}` : '';
    throw new InputError(
      `p is ${p}, but at least ${least} sites must open, by the min of ${namesOf((group) => group.min > 0)}${others}`,
    );
  }
  const most = required + sum(groups.map((group) => group.max));
  if (most < Math.max(1, p)) {
    const others = excluded > 0 ? ` and the ${countOf(excluded, 'excluded ')}` : '';
    const names = namesOf((group) => group.max < group.sites.length);
    throw new InputError(
      `${p > 0 ? `p is ${p}` : 'a site must open'}, but at most ${countOf(most)} may open, by the max of ${names}${others}`,
    );
  }
}
