// Keeps what a handler does to the process from harming the server, or the calls beside it.
import type { Output } from '../../core/model/io.js';

/** Sends what is written to `process.stdout` to `log`. Returns the function that ends that. */
function divertStdout(log: Output): () => void {
  const { stdout } = process;
  const write = (...args: unknown[]): boolean => {
    log.write(...(args as [string]));
    // A writer that was told to wait would wait for a 'drain' of the wrong stream.
    return true;
  };
  // `pipeline` may end the stream that it writes to, and waits for it to finish.
  const end = (...args: unknown[]): unknown => {
    const done = args.find((each): each is () => void => typeof each === 'function');
    if (args[0] && args[0] !== done) write(...args.filter((each) => each !== done));
    if (done) stdout.once('finish', done);
    process.nextTick(() => stdout.emit('finish'));
    return stdout;
  };
  const before = Object.getOwnPropertyDescriptors(stdout);
  Object.assign(stdout, { write, end });
  return () => {
    for (const name of ['write', 'end']) {
      const own = before[name];
      if (own) Object.defineProperty(stdout, name, own);
      else Reflect.deleteProperty(stdout, name);
    }
  };
}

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
  const restore = output === stdout ? divertStdout(log) : undefined;
  // A rejection that nobody handles arrives here too.
  process.on('uncaughtException', onStray);
  const leave = (): void => {
    process.off('uncaughtException', onStray);
    process.exitCode = exitCode;
    restore?.();
  };
  return { write, leave };
}
