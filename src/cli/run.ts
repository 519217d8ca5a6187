import { InputError } from '../index';
import { assignmentPieces, type FileParts, type ProblemFile, readProblem } from '../io/index';
import { counted } from '../io/wording';
import { checkGeoJsonFits, geoJsonPieces } from '../io/writers/geojson';
import type { Answer } from './answer';
import { checkPaths, writeOutputs } from './disk';
import { guaranteeOf } from './guarantee';
import { locate, readLocated } from './inputs';
import { exitOnInterrupt, INTERRUPTED, leaveInterruptToSystem } from './interrupt';
import { type CurvePoint, curvePlot, descentPoints } from './plot/curve';
import { mapPlot } from './plot/map';
import type { Output, Request } from './request';
import { Search } from './search';
import { jsonOf, rangeTableOf, summaryOf, unservedWarning } from './summary';
import { printable } from './text';

/** Bytes that are read in about a second. */
const QUICK_TO_READ = 2 ** 23;

const tell = (text: string): void => void process.stderr.write(`${printable(text)}\n`);

async function read({ inputs, outputs, reading }: Request): Promise<ProblemFile> {
  const located = Object.entries(inputs).flatMap(([role, argument]) =>
    argument ? [{ role, ...locate(argument) }] : [],
  );
  await checkPaths(
    located.flatMap(({ paths }) => Object.values(paths)),
    outputs,
  );
  const parts: Record<string, FileParts> = {};
  for (const each of located) parts[each.role] = await readLocated(each);
  if (Object.values(parts).some(({ contents }) => contents.length > QUICK_TO_READ)) leaveInterruptToSystem();
  const { file: main, ...others } = parts;
  const file = await readProblem(main, { ...reading, ...others });
  const [first, ...rest] = file.notes;
  tell(first);
  tell(rest.join(' '));
  return file;
}

function valuesOfP({ p, reading, inputs }: Request, { problem, siteIds }: ProblemFile): number[] {
  const [required, excluded] = [problem.required?.length ?? 0, problem.excluded?.length ?? 0];
  const base = p?.flag === 'add' ? required : 0;
  const [least, most] = p ? [base + p.least, base + p.most] : [problem.p, problem.p];
  if (least === undefined || most === undefined) {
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

function print(request: Request, file: ProblemFile, answers: Answer[]): void {
  const [answer] = answers;
  const isRange = request.p?.isRange;
  const guarantee = request.guarantee ? guaranteeOf(file, answer.sites.length) : undefined;
  let lines = guarantee ? ['', ...guarantee.lines] : [];
  if (request.json) {
    const objects = answers.map((each) => ({ ...jsonOf(file, each), guarantee: guarantee?.fields }));
    for (const line of guarantee?.lines ?? []) tell(line);
    lines = [JSON.stringify(isRange ? objects : objects[0])];
  } else lines = (isRange ? rangeTableOf(file, answers) : summaryOf(file, answer)).concat(lines);
  // The summary has the warning too, but may be on its way to a file.
  if (request.json || isRange || !process.stdout.isTTY) {
    for (const warning of answers.flatMap((each) => unservedWarning(file, each) ?? [])) tell(warning);
  }
  process.stdout.write(`${lines.map(printable).join('\n')}\n`);
}

interface Findings {
  answers: Answer[];
  /** The descent's costs round about p, for a plot that has no map. */
  descent: CurvePoint[];
}

async function find(
  request: Request,
  file: ProblemFile,
  values: number[],
  search: Search,
): Promise<Findings> {
  const answers: Answer[] = [];
  for (const p of values) {
    const answer = await (request.command === 'solve' ? search.solve(p, request.solving) : search.descend(p));
    if (answer) answers.push(answer);
    if (search.interrupted) break;
  }
  const curved = request.outputs.has('plot') && !file.coordinates && !request.p?.isRange;
  const whole = curved ? await search.descend(file.problem.required?.length || 1) : undefined;
  return { answers, descent: whole ? descentPoints(whole, values[0]) : [] };
}

function render(
  output: Output,
  request: Request,
  file: ProblemFile,
  { answers, descent }: Findings,
): Iterable<string> {
  const [answer] = answers;
  if (output === 'assignments') return assignmentPieces(file, answer);
  if (output === 'geojson') return geoJsonPieces(file, answer);
  return [
    file.coordinates && !request.p?.isRange
      ? mapPlot(file, file.coordinates, answer)
      : curvePlot(answers, descent),
  ];
}

/** Carries out a request, and gives the exit status. */
export async function run(request: Request): Promise<number> {
  const { outputs } = request;
  exitOnInterrupt();
  const file = await read(request);
  const values = valuesOfP(request, file);
  if (outputs.has('geojson')) {
    if (!file.coordinates)
      throw new InputError(
        '--geojson needs coordinates, and the file has none. Give them with --sites and --clients, or use --assignments.',
      );
    if (!checkGeoJsonFits(file).geographic)
      tell(
        "The GeoJSON will hold the file's own x and y, which may not be degrees; --crs can name their system.",
      );
  }

  const search = new Search(file);
  const findings = await find(request, file, values, search).finally(() => search.close());
  if (findings.answers.length === 0) tell('Interrupted before the first answer.');
  else {
    if (search.interrupted) tell('Interrupted. This is the best so far.');
    print(request, file, findings.answers);
    await writeOutputs(
      new Map([...outputs].map(([output, path]) => [path, render(output, request, file, findings)])),
    );
  }
  return search.interrupted ? INTERRUPTED : 0;
}
