import { currentSession } from './session.js';

/** The second argument of `echo`. */
export interface EchoOptions {
  /** Write to stderr. */
  readonly err?: boolean;
  /** End with a line break. Default true. */
  readonly newline?: boolean;
}

/**
 * Writes to the stdout of the current run, or of the process.
 * Styles are dropped where colour is off.
 */
export function echo(
  text: string | number | bigint | boolean = '',
  { err = false, newline = true }: EchoOptions = {},
): void {
  const session = currentSession();
  (err ? session.stderr : session.stdout).write(`${String(text)}${newline ? '\n' : ''}`);
}
