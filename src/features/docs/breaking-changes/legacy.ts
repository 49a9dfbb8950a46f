// 0.1 read some schemas as plain text that are now read as lists, JSON or numbers, and missed the
// defaults of others. What it wrote of their types, counts and defaults says nothing of a change.
import type { ParamDescription } from '../description/format.js';
import { isVariadic } from '../../../core/model/param.js';
import type { Comparison } from './comparison.js';
import { counterpart } from './counterpart.js';
import { paramsAt } from './path.js';

type Param = ParamDescription;

/** Whether `before` may be what 0.1 wrote of the very schema that `after` has. */
export function wasMisread(before: Param, after: Param): boolean {
  const [was, is] = [before.type, after.type];
  if (was.fromSchema !== undefined || !is.fromSchema) return false;
  // A tuple's rest was left out.
  if (was.members) {
    return is.members?.length === was.members.length && isVariadic(after) && !isVariadic(before);
  }
  if (was.name !== 'text') return false;
  const isSet = !before.multiple && before.nargs === 1 && (after.multiple || isVariadic(after));
  return isSet || (was.custom === true && (before.opaque || is.takesJson === true));
}

/** Whether a parameter is such a schema, or one of the dotted options that it has gained. */
export function isOfMisread(param: Param, { before, after }: Comparison): boolean {
  return paramsAt(after).some((whole) => {
    if (whole !== param && !param.key.startsWith(`${whole.key}.`)) return false;
    const earlier = counterpart(whole, after, before);
    return earlier !== undefined && wasMisread(earlier, whole);
  });
}
