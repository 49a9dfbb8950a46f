// Reads a commander program, of version 7 or later, into a plan.
import type { Command as Program } from 'commander';
import { defaultSettings } from '../../core/model/settings.js';
import { camelCase } from '../../core/text/case.js';
import { withoutUndefined } from '../../core/support/without-undefined.js';
import { eventsOf, internalsOf } from './internals.js';
import {
  call,
  chain,
  code,
  LIBRARY,
  todoIf,
  when,
  type Call,
  type Chain,
  type Plan,
} from './plan.js';
import {
  helpFlagsOf,
  helpTodos,
  namesOf,
  readHelp,
  readHelpCommand,
  titleOf,
  visibleCommands,
} from './read-help.js';
import { leadingDashOf, takesValue } from './read-param.js';
import {
  readArguments,
  readOptions,
  type Findings,
  type OptionCalls,
  type Taken,
} from './read-params.js';

interface Reading extends Findings {
  readonly statements: { name: string | undefined; chain: Chain }[];
  /** The constants that are in use, and what is imported. */
  readonly names: Set<string>;
}

/** What a command inherits from the groups above it. */
interface Inherited {
  /** The names that lead to it, and its own. */
  readonly path: readonly string[];
  readonly taken: Taken;
  readonly helpFlags: readonly string[];
  readonly allowExtraArgs: boolean;
}

export const treeOf = (program: Program): Program[] => [
  program,
  ...program.commands.flatMap(treeOf),
];

/** A free name for a constant. */
function nameFor(words: string, { names }: Reading): string {
  const base = camelCase(
    words
      .toLowerCase()
      .replace(/[^a-z\d]+/g, '-')
      .replace(/^[\d-]+/, ''),
  );
  let name = base;
  for (let count = 2; names.has(name); count++) name = `${base}${count}`;
  names.add(name);
  return name;
}

/** Keeps a chain of calls in a constant, and gives its name. */
function declare(words: string, calls: Call[], reading: Reading): Chain {
  const name = nameFor(words, reading);
  reading.statements.push({ name, chain: chain(undefined, ...calls) });
  return chain(name);
}

/** What the program hangs on a command, beside its action. */
function codeTodos(program: Program): string[] {
  const events = eventsOf(program).eventNames().map(String);
  return [
    ...internalsOf(program).hooks.map((hook) => `port the ${hook} hook, with .around().`),
    ...events.flatMap((event) =>
      todoIf(/^command:/.test(event), `port the listener on '${event}'.`),
    ),
    ...helpTodos(program),
  ];
}

function action(path: readonly string[], keys: readonly unknown[], todo: string): Call {
  const pattern = `{ ${[...keys, '...options'].join(', ')} }`;
  const parameters = keys.length === 0 ? 'options' : pattern;
  const name = path
    .join(' ')
    .replace(/[^\w :.-]/g, '')
    .slice(-50);
  const body = [`throw new Error('${name} is not ported yet');`];
  return call('action', [code(parameters.length > 70 ? 'values' : parameters, body)], {}, [todo]);
}

/** Whether options must come before a subcommand's name. A parent that reads on past it undoes that. */
const isPositional = (program: Program | null): boolean =>
  !program || (internalsOf(program).isPositional && isPositional(program.parent));

/** Before version 8, only an action has its arguments counted. */
const countsArguments = (program: Program): boolean =>
  internalsOf(program).hasAction || 'addArgument' in program;

/** Whether words beyond its arguments are accepted. `undefined` if a variadic one takes them all. */
function takesExcess(program: Program): boolean | undefined {
  const { arguments: all, allowsExcess } = internalsOf(program);
  return when(!all.at(-1)?.variadic, allowsExcess || !countsArguments(program));
}

/** The arguments and the action of a command that runs, and the settings that they need. */
function readAction(
  program: Program,
  { path, taken, allowExtraArgs }: Inherited,
  reading: Reading,
  where = '',
): { settings: Record<string, unknown>; params: Call[]; last: Call; todos: string[] } {
  const { hasAction, allowsUnknown, passesThrough } = internalsOf(program);
  const params = readArguments(program, taken, countsArguments(program));
  const excess = takesExcess(program);
  if (taken.hasVariadic && internalsOf(program).arguments.some(({ required }) => required)) {
    reading.settings.allowBacktrack = false;
  }
  const what = hasAction ? 'the action' : 'the code that follows parse()';
  const extra = excess ? ' Arguments beyond those declared are in ctx.args.' : '';
  const settings = {
    allowExtraArgs: when(excess !== allowExtraArgs, excess),
    ignoreUnknown: when(allowsUnknown && excess, true),
    allowInterspersed: when(passesThrough, false),
  };
  const todos = todoIf(
    allowsUnknown,
    'check unknown options: commander kept a -- after one, and split a cluster at its first unknown letter.',
  );
  if (passesThrough && !isPositional(program)) {
    todos.push(
      'options after an argument are passed through here; a parent made commander read some.',
    );
  }
  const keys = params.map(({ args }) => args[0]);
  return { settings, params, todos, last: action(path, keys, `port ${what}.${extra}${where}`) };
}

/** Settings as config. The root's are the object to which the rest of the reading adds. */
function settingsOf(own: Record<string, unknown>, isRoot: boolean, reading: Reading): unknown {
  const set = withoutUndefined(own);
  return isRoot ? Object.assign(reading.settings, set) : when(Object.keys(set).length > 0, set);
}

/** Where a command goes in the plan. */
interface Placement {
  /** The constant that holds its group. The root has none. */
  readonly group: string | undefined;
  /** What its group says of it, such as its aliases. */
  readonly config: Record<string, unknown>;
}

/** What is read alike for a group and for a command that has no subcommands. */
interface Head extends Placement {
  readonly options: OptionCalls;
  /** Its options are accepted after a subcommand too. */
  readonly global: true | undefined;
  /** What can be typed at it, with its own options. */
  readonly taken: Taken;
  /** Unless they are those of its group. */
  readonly helpFlags: string[] | undefined;
  readonly todos: string[];
}

/** Adds the statements for a command and all below it. */
function readCommand(
  program: Program,
  placement: Placement,
  above: Inherited,
  reading: Reading,
): void {
  const { group } = placement;
  const { path } = above;
  const config = { ...readHelp(program), ...placement.config };
  const add = (own: Record<string, unknown>, todos: string[], ...calls: Call[]): void => {
    const first = call('command', [path.at(-1)], { ...config, ...own }, todos);
    reading.statements.push({
      name: when(!group, 'program'),
      chain: chain(group, first, ...calls),
    });
  };

  const { isExecutable, arguments: declared } = internalsOf(program);
  // `toCommander` makes the second kind.
  if (isExecutable || Object.hasOwn(program, 'parseOptions')) {
    const todo =
      "another program reads this command line: run it with ctx.args, which here include any of its parent's options.";
    const synopsis = when(declared.length > 0, program.usage());
    add({ ...(synopsis && { synopsis }), raw: true }, [], action(path, [], todo));
    return;
  }

  const isGroup = program.commands.length > 0;
  const taken = structuredClone(above.taken);
  const global = when(isGroup && !isPositional(program), true as const);
  const options = readOptions(program, global, taken, reading);
  const free = (flags: readonly string[]): string =>
    flags.filter((flag) => !taken.spellings.has(flag)).join();
  const ownFlags = helpFlagsOf(program);
  const helpFlags = when(free(ownFlags) !== free(above.helpFlags), ownFlags);
  const todos = [
    ...codeTodos(program),
    ...options.todos,
    ...reading.todoOnce(
      above.taken.keys.size > 0 && program.options.some(takesValue),
      'between',
      "commander let a parent's option stand between an option and its values; here it cannot.",
    ),
  ];
  if (isGroup) {
    readGroup(program, { group, config, options, global, taken, helpFlags, todos }, above, reading);
    return;
  }

  const own = readAction(program, { ...above, taken }, reading);
  const settings = settingsOf({ ...own.settings, helpFlags }, !group, reading);
  const calls = [...own.params, ...options.params, ...options.rest, own.last];
  add({ settings }, [...todos, ...own.todos], ...calls);
}

function readGroup(program: Program, head: Head, above: Inherited, reading: Reading): void {
  const { group, options, global, taken, helpFlags } = head;
  const name = above.path.at(-1);
  const { allowsExcess, hasAction, defaultCommand: named } = internalsOf(program);
  const leaves = treeOf(program).filter(({ commands }) => commands.length === 0);
  const allowExtraArgs = above.allowExtraArgs || (allowsExcess && leaves.some(takesExcess));
  const below: Inherited = {
    path: above.path,
    taken: global ? taken : above.taken,
    helpFlags: helpFlags ?? above.helpFlags,
    allowExtraArgs,
  };

  const hasWildcard = !hasAction && program.commands.some((each) => each.name() === '*');
  let defaultCommand: string | Chain | undefined = named ?? when(hasWildcard, '*');
  let { params } = options;
  // A group's handler would run before each subcommand, so its own action is a default command.
  if (hasAction && defaultCommand === undefined) {
    const isShared = global && params.length > 0;
    if (isShared) params = [call('use', [declare(`${name} options`, params, reading)])];
    const where = global ? '' : ' Its options are in ctx.parent.values.';
    const own = readAction(program, { ...below, taken: structuredClone(taken) }, reading, where);
    const settings = settingsOf(own.settings, false, reading);
    const first = call('command', [name], { settings }, own.todos);
    const calls = [first, ...(isShared ? params : []), ...own.params, own.last];
    defaultCommand = declare(`${name} default`, calls, reading);
  }
  const todos = reading.todoOnce(
    defaultCommand !== undefined,
    'dashes',
    'after --, the name of a subcommand is an argument here; commander ran it.',
  );

  const constant = group ? nameFor(`${name} group`, reading) : 'program';
  const own = { allowExtraArgs: when(allowExtraArgs !== above.allowExtraArgs, true), helpFlags };
  const config = { ...head.config, defaultCommand, settings: settingsOf(own, !group, reading) };
  const first = call('group', [name], config, [...head.todos, ...todos]);
  reading.statements.push({
    name: constant,
    chain: chain(group, first, ...params, ...options.rest, ...readHelpCommand(program)),
  });
  readSubcommands(program, constant, below, reading);
}

function readSubcommands(
  program: Program,
  group: string,
  above: Inherited,
  reading: Reading,
): void {
  const visible = visibleCommands(program);
  const known = new Set<string>();
  const sections = new Map<string, Chain>();
  for (const child of program.commands) {
    // commander finds the first command of a name, and never a later one.
    const [name, ...aliases] = namesOf(child).filter((each) => !known.has(each) && known.add(each));
    if (name === undefined) continue;
    const title = titleOf((child as Partial<Program>).helpGroup?.(), 'Commands');
    if (title && !sections.has(title)) {
      sections.set(title, declare(`${title} section`, [call('Section', [title])], reading));
    }
    const config = {
      aliases: when(aliases.length > 0, aliases),
      hidden: when(!visible.includes(child), true),
      section: sections.get(title ?? ''),
    };
    readCommand(child, { group, config }, { ...above, path: [...above.path, name] }, reading);
  }
}

/** The plan of a program that has not parsed yet. It runs none of the program's functions. */
export function readProgram(program: Program, name: string): Plan {
  const topics = new Set<string>();
  // The setting says what holds for most options, and the others say it for themselves.
  const dashes = treeOf(program).flatMap(({ options }) =>
    options.filter(takesValue).map(leadingDashOf),
  );
  const isMostlyAlways = dashes.filter((dash) => dash === 'always').length > dashes.length / 2;
  const reading: Reading = {
    statements: [],
    names: new Set(['program', ...Object.keys(LIBRARY)]),
    settings: withoutUndefined({
      usageExitCode: 1,
      allowLeadingDash: when(isMostlyAlways, 'always'),
    }),
    todoOnce: (condition, topic, todo) =>
      todoIf(condition && !topics.has(topic) && topics.add(topic), todo),
  };
  const root: Inherited = {
    path: [name],
    taken: { spellings: new Set(), keys: new Set(), hasVariadic: false },
    helpFlags: defaultSettings.helpFlags,
    allowExtraArgs: false,
  };
  const aliases = program.aliases();
  const config = { aliases: when(aliases.length > 0, aliases) };
  readCommand(program, { group: undefined, config }, root, reading);
  return { statements: reading.statements };
}
