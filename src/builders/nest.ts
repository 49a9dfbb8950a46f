import { DefinitionError } from '../core/model/errors.js';
import { quote } from '../core/text/escape.js';

type Head<Key> = Key extends `${infer First}.${string}` ? First : never;
type Tree<T> = { [key: string]: T | Tree<T> };
type Flat<T> = { [K in keyof T]: T[K] };

/** The values whose keys start with `First.`, without that. */
type Below<V, First extends string> = {
  [K in keyof V as K extends `${First}.${infer Rest}` ? Rest : never]: V[K];
};

type RequiredKeys<V> = keyof { [K in keyof V as object extends Pick<V, K> ? never : K]: 0 };

/** What `nest` makes of some values. */
export type Nested<V> = V extends unknown
  ? string extends keyof V
    ? Tree<V[keyof V]>
    : Flat<
        { -readonly [K in keyof V as K extends `${string}.${string}` ? never : K]: V[K] } & {
          [First in Head<RequiredKeys<V>>]: Nested<Below<V, First>>;
        } & {
          [First in Exclude<Head<keyof V>, Head<RequiredKeys<V>>>]?: Nested<Below<V, First>>;
        }
      >
  : never;

/** The keys that other keys would have to nest under. */
type Clashes<V, Key = keyof V> = string extends Key
  ? never
  : Key extends string
    ? [Extract<keyof V, `${Key}.${string}`>] extends [never]
      ? never
      : Key
    : never;

type Nestable<V> = [Clashes<V>] extends [never]
  ? unknown
  : `'${Clashes<V> & string}' has a value of its own, so no key can nest under it`;

type Branch = Map<string, Branch | [value: unknown]>;

// `fromEntries` defines its keys, so one that a user chose, such as `__proto__`, is only a key.
const objectOf = (branch: Branch): object =>
  Object.fromEntries(
    [...branch].map(([key, node]) => [key, node instanceof Map ? objectOf(node) : node[0]]),
  );

/** A copy of `values` with dotted keys nested: `{ 'db.host': 'h' }` gives `{ db: { host: 'h' } }`. */
export function nest<V extends object>(values: V & NoInfer<Nestable<V>>): Nested<V> {
  const root: Branch = new Map();
  for (const [key, value] of Object.entries(values)) {
    const path = key.split('.');
    let branch = root;
    for (const [depth, part] of path.entries()) {
      const isLast = depth === path.length - 1;
      const node = branch.get(part);
      if (node && (isLast || !(node instanceof Map))) {
        const outer = quote(path.slice(0, depth + 1).join('.'));
        throw new DefinitionError(
          `nest: ${outer} has a value of its own, so no key can nest under it`,
        );
      }
      const next = node ?? (isLast ? ([value] as [unknown]) : (new Map() as Branch));
      branch.set(part, next);
      if (next instanceof Map) branch = next;
    }
  }
  return objectOf(root) as Nested<V>;
}
