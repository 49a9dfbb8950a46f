import type { Command as Program, CommanderError, OutputConfiguration } from 'commander';
import { makeCommand } from '../../builders/command-object.js';
import { STANDARD_WIDTH } from '../../core/model/help-page.js';
import type { AnyCommand } from '../../core/model/command.js';
import type { Context } from '../../core/model/context.js';
import { DefinitionError, Exit } from '../../core/model/errors.js';
import type { Session } from '../../core/model/session.js';
import { exitCodeSoFar } from '../../system/process/entry.js';
import { isRunningExecutable, watchExits } from './internals.js';
import { commandFrom } from './plan.js';
import { readProgram, treeOf } from './read.js';

/** A commander `Command`, of whichever version: only what identifies it is asked for. */
export interface CommanderProgram {
  name(): string;
  description(): string;
  parseAsync(...args: never[]): Promise<unknown>;
}

/** commander keeps the values of a run on the program, so its runs have to take turns. */
const turns = new WeakMap<Program, Promise<unknown>>();

/**
 * Output for a run whose streams are not the process's.
 * A run on the real ones leaves commander's alone.
 */
function outputFor({ io, stdout, stderr }: Session): OutputConfiguration {
  return {
    ...(io.stdout && {
      writeOut: (text) => {
        stdout.write(text);
      },
      getOutHelpWidth: () => stdout.columns ?? STANDARD_WIDTH,
      getOutHasColors: () => stdout.color,
    }),
    ...(io.stderr && {
      writeErr: (text) => {
        stderr.write(text);
      },
      getErrHelpWidth: () => stderr.columns ?? STANDARD_WIDTH,
      getErrHasColors: () => stderr.color,
    }),
  };
}

/** Points a command's output at the run, and its exits at `onExit`. Returns what undoes that. */
function borrow(
  command: Program,
  session: Session,
  onExit: (error: CommanderError) => void,
): () => void {
  const output = { ...command.configureOutput() };
  const unwatch = watchExits(command.configureOutput(outputFor(session)), onExit);
  return () => {
    command.configureOutput(output);
    unwatch();
  };
}

async function runProgram(program: Program, ctx: Context): Promise<void> {
  const tree = treeOf(program);
  const { parent } = program;
  const { exitCode } = process;
  let exit: CommanderError | undefined;
  let onChildExit: ((error: CommanderError) => void) | undefined;
  const undo = tree.map((each) =>
    borrow(each, ctx.session, (error) => {
      exit ??= error;
      // This one comes from the `close` event of a stand-alone executable, where nobody could catch
      // it.
      if (error.code !== 'commander.executeSubCommandAsync') throw error;
      onChildExit?.(error);
    }),
  );
  // commander starts its usage line with the names of the commands above.
  if (ctx.parent) program.parent = program.createCommand(ctx.parent.commandPath);
  process.exitCode = undefined;
  try {
    await program.parseAsync([...ctx.args], { from: 'user' });
    if (!exit && tree.some(isRunningExecutable)) {
      await new Promise((resolve) => (onChildExit = resolve));
    }
    // An exit counts even if the program caught it: on its own, it would have ended there.
    const code = exit?.exitCode ?? exitCodeSoFar();
    if (code !== 0) throw new Exit(code);
  } catch (error) {
    // commander has already printed what there is to say. Its class may be from another copy.
    const { name, exitCode: code } = (error ?? {}) as Partial<CommanderError>;
    throw name === 'CommanderError' ? new Exit(code ?? 1) : error;
  } finally {
    process.exitCode = exitCode;
    program.parent = parent;
    for (const each of undo) each();
  }
}

/**
 * A commander program as a subcommand. It gets the rest of the line untouched, and keeps its own
 * parsing, help and exit codes. Completion, manuals and descriptions know all that it accepts.
 */
export function fromCommander(program: CommanderProgram): AnyCommand {
  // eslint-disable-next-line @typescript-eslint/no-unsafe-class-instance-assignment -- it may be from another copy of commander
  const own = program as Program;
  if (!own.name()) {
    throw new DefinitionError('fromCommander: the program needs a name; call .name() on it');
  }
  const command = makeCommand(
    own.name(),
    {
      help: own.description(),
      shortHelp: (own as Partial<Program>).summary?.() || undefined,
      aliases: own.aliases(),
      settings: { helpFlags: [] },
    },
    false,
  );
  command.definition.foreign = true;
  command.definition.outline = (name) => commandFrom(readProgram(own, name));
  command.definition.handler = (_, ctx) => {
    const turn = (turns.get(own) ?? Promise.resolve()).then(() => runProgram(own, ctx));
    turns.set(
      own,
      turn.catch(() => undefined),
    );
    return turn;
  };
  return command;
}
