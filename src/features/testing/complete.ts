import { candidatesFor } from '../completion/candidates.js';
import type { AnyCommand } from '../../core/model/command.js';
import type { Io } from '../../core/model/io.js';
import type { Candidate } from '../../core/model/param-type.js';

/**
 * What a shell would be offered for the last of `words`.
 * Like `invoke`, it sees only the `env` given.
 */
export async function complete(
  command: AnyCommand,
  words: readonly string[],
  io: Io = {},
): Promise<Candidate[]> {
  const offers = await candidatesFor(command, words, { ...io, env: io.env ?? {} });
  return offers.map(({ value, help }) => (help ? { value, help } : { value }));
}
