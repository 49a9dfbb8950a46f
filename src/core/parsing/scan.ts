// Reads a command line from its first word to its last.
import type { CommandSpec, PluginContext } from '../model/command.js';
import { Cursor } from './cursor.js';
import { assignOperands } from './operands.js';
import { enterDefault, step, withErrors } from './step.js';

export { nextArgument } from './step.js';

/** Deals with a line that ends where a command, or anything at all, was expected. */
async function finish(cursor: Cursor): Promise<void> {
  const { line } = cursor;
  for (;;) {
    const { spec, segment } = cursor;
    const m = spec.settings.messages;
    const isBare =
      spec.settings.noArgsIsHelp &&
      segment.start === cursor.argv.length &&
      !spec.definition.foreign;
    const entering = isBare ? undefined : enterDefault(cursor);
    if (entering) {
      await entering;
      continue;
    }
    const isMissing = cursor.needsRoute && (isBare || !spec.definition.config.invokeWithoutCommand);
    if (cursor.diagnostics.problems.length > 0 || !(isMissing || isBare)) return;
    line.wantsHelp = true;
    const code = isMissing ? 'missing-command' : 'missing-parameter';
    cursor.report({ code, message: isMissing ? m.missingCommand : m.nothingTyped, params: [] });
    return;
  }
}

async function read(cursor: Cursor, finishes: boolean): Promise<Cursor> {
  const { line, argv, partial } = cursor;
  const goesOn = (): boolean => !cursor.spec.definition.foreign && (partial || !line.halt);
  while (cursor.index < argv.length && goesOn()) {
    const waiting = step(cursor);
    if (waiting) await waiting;
  }
  cursor.segment.extra = argv.slice(cursor.index);
  if (line.halt) return cursor;
  if (finishes) await finish(cursor);
  for (const segment of line.segments) {
    const left = assignOperands(segment, cursor);
    if (left.length > 0 || segment.occurrences.some(({ broken }) => broken)) {
      await withErrors((errors) => errors.reportOperands(segment, left, cursor));
    }
    if (segment.occurrences.filter(({ param }) => param.kind === 'switch').length > 1) {
      await withErrors((errors) => errors.reportClashingSwitches(segment, cursor));
    }
  }
  return cursor;
}

/**
 * Splits argv among commands and their parameters, loading the lazy commands that it names.
 * A `partial` line is being completed. So is a `defaulted` one, which also enters a default command.
 * Plug-ins are looked for only if the run's `surroundings` are given.
 */
export async function scan(
  root: CommandSpec,
  argv: readonly string[],
  mode: 'whole' | 'partial' | 'defaulted' = 'whole',
  surroundings?: PluginContext,
): Promise<Cursor> {
  const pass = (safeToShow?: ReadonlySet<number>): Promise<Cursor> =>
    read(new Cursor(root, argv, mode !== 'whole', surroundings, safeToShow), mode !== 'partial');
  let cursor = await pass();
  if (!cursor.partial && cursor.line.unclaimed.length + cursor.diagnostics.problems.length > 0) {
    await withErrors(async (errors) => {
      // Only the whole line tells whether a stray word may be a secret. If so, a second pass words
      // the same problems with such words masked.
      if (errors.mayHoldSecret(cursor)) cursor = await pass(await errors.commandLikeWords(cursor));
      await errors.adviseOnPlacing(cursor);
    });
  }
  cursor.line.unclaimed = cursor.line.unclaimed.filter(({ index }) => cursor.hides(index));
  return cursor;
}
