// Keeps what a handler does to the process from harming the server, or the calls beside it.
import { Console } from 'node:console';
import { syncBuiltinESMExports } from 'node:module';
import { Readable } from 'node:stream';
import type { Output } from '../../core/model/io.js';
import { leadingTo } from '../../system/process/console.js';

/** Gives an object other properties. Returns the function that gives it its own back. */
function replace(target: object, properties: object): () => void {
  const before = Object.getOwnPropertyDescriptors(target);
  const replaced = Object.entries(Object.getOwnPropertyDescriptors(properties));
  for (const [name, property] of replaced) Reflect.defineProperty(target, name, property);
  return () => {
    for (const [name] of replaced) {
      const own = before[name];
      if (own) Reflect.defineProperty(target, name, own);
      else Reflect.deleteProperty(target, name);
    }
  };
}

/** On Bun and Deno, the global console does not write through `process.stdout`. This one does. */
function divertConsole(): () => void {
  const methods = Object.entries(new Console(process.stdout, process.stderr));
  // Only Bun has `console.write`.
  const write = (...texts: string[]): void => texts.forEach((text) => process.stdout.write(text));
  return replace(console, { ...Object.fromEntries(methods), ...('write' in console && { write }) });
}

/** Each reader gets a stream of its own, since one that has ended never says so again. */
function emptyStdin(): () => void {
  return replace(process, {
    get stdin() {
      return Readable.from([]);
    },
  });
}

/**
 * Keeps the protocol's streams from handlers: stdout leads to `log`, and stdin is empty. A stray
 * error goes to `onStray`. Gives the way to write to the real `output`.
 */
export function isolateProcess(
  { input, output, log }: { input: Readable; output: Output; log: Output },
  onStray: (error: unknown) => void,
): { write: (line: string) => void; leave: () => void } {
  const write = output.write.bind(output);
  const { stdout } = process;
  const undo = output === stdout ? [replace(stdout, leadingTo(log, stdout)), divertConsole()] : [];
  if (input === process.stdin) undo.push(emptyStdin());
  // For `import { stdin } from 'node:process'`.
  syncBuiltinESMExports();
  // Bun does not pass an unhandled rejection on as an exception, as Node does.
  process.on('uncaughtException', onStray).on('unhandledRejection', onStray);
  const leave = (): void => {
    process.off('uncaughtException', onStray).off('unhandledRejection', onStray);
    for (const each of undo) each();
    syncBuiltinESMExports();
  };
  return { write, leave };
}
