// A value that the program's author wrote, such as a default, as the parameter's value.
import { InvalidText, type Awaitable, type Reading } from '../model/param-type.js';
import type { ListShape, RecordShape, Shape } from '../model/shape.js';
import { andThen, mapInTurn } from '../support/awaitable.js';
import { checkCount, fresh, isTexts, listIn, readLeaf } from '../types/written.js';
import { isRecord } from '../types/json.js';

function readList(shape: ListShape, value: unknown, reading: Reading): Awaitable<unknown> {
  const { type, item, max } = shape;
  if (shape.of === 'pieces' && type) return readLeaf(type, value, reading);
  // Where a schema transforms its list, what is not text is its output already.
  if (type?.opaque && !isTexts(value)) return fresh(value);
  const items = listIn(value);
  if (max !== undefined) checkCount(max, items.length);
  const read = mapInTurn(items, (each) => fromCode(item, each, reading));
  return type?.collect ? andThen(read, type.collect) : read;
}

function readRecord(shape: RecordShape, value: unknown, reading: Reading): Awaitable<object> {
  if (!isRecord(value)) {
    throw new InvalidText((m) => m.expectedTable);
  }
  const members = mapInTurn(Object.entries(value), ([name, each]) =>
    andThen(fromCode(shape.value, each, reading), (read) => [name, read] as const),
  );
  return andThen(members, (all) => Object.fromEntries(all));
}

/**
 * Strings are read as if typed, and the rest is checked. With a `pure` type nothing is awaited, so
 * a default can be checked as its command is compiled.
 */
export function fromCode(shape: Shape, value: unknown, reading: Reading): Awaitable<unknown> {
  switch (shape.kind) {
    case 'either':
      return shape.when === 'off' && value === shape.constant
        ? fresh(value)
        : fromCode(shape.otherwise, value, reading);
    case 'record':
      return readRecord(shape, value, reading);
    case 'list':
      return readList(shape, value, reading);
    default:
      return readLeaf(shape.type, value, reading);
  }
}
