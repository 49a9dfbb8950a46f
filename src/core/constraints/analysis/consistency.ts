import type { Context } from '../../model/context.js';
import type { Binding } from '../../model/rule.js';
import { plainInconsistency } from '../consistency.js';

export const findInconsistency = (
  _: unknown,
  bindings: Binding[],
  ctx: Context,
): Error | undefined => bindings.map((each) => plainInconsistency(each, ctx)).find(Boolean);
