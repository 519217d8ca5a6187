import { InputError } from '../index';
import { assignmentPieces, type FileParts, type ProblemFile, readProblem } from '../io/index';
import { explained } from '../io/wording';
import { checkGeoJsonFits, geoJsonPieces } from '../io/writers/geojson';
import { valuesOfP } from './count';
import { checkPaths, writeOutputs } from './disk';
import { type Findings, find, type Task } from './find';
import { spelt } from './flags';
import { guaranteeOf } from './guarantee';
import { locate, readLocated } from './inputs';
import { exitOnInterrupt, INTERRUPTED, leaveInterruptToSystem } from './interrupt';
import { curvePlot } from './plot/curve';
import { plotKindOf } from './plot/kind';
import { loadPlot } from './plot/loads';
import { mapPlot } from './plot/map';
import { doubtOf } from './report/doubt';
import { jsonOf } from './report/json';
import { rangeTablesOf } from './report/range';
import { summaryOf } from './report/summary';
import { hopelessWarnings, unservedWarnings } from './report/unserved';
import { namedSites } from './report/words';
import type { Output, Request } from './request';
import { Search } from './search';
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
  for (const each of located) {
    const advice = each.role === 'existing' ? ' --existing takes a file; --require takes ids.' : '';
    parts[each.role] = await explained(
      () => readLocated(each),
      (message) => message + advice,
    );
  }
  if (Object.values(parts).some(({ contents }) => contents.length > QUICK_TO_READ)) leaveInterruptToSystem();
  const { file: main, ...others } = parts;
  const file = await readProblem(main, { ...reading, ...others });
  const [first, ...rest] = file.notes;
  tell(first);
  tell(rest.join(' '));
  return file;
}

function sitesToScore({ p, reading, inputs }: Request, file: ProblemFile): number[] {
  const { required = [] } = file.problem;
  const existing = (inputs.existing ?? reading.existingColumn) !== undefined;
  const sites = file.open ?? (existing ? [...required].sort((a, b) => a - b) : []);
  if (sites.length === 0)
    throw new InputError(
      'Name the sites to score with --open IDS, or mark them with --existing or --existing-column.',
    );
  const open = new Set(sites);
  const left = required.filter((site) => !open.has(site));
  if (left.length > 0)
    tell(`Only the sites of --open are scored, and so not the required ${namedSites(file, left)}.`);
  if (p) tell(`${spelt(p.flag)} changes nothing, since the sites are given.`);
  return sites;
}

function taskOf(request: Request, file: ProblemFile): Task {
  if (request.command === 'evaluate') return { sites: sitesToScore(request, file) };
  const { objective = 'median', capacities, openingCosts } = file.problem;
  if (request.command === 'descend' && (objective !== 'median' || (capacities ?? openingCosts) !== undefined))
    throw new InputError('Another objective, capacities and opening costs belong to "comatroid solve".');
  return { values: valuesOfP(request, file) };
}

function print(request: Request, file: ProblemFile, { networks, before, unreachable }: Findings): void {
  const [network] = networks;
  const context = { before, within: request.within };
  const isRange = request.p?.isRange;
  const guarantee = request.guarantee ? guaranteeOf(file, network.answer.sites.length) : undefined;
  const warnings = networks.flatMap(unservedWarnings);
  if (warnings.length > 0) warnings.push(...hopelessWarnings(file, unreachable));
  let paragraphs: string[][];
  if (request.json) {
    const objects = networks.map((each) => ({ ...jsonOf(each, context), guarantee: guarantee?.fields }));
    for (const line of guarantee?.lines ?? []) tell(line);
    paragraphs = [[JSON.stringify(isRange ? objects : objects[0])]];
  } else if (isRange) paragraphs = rangeTablesOf(networks, context);
  else paragraphs = [...summaryOf(network, context), warnings, guarantee?.lines ?? []];
  // The summary has the warnings too, but may be on its way to a file.
  if (request.json || isRange || !process.stdout.isTTY) for (const warning of warnings) tell(warning);
  const texts = paragraphs.filter(({ length }) => length > 0).map((lines) => lines.map(printable).join('\n'));
  process.stdout.write(`${texts.join('\n\n')}\n`);
  const doubt = doubtOf(
    networks.map(({ answer }) => answer),
    request.solving,
  );
  if (doubt) tell(doubt);
}

function plotOf(request: Request, file: ProblemFile, { networks, before, descent }: Findings): string {
  const context = { before, within: request.within };
  const kind = plotKindOf(request, file);
  if (kind === 'map') return mapPlot(networks[0], context);
  return kind === 'loads' ? loadPlot(networks[0], context) : curvePlot(networks, descent, before);
}

function render(output: Output, request: Request, file: ProblemFile, findings: Findings): Iterable<string> {
  const { answer } = findings.networks[0];
  if (output === 'assignments') return assignmentPieces(file, answer);
  return output === 'geojson' ? geoJsonPieces(file, answer) : [plotOf(request, file, findings)];
}

/** Carries out a request, and gives the exit status. */
export async function run(request: Request): Promise<number> {
  const { outputs } = request;
  exitOnInterrupt();
  const file = await read(request);
  const task = taskOf(request, file);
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
  const findings = await find(task, request, file, search).finally(() => search.close());
  if (findings.networks.length === 0) tell('Interrupted before the first answer.');
  else {
    if (search.interrupted) tell('Interrupted. This is the best so far.');
    print(request, file, findings);
    await writeOutputs(
      new Map([...outputs].map(([output, path]) => [path, render(output, request, file, findings)])),
    );
  }
  return search.interrupted ? INTERRUPTED : 0;
}
