// A stand-in for a terminal, which knows what is left on its screen.
import { stripVTControlCharacters } from 'node:util';
import { app, sink, words } from '../../support/run.js';

/** The lines that a terminal would show after this output, without blank ones and styles. */
function linesAfter(output: string): string[] {
  const lines = [''];
  let row = 0;
  // eslint-disable-next-line no-control-regex -- the sequences that the bars use
  for (const piece of output.split(/(\r\x1b\[K|\x1b\[A|\n)/)) {
    if (piece === '\n') lines[++row] ??= '';
    else if (piece === '\x1b[A') row--;
    else lines[row] = piece === '\r\x1b[K' ? '' : lines[row] + piece;
  }
  return lines.filter(Boolean).map((line) => stripVTControlCharacters(line));
}

/** Runs a handler with stdout and stderr on one terminal. It gets a look at the screen, and `ctx`. */
export async function onTerminal(handler, { program = app(), line = '', ...io } = {}) {
  const stream = sink({ isTTY: true, columns: 70, rows: 4 });
  const screen = () => linesAfter(stream.text);
  await program
    .action((_, ctx) => handler(screen, ctx))
    .run(words(line), { env: {}, stdout: stream, stderr: stream, ...io });
  return { output: stream.text, screen: screen() };
}
