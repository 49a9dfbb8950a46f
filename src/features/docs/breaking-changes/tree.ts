// A description as a tree whose parts know their surroundings: what can be typed at each command,
// and where else a parameter's value may come from.
import { fewestWords, isPositional, isVariadic } from '../../../core/model/param.js';
import type { CommandDescription, ParamDescription } from '../description/format.js';

export interface Param extends ParamDescription {
  /** The command that declares it. */
  readonly owner: Command;
}

export interface Command extends CommandDescription {
  readonly parent: Command | undefined;
  /** The commands from the root down to this one. */
  readonly path: readonly Command[];
  /** An unnamed default command is among them, as {@link UNNAMED}. */
  readonly commands: readonly Command[];
  /** The subcommand that runs when none is named. */
  readonly fallback: Command | undefined;
  /** Its subcommands, by name and by alias. */
  readonly byName: ReadonlyMap<string, Command>;
  /** The most words that one of those names has. */
  readonly longestName: number;
  /** Every name that picks a subcommand or a verb. */
  readonly routes: ReadonlySet<string>;
  readonly params: readonly Param[];
  readonly arguments: readonly Param[];
  /** Its own parameters, and then the global ones from above, nearest first. */
  readonly visible: readonly Param[];
}

/** The name that an unnamed default command goes by here. No word on a line is matched to it. */
export const UNNAMED = '';

export function treeOf(description: CommandDescription, parent?: Command): Command {
  const { unnamedDefault, ...own } = description;
  const command = { ...own, parent } as { -readonly [K in keyof Command]: Command[K] };
  command.path = [...(parent?.path ?? []), command];
  command.params = own.params.map((param) => ({ ...param, owner: command }));
  command.arguments = command.params.filter(({ kind }) => kind === 'argument');
  command.visible = [...command.params, ...(parent?.visible ?? []).filter(({ global }) => global)];

  const unnamed = unnamedDefault ? [{ ...unnamedDefault, name: UNNAMED, aliases: [] }] : [];
  if (unnamedDefault) command.defaultCommand = UNNAMED;
  command.commands = [...own.commands, ...unnamed].map((child) => treeOf(child, command));
  command.fallback = command.commands.find(({ name }) => name === command.defaultCommand);
  command.byName = new Map(
    command.commands
      .filter(({ name }) => name !== UNNAMED)
      .flatMap((child) => [child.name, ...child.aliases].map((name) => [name, child] as const)),
  );
  const names = [...command.byName.keys()];
  command.longestName = names.reduce((most, name) => Math.max(most, name.split(' ').length), 1);
  command.routes = new Set([...own.verbs, ...names]);
  return command;
}

/** A function that works out its answer for each object only once. */
export function memoized<K extends object, V>(compute: (key: K) => V): (key: K) => V {
  const known = new WeakMap<K, V>();
  return (key) => {
    if (!known.has(key)) known.set(key, compute(key));
    return known.get(key) as V;
  };
}

export const rootOf = (command: Command): Command => command.path[0] ?? command;

/** The words that lead from the root to a command, {@link UNNAMED} among them. */
export const wordsOf = ({ path }: Command): string[] =>
  path.slice(1).flatMap(({ name }) => name.split(' '));

/** The command that these words reach, as the scanner would read them: the longest name wins. */
export function follow(group: Command, words: readonly string[]): Command | undefined {
  if (words.length === 0) return group;
  if (words[0] === UNNAMED) return group.fallback && follow(group.fallback, words.slice(1));
  for (let length = Math.min(words.length, group.longestName); length > 0; length--) {
    const child = group.byName.get(words.slice(0, length).join(' '));
    if (child) return follow(child, words.slice(length));
  }
  return undefined;
}

/** A command and all below it, nearest first. */
export function subtreeOf(command: Command): Command[] {
  const all = [command];
  for (const each of all) all.push(...each.commands);
  return all;
}

/** The `chain` group whose next subcommand can follow this command's words. */
export function chainGroupOf(command: Command): Command | undefined {
  const { isGroup, verbs, foreign, standalone, parent } = command;
  if (foreign || standalone || (isGroup && verbs.length === 0)) return undefined;
  return parent?.path.findLast(({ chain }) => chain);
}

/** The names that can follow a command's words: its routes, and the next commands of a chain. */
export const namesAfter = (command: Command): string[] => [
  ...command.routes,
  ...(chainGroupOf(command)?.byName.keys() ?? []),
];

/** The parameter that a spelling stands for at a command: its own, or else the closest family. */
export function spelledAt({ visible }: Command, spelling: string): Param | undefined {
  const parts = spelling.split('.');
  const families = parts.slice(1).map((_, cut) => `${parts.slice(0, -cut - 1).join('.')}.*`);
  return [spelling, ...families]
    .map((wanted) => visible.find(({ spellings }) => spellings.some(({ text }) => text === wanted)))
    .find(Boolean);
}

/** The commands at which a parameter can be typed. */
export const scopeOf = ({ global, owner }: Param): Command[] =>
  global ? subtreeOf(owner).filter(({ foreign }) => !foreign) : [owner];

export const readsConfig = ({ visible }: Command): boolean =>
  visible.some(({ loadsConfig }) => loadsConfig);

/** Whether a config file can set a parameter. */
export const isConfigured: (param: Param) => boolean = /* @__PURE__ */ memoized(
  (param) => param.configurable === true && scopeOf(param).some(readsConfig),
);

/** The environment variables that give a parameter, in the order in which they are tried. */
export const variablesOf = ({ envvars, spellings }: Param): string[] => [
  ...envvars,
  ...spellings.flatMap((spelling) => spelling.envvars ?? []),
];

/** Whether a parameter can be given without being typed: by a variable, a file or an answer. */
export const hasOtherSource = (param: Param): boolean =>
  variablesOf(param).length > 0 || param.prompt || isConfigured(param);

/** The fewest words that one use of a parameter takes. */
export const minWords = (param: Param): number => (param.optionalValue ? 0 : fewestWords(param));

export const maxWords = ({ nargs }: Param): number =>
  typeof nargs === 'number' ? nargs : Infinity;

/** Whether an option takes separate words that it could do without. */
export const isGreedy = (param: Param): boolean =>
  !isPositional(param) && (isVariadic(param) || param.optionalValue?.takeNext === true);

/** Whether words that no argument takes go to `ctx.args`. To a group they are unknown commands. */
export const takesExtra = ({ allowExtraArgs, isGroup, verbs }: Command): boolean =>
  allowExtraArgs && (!isGroup || verbs.length > 0);

/** How many words a command's required arguments need. */
export const minOperands = (command: Command): number =>
  command.arguments.reduce(
    (sum, param) => sum + (param.required ? Math.max(1, minWords(param)) : 0),
    0,
  );

/** How many words a command has room for, apart from options and their values. */
export const maxOperands = (command: Command): number =>
  takesExtra(command) ? Infinity : command.arguments.reduce((sum, each) => sum + maxWords(each), 0);
