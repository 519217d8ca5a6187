import { checkIndicesAt, checkList } from './check-input';

/** Lists of indices in one array: list k runs from `entries[starts[k]]` to just before `starts[k + 1]`. */
export interface IndexLists {
  count: number;
  starts: Int32Array;
  entries: Int32Array;
  /** Every entry is below it. */
  bound: number;
}

/**
 * Checks and copies a user's lists, and drops the repeats within each. With no `bound`, the entries are mere
 * labels, and are numbered afresh where they are too sparse to index an array.
 */
export function readIndexLists(name: string, value: unknown, bound?: number): IndexLists {
  const lists = checkList(name, value) as ArrayLike<ArrayLike<number>>;
  let total = 0;
  let highest = -1;
  for (let owner = 0; owner < lists.length; owner++) {
    const list = checkIndicesAt(name, lists, owner, bound ?? 2 ** 53);
    total += list.length;
    for (let k = 0; k < list.length; k++) highest = Math.max(highest, list[k]);
  }
  const renumber = bound === undefined && highest >= 4 * total ? numbering() : undefined;
  const span = bound ?? (renumber ? total : highest + 1);
  const starts = new Int32Array(lists.length + 1);
  const entries = new Int32Array(total);
  const lastListedBy = new Int32Array(span).fill(-1);
  let end = 0;
  for (let owner = 0; owner < lists.length; owner++) {
    const list = lists[owner];
    for (let k = 0; k < list.length; k++) {
      const entry = renumber ? renumber(list[k]) : list[k];
      if (lastListedBy[entry] !== owner) entries[end++] = entry;
      lastListedBy[entry] = owner;
    }
    starts[owner + 1] = end;
  }
  return { count: lists.length, starts, entries: entries.subarray(0, end), bound: span };
}

/** Numbers labels 0, 1, 2… as they first appear. */
function numbering(): (label: number) => number {
  const numbers = new Map<number, number>();
  return (label) => {
    if (!numbers.has(label)) numbers.set(label, numbers.size);
    return numbers.get(label) as number;
  };
}

/** For each index, the lists that hold it. */
export function transpose({ count, starts, entries, bound }: IndexLists): IndexLists {
  const ends = new Int32Array(bound + 1);
  for (const entry of entries) ends[entry]++;
  for (let index = 0; index < bound; index++) ends[index + 1] += ends[index];
  const owners = new Int32Array(entries.length);
  for (let owner = count - 1; owner >= 0; owner--) {
    for (let k = starts[owner]; k < starts[owner + 1]; k++) owners[--ends[entries[k]]] = owner;
  }
  return { count: bound, starts: ends, entries: owners, bound: count };
}
