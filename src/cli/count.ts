// How many sites are to open.
import { InputError } from '../index';
import type { ProblemFile } from '../io/index';
import { counted } from '../io/wording';
import { spelt } from './flags';
import type { Request } from './request';

/** Each p to solve for. Undefined leaves the number to the model. */
export function valuesOfP(
  { p, reading, inputs }: Request,
  { problem, siteIds }: ProblemFile,
): (number | undefined)[] {
  if (problem.objective === 'cover') {
    if (!p) return [undefined];
    throw new InputError(
      `${spelt(p.flag)} does not go with the objective cover, which finds the number of sites. ` +
        'For the most that so many sites can reach, pass --objective median.',
    );
  }
  const [required, excluded] = [problem.required?.length ?? 0, problem.excluded?.length ?? 0];
  const base = p?.flag === 'add' ? required : 0;
  const [least, most] = p ? [base + p.least, base + p.most] : [problem.p, problem.p];
  if (least === undefined || most === undefined) {
    if (problem.openingCosts !== undefined) return [undefined];
    const add = required > 0 ? `, or --add N for so many more than the ${required} required` : '';
    throw new InputError(
      `The file does not say how many sites to open. Pass -p N, from 1 to ${siteIds.length}${add}.`,
    );
  }
  if (most > siteIds.length - excluded) {
    const asks =
      p?.flag === 'add'
        ? `--add asks for ${p.most} more than the ${required} required`
        : `-p asks for ${most}`;
    const less = excluded > 0 ? `, and --exclude names ${excluded}` : '';
    throw new InputError(`${asks}, but the file has only ${counted(siteIds.length, 'site')}${less}.`);
  }
  if (least === 0) throw new InputError('--add 0 would leave no site open, since none is required.');
  if (least < required) {
    const existing = (inputs.existing ?? reading.existingColumn) !== undefined;
    const why = existing
      ? `${required} sites are required. --add N opens N more than those`
      : `--require names ${required} sites`;
    throw new InputError(`-p asks for ${least}, but ${why}.`);
  }
  return Array.from({ length: most - least + 1 }, (_, k) => least + k);
}
