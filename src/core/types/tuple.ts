import { DefinitionError } from '../model/errors.js';
import type { TypeSpec } from '../model/param-type.js';
import { mapInTurn } from '../support/awaitable.js';
import { readItem } from './objects.js';
import { checkCount, listIn, readLeaf } from './written.js';

/** The words of a variable or an answer. */
export function splitWords(text: string): string[] {
  return text.split(/\s+/).filter(Boolean);
}

/** What a type made of others inherits from them. */
export function composedOf(
  parts: readonly TypeSpec[],
): Pick<TypeSpec, 'pure' | 'needsContext' | 'opaque' | 'acceptsNothing'> {
  if (parts.some((part) => part.nargs !== undefined || part.collect)) {
    throw new DefinitionError('a type inside another must read a single word');
  }
  return {
    pure: parts.every((part) => part.pure),
    needsContext: parts.some((part) => part.needsContext),
    opaque: true,
    acceptsNothing: parts.some((part) => part.acceptsNothing),
  };
}

/** With `rest`, any number of further words may follow. */
export function tupleSpec(members: readonly TypeSpec[], rest?: TypeSpec): TypeSpec<unknown[]> {
  if (members.length === 0) throw new DefinitionError('a tuple needs at least one type');
  const readEach = <Item>(
    items: readonly Item[],
    read: (type: TypeSpec, item: Item) => unknown,
  ) => {
    if (!rest || items.length < members.length) checkCount(members.length, items.length);
    return mapInTurn(items, (item, index) => read((members[index] ?? rest) as TypeSpec, item));
  };
  const readWords: NonNullable<TypeSpec<unknown[]>['readWords']> = (words, reading) =>
    readEach(words, (type, word) => type.read(word, reading));
  return {
    ...composedOf(members),
    name: 'tuple',
    nargs: rest ? '+' : members.length,
    members,
    rest,
    // It is asked of every word after the first, so those must all be numbers.
    resembles: members.slice(1).every(({ resembles }) => resembles) ? rest?.resembles : undefined,
    readWords,
    readsStdin: (word) => members.some((member) => member.readsStdin?.(word)),
    read: (text, reading) => readWords(splitWords(text), reading),
    readObject: (value, reading) =>
      readEach(listIn(value), (type, item) => readItem(type, item, reading)),
    adopt: (value, reading) =>
      readEach(listIn(value), (type, item) => readLeaf(type, item, reading)),
  };
}
