// Checks the `examples` of a command against the program that they are examples of.
import { isHelpCommand } from '../../../builders/help-command.js';
import type { CommandSpec } from '../../../core/model/command.js';
import type { Line } from '../../../core/model/line.js';
import { isPositional, type ParamSpec } from '../../../core/model/param.js';
import type { Problem } from '../../../core/model/problem.js';
import { scan } from '../../../core/parsing/scan.js';
import { openLevels } from '../../../core/run/context.js';
import { RunSession } from '../../../core/run/session.js';
import { quote } from '../../../core/text/escape.js';
import { DryRun, type DryLine, type Refusal } from './dry-run.js';
import type { Found } from './finding.js';
import { commandsIn, type ShellWord } from './shell.js';

/** Whether a word that a group did not know, or gave to its default command, may be a plug-in. */
function mayNamePlugin({ segments, argv, lostAt }: Line): boolean {
  return segments.some(({ spec: { definition, parent }, start }, index) => {
    const isDefault = parent?.routes?.fallback?.name === definition.name && start < argv.length;
    const isLost = lostAt !== undefined && index === segments.length - 1;
    const { plugins, chain } = parent?.definition.config ?? {};
    return (isLost && definition.config.plugins) || (plugins && (isDefault || (isLost && chain)));
  });
}

/** Whether a flag is answered before anything is required, as `--version` is. */
function answersFirst({ action, builtIn }: ParamSpec): boolean {
  return action?.when === 'first' || builtIn === 'showConfig' || builtIn === 'wizard';
}

/** The problems that a line has whatever the files, the variables and the answers to prompts are. */
async function refusalsOf(root: CommandSpec, example: DryLine): Promise<Refusal[]> {
  const { words } = example;
  // Given no surroundings, the scanner asks no plug-in.
  const { line, diagnostics } = await scan(
    root,
    words.map(({ text }) => text),
  );
  if (line.halt) return [];
  const { segments } = line;
  if (mayNamePlugin(line) || words[line.lostAt ?? -1]?.isUnknown) return [];

  const optionValues = new Set(
    segments
      .flatMap(({ occurrences }) => occurrences)
      .flatMap(({ param, words: taken }) =>
        param.nargs === 1 && !isPositional(param) ? taken : [],
      )
      .map(({ at }) => at?.index),
  );
  const isOpenEnded = words.some((word, index) => word.isOpenEnded && !optionValues.has(index));
  const isCertain = ({ code, at = [] }: Problem): boolean =>
    !at.some(
      ({ index }) =>
        words[index]?.isUnknown &&
        !(code === 'unknown-option' && /^--[\w-]+=/.test(words[index].text)),
    ) &&
    (!isOpenEnded || code === 'unknown-option' || code === 'unexpected-value');
  const isAnswered = segments.some(({ occurrences }) =>
    occurrences.some(({ param }) => answersFirst(param)),
  );
  const problems = diagnostics.problems.filter(
    ({ code }) => !isAnswered || !code.startsWith('missing'),
  );
  if (isAnswered || problems.length > 0) return problems.filter(isCertain);

  const last = segments.at(-1);
  if (last && isHelpCommand(last.spec.definition)) {
    // The names that it is given have to be those of commands.
    const named = await refusalsOf(root, { ...example, words: words.toSpliced(last.start - 1, 1) });
    return named.filter(({ code }) => code === 'unknown-command');
  }

  const levels = openLevels(segments, new RunSession({ env: {} }, true));
  const standalone = levels.filter(({ spec }) => spec.definition.standalone);
  const run = new DryRun(example, standalone.length > 0 ? standalone : levels, isOpenEnded);
  await run.check();
  return run.refusals;
}

/** Whether a word runs the program: its name, alone or at the end of a path. */
function namesProgram({ text }: ShellWord, name: string): boolean {
  const base = text.slice(text.lastIndexOf('/') + 1);
  return base === name || base.replace(/\.[cm]?[jt]s$/, '') === name;
}

/** The refusals of each use of the program in a script. Its other commands are not judged. */
async function refusalsIn(script: string, root: CommandSpec): Promise<Refusal[]> {
  const commands = commandsIn(script);
  if (!commands) return [{ message: 'a quote is left open', params: [] }];
  const assigned = new Set(commands.flatMap((command) => command.assigned));
  const name = root.definition.name.split(' ');
  const refusals: Refusal[] = [];
  for (const { words } of commands) {
    if (!name.every((part, index) => words[index] && namesProgram(words[index], part))) continue;
    refusals.push(...(await refusalsOf(root, { words: words.slice(name.length), assigned })));
  }
  return refusals;
}

/** One finding for each of a command's examples that the program would refuse. */
export async function findBadExamples(spec: CommandSpec): Promise<Found[]> {
  let root = spec;
  while (root.parent) root = root.parent;
  const found: Found[] = [];
  for (const { command } of spec.definition.config.examples ?? []) {
    // A command that cannot be loaded or compiled is a finding of its own.
    const refusals = await refusalsIn(command, root).catch(() => []);
    if (refusals.length === 0) continue;
    found.push({
      code: 'bad-example',
      params: [...new Set(refusals.flatMap(({ params }) => params))],
      message: `the example ${quote(command)} is refused: ${refusals.map(({ message }) => message).join('; ')}`,
    });
  }
  return found;
}
