import { InputError, quote } from '../../input-error';
import type { Text } from '../bytes/text';
import { Growing } from '../growing';
import { NumberLine } from './words';

/** The lines of a section that gives some numbers for each node. */
export class NodeSection {
  readonly ids: string[] = [];
  readonly values = new Growing(Float64Array);
  private readonly lines = new Map<string, number>();
  width = 0;

  add(line: NumberLine): void {
    this.width ||= line.words.length - 1;
    if (line.words.length !== this.width + 1 || this.width === 0) {
      line.expect('a node', ...['x', 'y', 'z'].slice(0, this.width || 2));
    }
    const id = String(line.whole(0, 0));
    if (this.lines.has(id)) throw line.bad(0, `is also the node on line ${this.lines.get(id)}`);
    this.lines.set(id, line.line);
    this.ids.push(id);
    for (let column = 1; column <= this.width; column++) this.values.push(line.number(column));
  }
}

export interface Sections {
  fields: Map<string, string>;
  nodes: Map<string, NodeSection>;
  edgeWeights: Growing<Float64Array>;
}

const NODE_SECTIONS = ['NODE_COORD_SECTION', 'DISPLAY_DATA_SECTION'];

/** Stores only what the file holds, whatever its header claims. */
export function readSections(text: Text): Sections {
  const sections: Sections = { fields: new Map(), nodes: new Map(), edgeWeights: new Growing(Float64Array) };
  let section = '';
  for (const [words, number] of text.lines()) {
    if (/^EOF$/i.test(words)) break;
    const heading = /^([A-Z_]+_SECTION)\s*:?$/i.exec(words);
    const field = /^([A-Z_]+)\s*:(.*)$/is.exec(words);
    if (heading) {
      section = heading[1].toUpperCase();
      if (NODE_SECTIONS.includes(section) && !sections.nodes.has(section))
        sections.nodes.set(section, new NodeSection());
    } else if (field) sections.fields.set(field[1].toUpperCase(), field[2].trim());
    else if (section === 'EDGE_WEIGHT_SECTION') {
      const line = new NumberLine(words, number);
      for (const column of line.words.keys()) sections.edgeWeights.push(line.cost(column));
    } else if (section === '' && /^[\d.+-]/.test(words)) {
      throw new InputError(`Line ${number} has numbers before any section begins: ${quote(words)}.`);
    } else sections.nodes.get(section)?.add(new NumberLine(words, number));
    if (heading && section === 'DEMAND_SECTION') sections.fields.set(section, '');
  }
  return sections;
}
