// What the `clovehitch` command and the process that loads an entry say to each other.
import type { Plan } from '../../features/commander/plan.js';

/** The environment variable that holds the request, as JSON. */
export const REQUEST = 'CLOVEHITCH_INSPECT';

/**
 * Where the answer is written, since the entry may write anything to stdout. It is serialized by V8,
 * which keeps a default such as `Infinity`, and sent as base64.
 */
export const ANSWER_FD = 3;

export interface Request {
  /** A real, absolute path. */
  readonly entry: string;
  readonly task: 'describe' | 'verify' | 'migrate';
  readonly exportName: string | undefined;
}

export type Answer =
  /** For a command of this library's: its description or its findings. */
  | { readonly result: unknown }
  /** For a commander program, as it was at its first `parse`. */
  | { readonly plan: Plan; readonly mayParseAgain: boolean }
  /** What is wrong with the entry, to follow its name. */
  | { readonly refusal: string }
  /** A whole message. */
  | { readonly failure: string };
