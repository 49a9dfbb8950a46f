import type { ParamState } from '../model/run-state.js';
import { valueText } from '../text/value.js';

/**
 * If the parameter is a secret, remembers a form that its value took, to keep it out of reports.
 */
export function noteSecret({ param, level, secrets }: ParamState, value: unknown): void {
  if (!param.secret) return;
  for (const item of [value].flat(2)) {
    if (item === undefined || typeof item === 'boolean') continue;
    secrets.push(valueText(item));
    level.ctx.session.secrets.add(valueText(item));
  }
}
