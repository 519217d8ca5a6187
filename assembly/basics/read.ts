import { Field } from '../field';
import { Host } from '../native/host';
import { Floats, Ints, unclearedFloats, unclearedInts } from '../native/memory';

export function readCount(host: Host, field: Field): i32 {
  return host.number(field) as i32;
}

export function readInts(host: Host, field: Field): Ints {
  const values = unclearedInts(host.length(field));
  host.readInts(field, values);
  return values;
}

export function readFloats(host: Host, field: Field): Floats {
  const values = unclearedFloats(host.length(field));
  host.readFloats(field, values);
  return values;
}
