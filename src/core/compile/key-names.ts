// Which parameter a key names, in a config file or in `defaultMap`.
import type { Param } from '../model/param.js';
import { delimited } from '../text/case.js';

/** A key in kebab case, or in snake case. A single letter keeps its case: `C` is not `c`. */
export function plainKey(key: string, joiner = '-'): string {
  return key.length === 1 ? key : delimited(key, joiner);
}

/**
 * Finds the parameters with the best claim to a name: by their key as it is, then by their key in
 * another case style, then by their label. There are several only if their keys differ in style alone.
 */
export function keyMatcher<P extends Pick<Param, 'key' | 'kind' | 'label'>>(
  params: readonly P[],
): (name: string) => readonly P[] {
  const index = (nameOf: (param: P) => string | false): Map<string | false, P[]> => {
    const map = new Map<string | false, P[]>();
    for (const param of params) map.set(nameOf(param), [...(map.get(nameOf(param)) ?? []), param]);
    return map;
  };
  const exact = index(({ key }) => key);
  const styled = index(({ key }) => plainKey(key));
  const labelled = index(
    ({ kind, label }) => kind !== 'switch' && label.startsWith('--') && plainKey(label.slice(2)),
  );
  return (name) =>
    exact.get(name) ?? styled.get(plainKey(name)) ?? labelled.get(plainKey(name)) ?? [];
}
