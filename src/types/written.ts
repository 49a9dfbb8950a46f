import {
  andThen,
  mapInTurn,
  Refusal,
  type Awaitable,
  type Reading,
  type TypeSpec,
} from '../model/param-type.js';
import type { ParamSpec } from '../model/param.js';
import { checkCount } from './tuple.js';

type Shape = Pick<ParamSpec, 'type' | 'multiple' | 'listed' | 'nargs'>;

/** A copy of a list, so that no run sees what another did to it. */
export function fresh(value: unknown): unknown {
  return Array.isArray(value) ? value.map(fresh) : value;
}

function listIn(value: unknown): readonly unknown[] {
  if (!Array.isArray(value)) throw new Refusal((m) => m.expectedList);
  return value;
}

function readLeaf(type: TypeSpec, value: unknown, reading: Reading): unknown {
  const { members, item, choices } = type;
  if (typeof value === 'string') {
    // A choice is written as its value.
    // One that a schema goes on to transform still has to be read.
    const isText = !choices || (type.opaque && choices.some(({ text }) => text === value));
    if (isText) return type.read(value, reading);
  } else if (Array.isArray(value) && members) {
    checkCount(members.length, value.length);
    return mapInTurn(members, (member, index) => readLeaf(member, value[index], reading));
  } else if (Array.isArray(value) && item && type.readWords) {
    return mapInTurn(value, (each) => readLeaf(item, each, reading));
  }
  return type.adopt ? type.adopt(value) : fresh(value);
}

/** Converts what an author wrote for one occurrence, such as an `optionalValue`. */
export function readWrittenOnce(
  { type, listed, nargs }: Shape,
  value: unknown,
  reading: Reading,
): Awaitable<unknown> {
  if (!listed) return readLeaf(type, value, reading);
  const items = listIn(value);
  if (typeof nargs === 'number') checkCount(nargs, items.length);
  return mapInTurn(items, (item) => readLeaf(type, item, reading));
}

/**
 * Converts a value written in code, such as a default: strings are read as if typed, the rest is
 * checked.
 */
export function readWritten(param: Shape, value: unknown, reading: Reading): Awaitable<unknown> {
  const { collect } = param.type;
  if (collect && !(Array.isArray(value) && value.every((item) => typeof item === 'string'))) {
    return fresh(value);
  }
  const read = param.multiple
    ? mapInTurn(listIn(value), (item) => readWrittenOnce(param, item, reading))
    : readWrittenOnce(param, value, reading);
  return collect ? andThen(read, (items) => collect(items as unknown[])) : read;
}
