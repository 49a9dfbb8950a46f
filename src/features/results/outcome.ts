import type { Outcome } from '../../core/model/session.js';

/** Whether a run ended with nothing to report, so that the code which reports need not be loaded. */
export function isClean({ errors, unwritten, exitCodeSet }: Outcome): boolean {
  return errors.length + unwritten.length === 0 && exitCodeSet === 0;
}
