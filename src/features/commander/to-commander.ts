import { Command as Program } from 'commander';
import { summaryOf } from '../../core/compile/metavars.js';
import type { AnyCommand } from '../../core/model/command.js';
import { main } from '../../system/process/entry.js';
import { hide, rawArgsOf } from './internals.js';

function ancestry(program: Program): Program[] {
  return program.parent ? [...ancestry(program.parent), program] : [program];
}

/**
 * A program drops the first `--` before its subcommand sees the words, unless an unknown option
 * came first.
 */
function withDashes(words: readonly string[], root: Program): string[] {
  const rawArgs = rawArgsOf(root);
  const after = rawArgs.length - rawArgs.indexOf('--') - 1;
  const at = words.length - after;
  const wasDropped = rawArgs.includes('--') && at >= 0 && words[at - 1] !== '--';
  return wasDropped ? words.toSpliced(at, 0, '--') : [...words];
}

/**
 * One of our commands, for commander's `program.addCommand`. It keeps its rules, help and errors,
 * and sets `process.exitCode`. Call `parseAsync` on the program. If its commander is of another
 * major version, pass the program as `host`, and the result is made by that copy.
 */
export function toCommander(command: AnyCommand): Program;
export function toCommander<Made>(
  command: AnyCommand,
  host: { createCommand(name?: string): Made },
): Made;
export function toCommander(
  command: AnyCommand,
  host?: { createCommand(name?: string): unknown },
): Program {
  const { name, config } = command.definition;
  const bridge = (host?.createCommand(name) ?? new Program(name)) as Program;
  bridge
    .description(summaryOf(command.definition))
    .aliases([...(config.aliases ?? [])])
    .helpOption(false)
    .allowExcessArguments();
  if (config.hidden) hide(bridge);
  // Every word is ours to read, `--help` and `--` included.
  bridge.parseOptions = (words) => ({ operands: words, unknown: [] });
  // For `program help NAME`, commander calls this and, if it returns, runs `NAME --help`.
  // Ours is async, so let it.
  bridge.help = (() => undefined) as Program['help'];
  return bridge.action(async () => {
    const path = ancestry(bridge);
    const programName = path
      .map((each) => each.name())
      .filter(Boolean)
      .join(' ');
    await main(command, withDashes(bridge.args, path[0] ?? bridge), { programName });
  });
}
