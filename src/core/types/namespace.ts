// The public `types`. Only programs that import it have the types in their bundles.
import { bytes } from './bytes.js';
import { choice } from './choice.js';
import { keyValue, list, tuple } from './compound.js';
import { custom } from './custom.js';
import { json, regex } from './notations.js';
import { bigint, float, int, range } from './numbers.js';
import { file, path } from '../../system/files/path.js';
import { boolean, string, url, uuid } from './scalars.js';
import { date, duration } from './time.js';
import type * as factories from './index.js';

const names = new Map<unknown, string>();

function remembered(all: typeof factories): typeof factories {
  for (const [name, factory] of Object.entries(all)) names.set(factory, name);
  return all;
}

/** The built-in types of values. */
export const types: typeof factories = remembered({
  bigint,
  boolean,
  bytes,
  choice,
  custom,
  date,
  duration,
  file,
  float,
  int,
  json,
  keyValue,
  list,
  path,
  range,
  regex,
  string,
  tuple,
  url,
  uuid,
});

/** The name of `value` in `types`, if it is one of the functions there. */
export function typeFactoryName(value: unknown): string | undefined {
  return names.get(value);
}
