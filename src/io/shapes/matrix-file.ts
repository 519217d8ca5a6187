// A table that holds a matrix, with whatever stands round it.
import { InputError } from '../../input-error';
import { idOf, positionsOf } from '../ids';
import { lacking } from '../joins/join';
import { takeWeightColumn, weightsFrom } from '../joins/weights';
import type { Described, Reading, Side } from '../reading';
import { Records } from '../tables/records';
import { type Cell, filtered, isFilled, type Row, type Table, withColumns } from '../tables/table';
import type { ProblemFile } from '../types';
import { listed, openChoice } from '../wording';
import { remarkOnFarEdges } from './far-edges';
import { findMargins, type Margins } from './margins';
import { matrixProblem } from './matrix';
import { type Frame, findFrame } from './matrix-frame';
import { gridOf } from './matrix-table';

/** The column of words that repeats the names along the top, as the ids of a square matrix do. */
export function echoingColumn(records: Records): number | undefined {
  const labels = new Set(records.names.map(idOf));
  const echoes = (column: number): boolean => {
    const values = records.values(column).map(idOf);
    const echoed = values.filter((id) => labels.has(id)).length;
    return echoed > 1 && 2 * echoed > records.sample.length && new Set(values).size === values.length;
  };
  return records.hasHeader ? records.where((k) => records.holdsWords(k) && echoes(k))[0] : undefined;
}

/** The ids may stand in any column, if a flag, its values or its name says so. */
function withIdsFirst(records: Records): Table {
  const { table, names } = records;
  const first = names.findIndex((name, k) => name !== '' || records.values(k).length > 0);
  const roles = ['id', 'area', 'site', 'client'] as const;
  const named = roles.flatMap((role) => records.index.ranked(role).flat());
  const leads = names[first] === '' || named.includes(first) || records.holdsWords(first);
  const worded = records.where((k) => records.holdsWords(k));
  const column =
    records.takeGiven('idColumn') ??
    echoingColumn(records) ??
    (leads ? first : worded.find((k) => named.includes(k)));
  if (column === undefined || column === first || (column === first + 1 && names[first] === '')) return table;
  const order = [...names.keys()].filter((k) => k !== column);
  order.splice(first, 0, column);
  return withColumns(table, order, names.length);
}

/** The table from its header on, with a corner even where R wrote none. */
function framed(table: Table, { titles, cornerless }: Frame): Table {
  function* rows(): Generator<Row> {
    let index = 0;
    for (const row of table.rows()) {
      if (index === titles && cornerless) yield { ...row, cells: ['', ...row.cells] };
      else if (index >= titles) yield row;
      index++;
    }
  }
  return { ...table, rows };
}

const namedTable = (table: Table, names: string[], body: () => Iterable<Row>): Table => ({
  ...table,
  named: true,
  sparse: true,
  *rows() {
    yield { cells: names, line: 0 };
    yield* body();
  },
});

/** The margins as tables of records: those that tell of the matrix's rows, and those that tell of its columns. */
function marginTables(table: Table, frame: Frame, [rows, columns]: Margins, kept: number[]): Table[][] {
  const { left, columnLabels, rowLabels = [] } = frame;
  const header = Number(columnLabels !== undefined);
  const body = filtered(table, (_, index) => index >= header && !rows.includes(index - header));
  const narrow = withColumns(
    body,
    columns.map((k) => left + k),
    Infinity,
  );
  const across = Array.from(
    filtered(table, (_, index) => rows.includes(index - header)).rows(),
    ({ cells, line }, k) => {
      const values = kept.map((column) => ({ cells: [cells[left + column] ?? ''], line }));
      return { ...namedTable(table, [String(rowLabels[rows[k]])], () => values), positions: [-1] };
    },
  );
  const names = columns.map((k) => String(columnLabels?.[k] ?? left + k + 1));
  return [columns.length > 0 ? [namedTable(narrow, names, narrow.rows)] : [], across];
}

function describe(tables: Table[], labels: Cell[] | undefined, ids: string[], reading: Reading): Described[] {
  const positions = positionsOf(ids);
  const indexOf = (_: Row, ordinal: number): number =>
    labels ? (positions.get(idOf(labels[ordinal])) ?? -1) : ordinal;
  return tables.map((table) => ({ records: new Records(table, reading), indexOf }));
}

function takeMarginWeights(file: ProblemFile, reading: Reading): void {
  const { described, options } = reading;
  if (reading.weightsElsewhere || options.weightColumn === 'none') return;
  const weighs = ({ records }: Described): boolean =>
    options.weightColumn === undefined ? records.has('weight') : records.given('weightColumn') !== undefined;
  const margins = described.clients.filter(weighs);
  const names = margins.map(({ records }) => records.names[records.named('weight')[0]]);
  if (new Set(names).size > 1 && options.weightColumn === undefined)
    throw openChoice('Several margins could hold the weights.', 'weightColumn', [...names, 'none']);
  if (margins.length > 0) {
    const column = takeWeightColumn(margins[0].records) as number;
    file.problem.weights = weightsFrom(margins[0], column, file.clientIds);
    reading.notes.push(`The weight is the margin ${margins[0].records.label(column)}.`);
  } else if (described.sites.some(weighs)) {
    throw new InputError(
      `The margin of weights has a value for each site, not each client. ${reading.turnAdvice} Else pass --weight-column none.`,
    );
  } else if (
    options.weightColumn === undefined &&
    described.clients.some(({ records }) => records.numeric().length > 0)
  )
    reading.remarks.push('--weight-column can name a margin as the weight.');
}

export function readMatrixTable(records: Records): ProblemFile {
  const { reading } = records;
  const arranged = withIdsFirst(records);
  const frame = findFrame(arranged, reading);
  const margins = findMargins(arranged, frame, reading);
  if (margins.flat().length === 0) {
    reading.sawColumns((frame.columnLabels ?? []).map(String));
    return matrixProblem(remarkOnFarEdges(gridOf(arranged, frame, reading), reading), reading);
  }

  const { left, rowLabels, columnLabels, labels, body } = frame;
  const [rows, columns] = margins;
  const table = framed(arranged, frame);
  const width = columnLabels?.length ?? body.reduce((most, { end }) => Math.max(most, end - left), 0);
  const kept = Array.from({ length: width }, (_, k) => k).filter((k) => !columns.includes(k));
  const order = [...Array(left).keys(), ...kept.map((k) => left + k)];
  const header = Number(columnLabels !== undefined);
  const core = withColumns(
    filtered(table, (_, index) => !rows.includes(index - header)),
    order,
    left + width,
  );
  const inner = findFrame(
    filtered(core, ({ cells }) => cells.some(isFilled)),
    reading,
    labels,
  );
  const file = matrixProblem(gridOf(core, { ...inner, titles: frame.titles }, reading), reading);

  const names = [
    ...rows.map((k) => rowLabels?.[k]),
    ...columns.map((k) => columnLabels?.[k] || `#${left + k + 1}`),
  ];
  reading.remarks.push(`The margins ${listed(names.map(String))} are left out of the costs.`);
  const sameIds =
    lacking(file.siteIds, file.clientIds).length === 0 && file.siteIds.length === file.clientIds.length;
  const rowSide: Side = reading.options.rows ?? 'sites';
  for (const [axis, tables] of marginTables(table, frame, margins, kept).entries()) {
    for (const side of ['sites', 'clients'] as const) {
      if (!sameIds && (side === rowSide) !== (axis === 0)) continue;
      const ids = side === 'sites' ? file.siteIds : file.clientIds;
      reading.described[side].push(
        ...describe(tables, axis === 0 ? inner.rowLabels : inner.columnLabels, ids, reading),
      );
    }
  }
  takeMarginWeights(file, reading);
  return file;
}
