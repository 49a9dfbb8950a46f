import { hostOf } from '../model/host.js';
import { valueText } from '../text/value.js';
import type { ParamState } from './state.js';

/**
 * If the parameter is a secret, remembers a form that its value took, to keep it out of reports.
 */
export function noteSecret({ param, level, secrets }: ParamState, value: unknown): void {
  if (!param.secret) return;
  for (const item of [value].flat(2)) {
    if (item === undefined || typeof item === 'boolean') continue;
    secrets.push(valueText(item));
    hostOf(level.ctx).secrets.add(valueText(item));
  }
}
