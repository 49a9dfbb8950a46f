// Reads what a commander command says in its help.
import type { Help, Command as Program, Option } from 'commander';
import { stripStyles } from '../../core/text/escape.js';
import { eventsOf, helpTexts, internalsOf } from './internals.js';
import { call, chain, todoIf, when, type Call } from './plan.js';

export const helpOf = (text: unknown): string | undefined =>
  when(typeof text === 'string' && text.trim(), stripStyles(String(text)).trim());

export const spellingsOf = ({ short, long }: Option): string[] =>
  [short, long].filter((each) => each !== undefined);

/** The title of a help group, unless it is the `standard` one. */
export function titleOf(heading: string | undefined, standard: string): string | undefined {
  const title = helpOf(heading)?.replace(/:$/, '');
  return when(title !== standard, title);
}

/** Marks the paragraphs that were laid out by hand, which help would otherwise fill. */
function proseOf(text: unknown): string | undefined {
  return helpOf(text)
    ?.split(/\n\s*\n/)
    .map((paragraph) => (/\n(\s|[-*$] )/.test(paragraph) ? `\b\n${paragraph}` : paragraph))
    .join('\n\n');
}

/** Help without the program's `configureHelp`, whose functions must not run. */
const plainHelp = (program: Program): Help =>
  Object.create(Object.getPrototypeOf(program.createHelp()) as Help) as Help;

/** The subcommands that help lists, with the built-in `help` among them. */
export const visibleCommands = (program: Program): Program[] =>
  plainHelp(program).visibleCommands(program);

export const namesOf = (program: Program): string[] => [program.name(), ...program.aliases()];

/** The call that adds the built-in `help` subcommand, if the program has it. */
export function readHelpCommand(program: Program): Call[] {
  const name = visibleCommands(program)
    .find((each) => !program.commands.includes(each))
    ?.name();
  if (name === undefined || program.commands.flatMap(namesOf).includes(name)) return [];
  const help = chain(undefined, call('helpCommand', []));
  return [call('addCommand', [help], { name: when(name !== 'help', name) })];
}

export function helpFlagsOf(program: Program): string[] {
  const visible = plainHelp(program).visibleOptions(program);
  const option =
    visible.find((each) => !program.options.includes(each)) ??
    internalsOf(program).hiddenHelpOption;
  return option ? spellingsOf(option) : [];
}

/** The text that follows the help of a command: its own, and what it and its parents add to all. */
function epilogOf(program: Program | null, positions = ['after', 'afterAll']): string[] {
  if (!program) return [];
  const own = positions.flatMap((position) => helpTexts(program, position));
  return [...own.filter((text) => text !== undefined), ...epilogOf(program.parent, ['afterAll'])];
}

/** The texts of a command, as config. */
export function readHelp(program: Program): Record<string, unknown> {
  return {
    help: proseOf(program.description()),
    shortHelp: helpOf((program as Partial<Program>).summary?.()),
    synopsis: helpOf(internalsOf(program).usage),
    epilog: proseOf(epilogOf(program).join('\n')),
  };
}

export function helpTodos(program: Program): string[] {
  const events = eventsOf(program).eventNames().map(String);
  const isCustom =
    Object.keys(program.configureHelp()).length > 0 ||
    events.some((event) => /^(--help|before(All)?Help)$/.test(event)) ||
    [...helpTexts(program, 'after'), ...helpTexts(program, 'afterAll')].includes(undefined);
  return todoIf(isCustom, 'port what the program adds to this help, or changes in it.');
}
