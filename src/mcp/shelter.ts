// Keeps what a handler does to the process from harming the server, or the calls beside it.
import type { Output } from '../model/io.js';

/**
 * Sends what is written to `process.stdout` to stderr, hands a stray error to `onStray`, and puts
 * `process.exitCode` back at the end. Gives the way to write to the real `output`.
 */
export function shelter(
  output: Output,
  log: Output,
  onStray: (error: unknown) => void,
): { write: (line: string) => void; leave: () => void } {
  const { stdout, exitCode } = process;
  const write = output.write.bind(output);
  const own = Object.getOwnPropertyDescriptor(stdout, 'write');
  if (output === stdout) stdout.write = log.write.bind(log) as typeof stdout.write;
  // A rejection that nobody handles arrives here too.
  process.on('uncaughtException', onStray);
  const leave = (): void => {
    process.off('uncaughtException', onStray);
    process.exitCode = exitCode;
    if (own) Object.defineProperty(stdout, 'write', own);
    else Reflect.deleteProperty(stdout, 'write');
  };
  return { write, leave };
}
