// Tries a partial line out: gives it its values in a dry run, with every source and callback.
import { resolve as resolvePath } from 'node:path';
import type { Context } from '../../core/model/context.js';
import { emptyDiagnostics } from '../../core/model/diagnostics.js';
import { UsageError } from '../../core/model/errors.js';
import type { Occurrence } from '../../core/model/line.js';
import { fewestWords, type ParamSpec } from '../../core/model/param.js';
import type { Problem } from '../../core/model/problem.js';
import type {
  CommandRun,
  ParamState,
  Resolution,
  SourceInput,
} from '../../core/model/run-state.js';
import type { Session } from '../../core/model/session.js';
import { judge, usageError } from '../../core/report/verdict.js';
import { findViolations } from '../../core/resolve/checks.js';
import { textsIn } from '../../core/resolve/conversion.js';
import { resolve } from '../../core/resolve/resolve.js';
import { stateOf } from '../../core/resolve/state.js';
import { openLine } from '../../core/run/pipeline.js';
import { dryRun } from '../completion/dry-run.js';
import { keyboardFor, type Keyboard } from '../prompts/keyboard.js';
import { asScanned, withAnswer, type PartialLine } from './partial-line.js';

export interface Trial {
  readonly line: PartialLine;
  readonly resolution: Resolution;
  /** What was found wrong with single values. */
  readonly valueProblems: readonly Problem[];
  /** All that a real run would refuse the line for. */
  readonly problems: readonly Problem[];
}

/** Under `[SRC] DEST`, it takes the sources to tell which argument a word is. Now it is known. */
function withArgumentsPlaced(line: PartialLine, { levels }: Resolution): PartialLine {
  return line.map((part, index) => {
    if (!part.shifted) return part;
    const options = part.occurrences.filter(({ param }) => param.kind !== 'argument');
    const placed = part.spec.arguments.flatMap(
      ({ key }) => stateOf(levels[index] as CommandRun, key).typed?.occurrences ?? [],
    );
    return { ...part, occurrences: [...options, ...placed], shifted: undefined };
  });
}

export function tryOut(given: PartialLine, { io, secrets }: Session): Promise<Trial> {
  return dryRun(io, async (session) => {
    const scanned = { line: asScanned(given), diagnostics: emptyDiagnostics() };
    const resolution = openLine(scanned, session);
    await resolve(resolution, 'quiet');
    for (const secret of session.secrets) secrets.add(secret);
    const line = withArgumentsPlaced(given, resolution);
    const { problems, secondaryProblems } = resolution.diagnostics;
    const valueProblems = [...problems, ...secondaryProblems];
    try {
      await judge(resolution, findViolations(resolution.levels));
      return { line, resolution, valueProblems, problems: [] };
    } catch (error) {
      if (!(error instanceof UsageError)) throw error;
      return { line, resolution, valueProblems, problems: error.problems };
    }
  });
}

/** Tries the line again with other occurrences of one parameter, and gives its new state too. */
export async function tryWith(
  trial: Trial,
  state: ParamState,
  occurrences: readonly Occurrence[],
  session: Session,
): Promise<[Trial, ParamState]> {
  const part = partOf(trial, state);
  const next = await tryOut(withAnswer(trial.line, part, state.param, occurrences), session);
  return [next, stateOf(next.resolution.levels[part] as CommandRun, state.param.key)];
}

/**
 * Where to ask the next question about a line, or undefined if nobody can be asked. Any answer may
 * give stdin to a file, as `-` or a subcommand's default does. What is left in a pipe is then data.
 */
export function keyboardAfter({ resolution }: Trial, session: Session): Keyboard | undefined {
  session.surroundings.isStdinTaken ||= resolution.session.surroundings.isStdinTaken;
  return keyboardFor(session);
}

/** The index in the line of the part that a parameter belongs to. It holds in each longer line. */
export function partOf({ resolution }: Trial, { level }: ParamState): number {
  return resolution.levels.indexOf(level);
}

/** The problems with one parameter's own value. */
export function problemsWith({ valueProblems }: Trial, state: ParamState): Problem[] {
  if (state.status !== 'failed') return [];
  return valueProblems.filter(
    ({ params }) => params.length === 0 || params.includes(state.param.key),
  );
}

/** The problems that no answer could correct: text that its type refuses, or a bad config file. */
export function fatalProblems(trial: Trial): Problem[] {
  return trial.resolution.states.flatMap(({ param, status, inputs }) =>
    param.load && status === 'failed'
      ? trial.valueProblems
      : (inputs[0]?.converted?.problems ?? []),
  );
}

/**
 * Arguments are told apart by place, so one that a variable or file gives has to be written out if
 * anything comes after it. With `filler`, so is one that has no value yet.
 */
export function withArgumentsWritten({ line, resolution }: Trial, filler?: string): PartialLine {
  let filled = line;
  for (const [part, { spec, occurrences, verb }] of line.entries()) {
    const isTyped = (param: ParamSpec): boolean => occurrences.some((each) => each.param === param);
    const hasName = spec.definition.isGroup && (verb !== undefined || part < line.length - 1);
    const inputOf = ({ key }: ParamSpec): SourceInput | undefined =>
      stateOf(resolution.levels[part] as CommandRun, key).inputs[0];
    const isWritten = (param: ParamSpec): boolean =>
      isTyped(param) || (param.required && (hasName || !inputOf(param)));
    for (const [place, param] of spec.arguments.entries()) {
      const input = inputOf(param);
      // A word is kept back for a required argument, unless it has a prompt to fall back on.
      const isPassedBy = (later: ParamSpec): boolean =>
        isWritten(later) && (param.required || !later.required || later.prompt !== undefined);
      const isNeeded = isWritten(param) || spec.arguments.slice(place + 1).some(isPassedBy);
      if (isTyped(param) || !isNeeded) continue;
      const standIn = filler ? Array<string>(fewestWords(param) || 1).fill(filler) : undefined;
      const texts = input ? sourceTexts(param, input) : standIn;
      const words = texts?.map((text) => ({ text })) ?? [];
      if (words.length > 0) filled = withAnswer(filled, part, param, [{ param, words }]);
    }
  }
  return filled;
}

/** A path from a config file is relative to that file, and one on a line is not. */
function sourceTexts({ type }: ParamSpec, input: SourceInput): string[] {
  const { base } = input;
  return textsIn(input).map((text) =>
    type.path && base !== undefined && text !== '-' ? resolvePath(base, text) : text,
  );
}

/**
 * The usage error for a line that no answers could make good. With no trial, it has no command.
 * `cause` says why there will be no answers, where the rules are not the reason.
 */
export function refusal(trial: Trial | undefined, ctx: Context, cause?: Problem): UsageError {
  const { missingCommand } = ctx.settings.messages;
  const all = trial?.problems ?? [];
  // What is only missing could have been asked for.
  const found = [
    trial ? fatalProblems(trial) : [],
    all.filter(({ code }) => code !== 'missing-parameter'),
    all,
  ].find(({ length }) => length > 0);
  return usageError(
    [
      ...(found ?? [{ code: 'missing-command', message: missingCommand, params: [] }]),
      ...(cause ? [cause] : []),
    ],
    ctx.session.resolution?.levels ?? [],
  );
}
