// Reads the options and arguments of one commander command, and the rules between them.
import type { Command as Program, Option } from 'commander';
import type { Settings } from '../../core/model/settings.js';
import { camelCase } from '../../core/text/case.js';
import { eventsOf, internalsOf, relationsOf } from './internals.js';
import { call, chain, isData, todoIf, when, type Call } from './plan.js';
import { helpOf, spellingsOf, titleOf } from './read-help.js';
import {
  bareValue,
  hasPresets,
  parserTodo,
  readArgument,
  readKeyed,
  shown,
  takesValue,
  type Keyed,
} from './read-param.js';

/** What the reading of a whole program gathers. */
export interface Findings {
  /** The settings that the root needs for what has been read so far. */
  readonly settings: { -readonly [Key in keyof Settings]: Settings[Key] };
  /** Like `todoIf`, for a difference that is marked only where its `topic` first comes up. */
  todoOnce(condition: unknown, topic: string, todo: string): string[];
}

/** The options that can be typed at a command: its own, and the global ones above it. */
export interface Taken {
  readonly spellings: Set<string>;
  readonly keys: Set<string>;
  hasVariadic: boolean;
}

/** The part of an option's meaning that is code, or that this library has no way to say. */
function optionTodos(program: Program, option: Option, findings: Findings): string[] {
  const { short, long, envVar, variadic, required, optional } = option;
  const { implied } = relationsOf(option);
  const label = long ?? short ?? '';
  const listeners = program.options.filter((each) => each.name() === option.name()).length;
  return [
    parserTodo(option, label),
    todoIf(implied, `${label} implies ${shown(implied)}; apply that in the action.`),
    todoIf(!isData(option.presetArg), `port the preset of ${label}.`),
    todoIf(
      eventsOf(program).listenerCount(`option:${option.name()}`) > listeners,
      `port the listener on 'option:${option.name()}', as a callback.`,
    ),
    todoIf(
      envVar && !takesValue(option),
      `commander took any value of $${envVar} as ${label}, even 0; here it is read as a boolean.`,
    ),
    todoIf(envVar && variadic, `commander took $${envVar} as one item; here spaces split it.`),
    todoIf(option.negate && takesValue(option), `check the values of ${label}, which is negated.`),
    findings.todoOnce(
      (optional || variadic) && program.commands.length > 0,
      `name in ${program.name()}`,
      `after an option such as ${label}, a subcommand's name is never a value here; in commander it was.`,
    ),
    todoIf(
      optional && short && !internalsOf(program).combinesOptionalValue,
      `${short}x gives ${label} the value x here; commander read it as ${short} -x.`,
    ),
    todoIf(
      hasPresets(option)
        ? optional && variadic
        : optional || (!required && typeof bareValue(option) !== 'boolean'),
      `check ${label} typed twice: with no value, commander's result depended on what came before.`,
    ),
    findings.todoOnce(
      envVar && takesValue(option),
      'empty',
      `an empty variable, such as ${envVar}=, counts as unset here; commander gave ''.`,
    ),
    findings.todoOnce(
      short?.length === 2 && takesValue(option),
      'equals',
      `after any short option, as in ${short}=x, the value is 'x' here; commander gave '=x'.`,
    ),
    findings.todoOnce(
      variadic && required,
      'dash',
      `a list that starts with a dash must be attached here, as in ${label}=-x.`,
    ),
  ].flat();
}

/** Groups keys that all conflict with each other, until each conflict is in a group. */
function exclusiveSets(all: readonly Keyed[]): Keyed[][] {
  const names = (a: Keyed, b: Keyed): boolean =>
    a.options.some((option) => relationsOf(option).conflicts.includes(b.key));
  const conflict = (a: Keyed, b: Keyed): boolean => a !== b && (names(a, b) || names(b, a));
  const sets: Keyed[][] = [];
  for (const a of all) {
    for (const b of all.filter((each) => conflict(a, each))) {
      if (sets.some((set) => set.includes(a) && set.includes(b))) continue;
      const set = [a, b];
      for (const c of all) if (set.every((member) => conflict(member, c))) set.push(c);
      sets.push(set);
    }
  }
  return sets;
}

/** The uses of an option that commander counted in a conflict, and a rule does not. */
function conflictTodos({ options }: Keyed): string[] {
  return options.flatMap(({ long, short, negate, optional, variadic, envVar }) => [
    ...todoIf(negate && options.length > 1, `${long} is no conflict here; in commander it was.`),
    ...todoIf(optional && variadic, `${long ?? short} with no value is no conflict here.`),
    ...todoIf(envVar, `the command line overrides $${envVar} here; commander saw a conflict.`),
  ]);
}

export interface OptionCalls {
  readonly params: Call[];
  /** What follows the parameters: rules and the version. */
  readonly rest: Call[];
  /** About options that have no call. */
  readonly todos: string[];
}

/** Reads a command's options, and adds them to `taken`. */
export function readOptions(
  program: Program,
  global: true | undefined,
  taken: Taken,
  findings: Findings,
): OptionCalls {
  const { version } = internalsOf(program);
  const read: OptionCalls = { params: [], rest: [], todos: [] };
  const spellings = new Map<Option, string[]>();
  const byKey = new Map<string, Keyed>();
  for (const option of program.options) {
    const all = spellingsOf(option);
    const odd = all.filter((text) => !/^--?[^-\s/;=<>|,[\]][^\s/;=<>|,[\]]*(?<!\.\*)$/.test(text));
    const lost = all.filter((text) => taken.spellings.has(text));
    const own = all.filter((text) => !odd.includes(text) && !lost.includes(text));
    read.todos.push(
      ...odd.map((text) => `${text} is left out: it is no spelling that an option can have.`),
      ...todoIf(
        lost.length > 0,
        `${lost.join(', ')} is left out here: commander gave it to an earlier option, or one of a parent.`,
      ),
      ...todoIf(
        own.length === 0 && option.defaultValue !== undefined,
        `in this command's opts(), ${option.attributeName()} was always ${shown(option.defaultValue)}.`,
      ),
    );
    if (own.length === 0) continue;
    for (const text of own) taken.spellings.add(text);
    if (own.some((text) => /^-[^-]./.test(text))) findings.settings.ambiguousShortCombos = 'ignore';

    taken.hasVariadic ||= option.variadic;
    const key = option.attributeName();
    if (key === version?.key && !takesValue(option)) {
      const config = {
        decl: when(own.join() !== '--version', own.join(', ')),
        global,
        help: when(option.description !== 'output the version number', helpOf(option.description)),
      };
      const todo = "this prints the program's name before the version, which is now a constant.";
      read.rest.push(call('versionOption', [version.text], config, [todo]));
      continue;
    }
    spellings.set(option, own);
    byKey.set(key, { key, options: [...(byKey.get(key)?.options ?? []), option] as never });
  }

  const names = new Map<Keyed, string>();
  const headings = new Map<string, unknown[]>();
  for (const keyed of byKey.values()) {
    const { key, options } = keyed;
    const name = freeKey(key, 'Option', taken);
    names.set(keyed, name);
    const todos = [
      ...todoIf(name !== key, `its key was '${key}', which a global option has.`),
      ...options.flatMap((option) => optionTodos(program, option, findings)),
    ];
    const param = readKeyed(program, keyed, spellings, {
      name,
      global,
      todos,
      dash: findings.settings.allowLeadingDash ?? 'numeric',
    });
    const heading = titleOf(options[0].helpGroupHeading, 'Options');
    if (heading === undefined) {
      read.params.push(param);
      continue;
    }
    const members = headings.get(heading) ?? [];
    if (members.length === 0) read.params.push(call('optionGroup', [heading, members]));
    headings.set(heading, members);
    members.push(chain(undefined, param));
  }

  const rules = exclusiveSets([...byKey.values()]).map((set) => {
    const keys = set.map((keyed) => names.get(keyed));
    const todos = set.flatMap(conflictTodos);
    return call('constraint', [chain('mutuallyExclusive'), keys], {}, todos);
  });
  read.rest.unshift(...rules);
  const preset = Object.keys(program.opts()).filter((key) =>
    program.options.every((option) => option.attributeName() !== key),
  );
  read.todos.push(...preset.map((key) => `opts() also had '${key}', which code had set.`));
  return read;
}

/** Takes `key`, or if another parameter has it, one made with `suffix`. */
function freeKey(key: string, suffix: string, taken: Taken): string {
  if (taken.keys.has(key)) return freeKey(key + suffix, suffix, taken);
  taken.keys.add(key);
  return key;
}

/** The names that a handler cannot give to an argument. */
const RESERVED = new Set(
  `options ctx arguments await break case catch class const continue debugger default delete do else
  enum eval export extends false finally for function if implements import in instanceof interface
  let new null package private protected public return static super switch this throw true try
  typeof var void while with yield`.split(/\s+/),
);

/** Reads a command's arguments. Each call's first argument is its key, which can name a variable. */
export function readArguments(program: Program, taken: Taken, areChecked: boolean): Call[] {
  const { arguments: all, allowsUnknown } = internalsOf(program);
  return all.map((argument, index) => {
    const word = camelCase(argument.name.replace(/[^\p{L}\d]+/gu, '-')).replace(/^(?=\d|$)/, 'arg');
    const key = freeKey(RESERVED.has(word) ? `${word}Arg` : word, 'Arg', taken);
    // commander fills them from the left, so one before a required one is required too.
    const isRequired = areChecked && all.slice(index).some(({ required }) => required);
    return readArgument(argument, key, { isRequired, allowsUnknown });
  });
}
