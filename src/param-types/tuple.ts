import { DefinitionError } from '../model/errors.js';
import type { TypeSpec } from '../model/param-type.js';
import { mapInTurn } from '../support/awaitable.js';
import { checkCount, listIn, readLeaf } from './written.js';

/** The words of a variable or an answer. */
export function splitWords(text: string): string[] {
  return text.split(/\s+/).filter(Boolean);
}

/** What a type made of others inherits from them. */
export function composedOf(
  parts: readonly TypeSpec[],
): Pick<TypeSpec, 'pure' | 'needsContext' | 'opaque' | 'suspicions'> {
  if (parts.some((part) => part.nargs !== undefined || part.collect)) {
    throw new DefinitionError('a type inside another must read a single word');
  }
  return {
    pure: parts.every((part) => part.pure),
    needsContext: parts.some((part) => part.needsContext),
    opaque: true,
    suspicions: parts.flatMap((part) => part.suspicions ?? []),
  };
}

export function tupleSpec(members: readonly TypeSpec[]): TypeSpec<unknown[]> {
  if (members.length === 0) throw new DefinitionError('a tuple needs at least one type');
  const readWords: NonNullable<TypeSpec<unknown[]>['readWords']> = (words, reading) => {
    checkCount(members.length, words.length);
    return mapInTurn(members, (member, index) => member.read(words[index] ?? '', reading));
  };
  return {
    ...composedOf(members),
    name: 'tuple',
    nargs: members.length,
    members,
    readWords,
    readsStdin: (word) => members.some((member) => member.readsStdin?.(word)),
    read: (text, reading) => readWords(splitWords(text), reading),
    adopt(value, reading) {
      const items = listIn(value);
      checkCount(members.length, items.length);
      return mapInTurn(members, (member, index) => readLeaf(member, items[index], reading));
    },
  };
}
