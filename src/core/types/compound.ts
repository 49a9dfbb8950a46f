import { DefinitionError } from '../model/errors.js';
import { InvalidText, type ParamType, type Reading, type TypeSpec } from '../model/param-type.js';
import { andThen, mapInTurn } from '../support/awaitable.js';
import { checkConfig } from '../support/check-config.js';
import { isNumeric } from './decimal.js';
import { readItem } from './objects.js';
import { paramType } from './param-type.js';
import { string } from './scalars.js';
import { composedOf, tupleSpec } from './tuple.js';
import { specOf, type TypeLike, type TypeOutput } from './type-like.js';
import { listIn, readLeaf } from './written.js';

type Outputs<T> = { -readonly [I in keyof T]: TypeOutput<T[I]> };

/** Several words, each with its own type. Sets `nargs`. */
export function tuple<const T extends readonly TypeLike[]>(
  ...types: T
): ParamType<Outputs<T>> & { readonly nargs: number } {
  return {
    ...paramType(tupleSpec(types.map(specOf)) as TypeSpec<Outputs<T>>),
    nargs: types.length,
  };
}

/** One word that holds a list: `a,b,c`. Items are trimmed, and blank text is an empty list. */
export function list<T extends TypeLike>(
  type: T,
  config: {
    /** What stands between items. Default a comma. */
    readonly separator?: string;
  } = {},
): ParamType<TypeOutput<T>[]> {
  checkConfig('types.list', config, { separator: 'string' });
  const { separator = ',' } = config;
  if (separator === '') throw new DefinitionError('types.list: the separator is empty');
  const item = specOf(type) as TypeSpec<TypeOutput<T>>;
  const split = (text: string): string[] =>
    text.trim() ? text.split(separator).map((word) => word.trim()) : [];
  const readWords = (words: readonly string[], reading: Reading) =>
    mapInTurn(words, (word, index) => {
      try {
        return item.read(word, reading);
      } catch (error) {
        if (!InvalidText.is(error)) throw error;
        throw new InvalidText((m) => m.inItem(index + 1, error.phrase(m)), error.among);
      }
    });
  return paramType({
    ...composedOf([item]),
    name: 'list',
    item,
    traits: { separator },
    takesDashed(word) {
      const [first = ''] = split(word);
      return item.takesDashed?.(first) ?? (item.resembles !== undefined && isNumeric(first));
    },
    readWords,
    readObject: (value, reading) =>
      mapInTurn([value].flat(), (each) => readItem(item, each, reading) as TypeOutput<T>),
    adopt: (value, reading) =>
      mapInTurn(listIn(value), (each) => readLeaf(item, each, reading) as TypeOutput<T>),
    readsStdin: item.readsStdin && ((word) => split(word).some((each) => item.readsStdin?.(each))),
    read: (text, reading) => readWords(split(text), reading),
  });
}

/** `KEY=VALUE`, split at the first `=`, as `[key, value]`. */
export function keyValue<T extends TypeLike = ParamType<string>>(
  type?: T,
): ParamType<[key: string, value: TypeOutput<T>]> {
  const item = specOf(type ?? string()) as TypeSpec<TypeOutput<T>>;
  const pairBy =
    (read: typeof readItem): TypeSpec<[string, TypeOutput<T>]>['adopt'] =>
    (pair, reading) => {
      const [key, value, ...more] = Array.isArray(pair) ? (pair as unknown[]) : [];
      if (typeof key !== 'string' || value === undefined || more.length > 0) {
        throw new InvalidText((m) => m.expectedKeyValue);
      }
      return andThen(read(item, value, reading), (each) => [key, each as TypeOutput<T>]);
    };
  return paramType<[string, TypeOutput<T>]>({
    ...composedOf([item]),
    name: 'keyValue',
    kind: 'keyValue',
    metavar: 'KEY=VALUE',
    item,
    readsStdin: (word) => item.readsStdin?.(word.slice(word.indexOf('=') + 1)) ?? false,
    read(text, reading) {
      const at = text.indexOf('=');
      if (at < 1) throw new InvalidText((m) => m.expectedKeyValue);
      return andThen(item.read(text.slice(at + 1), reading), (value) => [text.slice(0, at), value]);
    },
    adopt: pairBy(readLeaf),
    readObject: pairBy(readItem),
  });
}
