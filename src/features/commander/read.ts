// Reads a commander program, of version 7 or later, into a plan.
import type { Command as Program } from 'commander';
import { defaultSettings } from '../../core/model/settings.js';
import { camelCase } from '../../core/text/case.js';
import { eventsOf, internalsOf } from './internals.js';
import {
  call,
  chain,
  code,
  configOf,
  LIBRARY,
  todoIf,
  when,
  type Call,
  type Chain,
  type Plan,
} from './plan.js';
import { helpFlagsOf, helpTodos, readHelp, titleOf, visibleCommands } from './read-help.js';
import { leadingDashOf, takesValue } from './read-param.js';
import { readArguments, readOptions, type Findings, type Taken } from './read-params.js';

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

function declare(words: string, value: Chain, reading: Reading): Chain {
  const name = nameFor(words, reading);
  reading.statements.push({ name, chain: value });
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
  const set = configOf(own);
  return isRoot ? Object.assign(reading.settings, set) : when(Object.keys(set).length > 0, set);
}

/** Adds the statements for a command and all below it. `group` is the constant that holds it. */
function readCommand(
  program: Program,
  group: string | undefined,
  placement: Record<string, unknown>,
  above: Inherited,
  reading: Reading,
): void {
  const { path } = above;
  const name = path.at(-1);
  const internals = internalsOf(program);
  const isRoot = group === undefined;
  const isGroup = program.commands.length > 0;
  const add = (constant: string | undefined, ...calls: Call[]): void => {
    reading.statements.push({ name: constant, chain: chain(group, ...calls) });
  };

  // `toCommander` makes the second kind.
  if (internals.isExecutable || Object.hasOwn(program, 'parseOptions')) {
    const config = { ...readHelp(program), ...placement, raw: true };
    const todo =
      "another program reads this command line: run it with ctx.args, which here include any of its parent's options.";
    add(when(isRoot, 'program'), call('command', [name], config), action(path, [], todo));
    return;
  }

  const copy = ({ spellings, keys, hasVariadic }: Taken): Taken => ({
    spellings: new Set(spellings),
    keys: new Set(keys),
    hasVariadic,
  });
  const here = { ...above, taken: copy(above.taken) };
  const global = when(isGroup && !isPositional(program), true as const);
  const options = readOptions(program, global, here.taken, reading);
  const config = { ...readHelp(program), ...placement };
  const free = (flags: readonly string[]): string =>
    flags.filter((flag) => !here.taken.spellings.has(flag)).join();
  const ownFlags = helpFlagsOf(program);
  const helpFlags = when(free(ownFlags) !== free(above.helpFlags), ownFlags);
  const todos = [...codeTodos(program), ...options.todos];
  if (above.taken.keys.size > 0 && program.options.some(takesValue)) {
    todos.push(
      ...reading.once(
        'between',
        "commander let a parent's option stand between an option and its values; here it cannot.",
      ),
    );
  }

  if (!isGroup) {
    const own = readAction(program, here, reading);
    const settings = settingsOf({ ...own.settings, helpFlags }, isRoot, reading);
    const head = call('command', [name], { ...config, settings }, [...todos, ...own.todos]);
    add(when(isRoot, 'program'), head, ...own.params, ...options.params, ...options.rest, own.last);
    return;
  }

  const leaves = treeOf(program).filter(({ commands }) => commands.length === 0);
  const allowExtraArgs =
    above.allowExtraArgs || (internals.allowsExcess && leaves.some(takesExcess));
  const below: Inherited = {
    ...above,
    taken: global ? here.taken : above.taken,
    helpFlags: helpFlags ?? above.helpFlags,
    allowExtraArgs,
  };

  // A group's handler would run before each subcommand, so its own action is a default command.
  const { hasAction } = internals;
  const fallback = when(
    !hasAction,
    program.commands.find((each) => each.name() === '*'),
  );
  let defaultCommand: unknown = internals.defaultCommand ?? fallback?.name();
  let { params } = options;
  if (hasAction && defaultCommand === undefined) {
    const shared = global && params.length > 0;
    if (shared) {
      params = [call('use', [declare(`${name} options`, chain(undefined, ...params), reading)])];
    }
    const where = global ? '' : ' Its options are in ctx.parent.values.';
    const own = readAction(program, { ...below, taken: copy(here.taken) }, reading, where);
    const head = call(
      'command',
      [name],
      { settings: settingsOf(own.settings, false, reading) },
      own.todos,
    );
    const calls = [head, ...(shared ? params : []), ...own.params, own.last];
    defaultCommand = declare(`${name} default`, chain(undefined, ...calls), reading);
  }
  if (defaultCommand !== undefined) {
    const todo = 'after --, the name of a subcommand is an argument here; commander ran it.';
    todos.push(...reading.once('dashes', todo));
  }

  const visible = visibleCommands(program);
  const helpName = visible.find((each) => !program.commands.includes(each))?.name();
  const known = new Set<string>();
  const children = program.commands.flatMap((child) => {
    const [first, ...aliases] = [...new Set([child.name(), ...child.aliases()])].filter(
      (each) => !known.has(each) && known.add(each),
    );
    // commander finds the first command of a name, and never a later one.
    return first === undefined ? [] : { child, first, aliases };
  });
  const help = chain(undefined, call('helpCommand', []));
  const constant = isRoot ? 'program' : nameFor(`${name} group`, reading);
  const ownSettings = {
    allowExtraArgs: when(allowExtraArgs !== above.allowExtraArgs, true),
    helpFlags,
  };
  const settings = settingsOf(ownSettings, isRoot, reading);
  add(
    constant,
    call('group', [name], { ...config, defaultCommand, settings }, todos),
    ...params,
    ...options.rest,
    ...(helpName === undefined || known.has(helpName)
      ? []
      : [call('addCommand', [help], { name: when(helpName !== 'help', helpName) })]),
  );

  const sections = new Map<string, Chain>();
  for (const { child, first, aliases } of children) {
    const title = titleOf((child as Partial<Program>).helpGroup?.(), 'Commands');
    if (title && !sections.has(title)) {
      sections.set(
        title,
        declare(`${title} section`, chain(undefined, call('Section', [title])), reading),
      );
    }
    const placed = {
      aliases: when(aliases.length > 0, aliases),
      hidden: when(!visible.includes(child), true),
      section: sections.get(title ?? ''),
    };
    readCommand(child, constant, placed, { ...below, path: [...path, first] }, reading);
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
    settings: configOf({ usageExitCode: 1, allowLeadingDash: when(isMostlyAlways, 'always') }),
    once: (topic, todo) => todoIf(!topics.has(topic) && topics.add(topic), todo),
  };
  const root: Inherited = {
    path: [name],
    taken: { spellings: new Set(), keys: new Set(), hasVariadic: false },
    helpFlags: defaultSettings.helpFlags,
    allowExtraArgs: false,
  };
  const aliases = program.aliases();
  readCommand(program, undefined, { aliases: when(aliases.length > 0, aliases) }, root, reading);
  return { statements: reading.statements };
}
