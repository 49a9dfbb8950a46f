import type { Definition } from '../model/command.js';
import { DefinitionError } from '../model/errors.js';
import { describeCallSite } from '../support/call-site.js';

const located = new WeakSet<Error>();

/**
 * Adds to a `DefinitionError` the place where its command was defined. Its own stack cannot show
 * that, since a definition is checked only when a line reaches it. Any other error is left alone.
 */
export function withDefinitionSite<E>(error: E, { name, site }: Definition): E {
  const place = error instanceof DefinitionError && !located.has(error) && describeCallSite(site);
  if (!place) return error;
  located.add(error);
  const note = ` ('${name}' is defined at ${place})`;
  const { message, stack } = error;
  error.message = message + note;
  error.stack = stack?.replace(message, () => message + note) ?? '';
  return error;
}
