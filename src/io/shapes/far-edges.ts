// A margin under a name like any place's, or under none, shows only in its values.
import { quote } from '../../input-error';
import type { Reading } from '../reading';
import { shellWord } from '../wording';
import { OUT_OF_SCALE } from './margins';
import type { Grid } from './matrix';

/** Whether a row (axis 0) or a column is far above all other costs. The last of the other axis may be a margin too. */
function isFar({ data, height, width }: Grid, axis: number, index: number): boolean {
  const [lines, length, step, stride] = axis === 0 ? [height, width, width, 1] : [width, height, 1, width];
  const compared = length > 2 ? length - 1 : length;
  let least = Infinity;
  for (let k = 0; k < compared; k++) least = Math.min(least, data[index * step + k * stride]);
  if (lines < 3 || length < 2 || least === Infinity) return false;
  for (let line = 0; line < lines; line++) {
    for (let k = 0; k < compared && line !== index; k++) {
      const cost = data[line * step + k * stride];
      if (cost < Infinity && OUT_OF_SCALE * cost >= least) return false;
    }
  }
  return true;
}

/** It may as well be a remote place, so it stands. */
export function remarkOnFarEdges(grid: Grid, { options, remarks }: Reading): Grid {
  if (options.margins !== undefined) return grid;
  for (const [axis, ids] of [grid.rowIds, grid.columnIds].entries()) {
    const noun = axis === 0 ? 'row' : 'column';
    for (const index of [0, (axis === 0 ? grid.height : grid.width) - 1]) {
      if (!isFar(grid, axis, index)) continue;
      const [name, advice] = ids
        ? [`${noun} ${quote(ids[index])}`, `pass --margins ${shellWord(ids[index])}`]
        : [`${index === 0 ? 'first' : 'last'} ${noun}`, 'take it out'];
      remarks.push(
        `The ${name} is far above all other costs. If it holds something else, such as demands, ${advice}.`,
      );
    }
  }
  return grid;
}
