import { Growing } from '../growing';
import { type Centre, KINDS } from './centre';

/** A coordinate system as a file states it: by a name that holds its code, by a definition, or by both. */
export interface Stated {
  name?: string;
  /** WKT or PROJJSON. */
  definition?: string | object;
}

/** The geometry that goes with a table's rows. */
export interface Layer {
  /** 'degrees' where the format says so of a file that states nothing. */
  system?: Stated | 'degrees';
  centreAt(line: number): Centre;
}

/** The centres of a layer, kept in place of geometries that would fill the heap. */
export class Centres {
  private readonly values = new Growing(Float64Array);

  push({ kind, x, y }: Centre): void {
    for (const value of [KINDS.indexOf(kind), x, y]) this.values.push(value);
  }

  layer(system: Layer['system']): Layer {
    const { values } = this;
    return {
      system,
      centreAt: (line) => ({
        kind: KINDS[values.at(3 * line - 3)],
        x: values.at(3 * line - 2),
        y: values.at(3 * line - 1),
      }),
    };
  }
}
