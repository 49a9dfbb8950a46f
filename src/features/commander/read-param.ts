// Reads one parameter of a commander command, as a call of a builder.
import { homedir } from 'node:os';
import { inspect } from 'node:util';
import type { Command as Program, Option } from 'commander';
import { parseDeclaration } from '../../core/compile/declaration.js';
import type { LeadingDash } from '../../core/model/param.js';
import { camelCase } from '../../core/text/case.js';
import { withoutUndefined } from '../../core/support/without-undefined.js';
import { choicesOf, rawArgsOf, type ArgumentFacts } from './internals.js';
import { call, chain, code, isData, todoIf, when, type Call } from './plan.js';
import { helpOf } from './read-help.js';

/** The options that share one key in `opts()`, as `--cache` and `--no-cache` do. */
export interface Keyed {
  readonly key: string;
  readonly options: readonly [Option, ...Option[]];
}

export const takesValue = ({ required, optional }: Option): boolean => required || optional;

/** commander takes whatever follows an option that needs one value. */
export const leadingDashOf = ({ required, variadic }: Option): LeadingDash =>
  required && !variadic ? 'always' : 'numeric';

/** `preset` came with version 9. */
export const hasPresets = (option: Option): boolean => 'preset' in option;

export const shown = (value: unknown): string => inspect(value, { breakLength: Infinity });

/** Help shows a `metavar` as it is, so it has to carry these marks itself. */
const placeholder = (name: string, isOptional: boolean, isList: boolean): string =>
  (isOptional ? `[${name}]` : name) + (isList ? '...' : '');

export function parserTodo(param: Option | ArgumentFacts, label: string): string[] {
  const { name = '' } = (param.parseArg ?? {}) as { name?: string };
  return todoIf(
    param.parseArg && !choicesOf(param),
    `port the parser of ${label}${name && ` (${name})`}, as a type or a callback.`,
  );
}

/**
 * A default, as config. One that the program took from this machine must not be written down as if
 * it were a constant: it may be a secret, and would be wrong elsewhere.
 */
function defaultOf(value: unknown, label: string): { value: unknown; todos: string[] } {
  if (!isData(value)) return { value: undefined, todos: [`port the default of ${label}.`] };
  if (value === process.cwd()) return { value: code('ctx', 'ctx.cwd'), todos: [] };
  const isDistinctive = typeof value === 'string' && value.length >= 8 && /[^a-z]/.test(value);
  const variable = Object.keys(process.env).find(
    (name) => isDistinctive && process.env[name] === value && /^[A-Za-z]\w*$/.test(name),
  );
  if (variable) {
    const todo = `the default of ${label} equalled $${variable}; check that it comes from there.`;
    return { value: code('ctx', `ctx.env.${variable}`), todos: [todo] };
  }
  const isLocal = [value]
    .flat()
    .some((each) =>
      [process.cwd(), homedir()].some(
        (folder) => folder.length > 1 && String(each).includes(folder),
      ),
    );
  return { value, todos: todoIf(isLocal, `the default of ${label} is a path on this machine.`) };
}

/** The config for a default of a parameter that takes text. commander never converts a default. */
function textDefault(value: unknown, isList: boolean, choices?: string[]): Record<string, unknown> {
  const isText = (each: unknown): boolean =>
    typeof each === 'string' && (choices?.includes(each) ?? true);
  const fits = isList ? Array.isArray(value) && value.every(isText) : isText(value);
  const isStrict = value !== undefined && !fits;
  // Without a type, that of the default would be inferred.
  const isInferred = [value].flat(2).some((each) => /number|boolean|bigint/.test(typeof each));
  const isCode = typeof value === 'object' && value !== null && '$' in value;
  return {
    type: when(isInferred && !choices, chain('types', call('string', []))),
    default: value,
    strictDefault: when(isStrict && (!isCode || isList || choices), true),
  };
}

const hasRun = (program: Program): boolean =>
  program.parent ? hasRun(program.parent) : rawArgsOf(program).length > 0;

/** What `opts()` holds for a key before anything is typed. */
function initialValue(program: Program, { key, options }: Keyed): unknown {
  const values = program.opts();
  // Once a program has run, `opts()` holds what was typed, which may be a secret.
  const value: unknown = hasRun(program)
    ? options.findLast(({ defaultValue }) => defaultValue !== undefined)?.defaultValue
    : when(Object.hasOwn(values, key), values[key]);
  // From version 15, a lone `--no-x` gets its default only when parsing starts.
  return value === undefined && options.every(({ negate }) => negate) ? true : value;
}

/** What an option gives when it is typed with no value. Before `preset`, its default did that job. */
export function bareValue(option: Option): unknown {
  if (option.presetArg !== undefined && isData(option.presetArg)) return option.presetArg;
  if (option.negate) return false;
  const fallback: unknown = when(
    !hasPresets(option) && isData(option.defaultValue),
    option.defaultValue,
  );
  if (fallback === undefined || fallback === false) return true;
  return option.optional ? fallback : fallback || true;
}

/** The options that share a key, as one parameter. `spellings` has those that are left to each. */
export function readKeyed(
  program: Program,
  keyed: Keyed,
  spellings: ReadonlyMap<Option, string[]>,
  {
    name,
    global,
    todos,
    dash,
  }: { name: string; global: true | undefined; todos: string[]; dash: LeadingDash },
): Call {
  const { options } = keyed;
  const valued = options.find(takesValue);
  const on = options.filter((each) => (valued ? takesValue(each) : !each.negate));
  const off = options.filter((each) => !on.includes(each));
  const main = on[0] ?? options[0];
  const side = (some: Option[]): string => some.flatMap((each) => spellings.get(each)).join(', ');
  const label = main.long ?? main.short ?? '';
  const initial = defaultOf(initialValue(program, keyed), label);
  const variables = on.flatMap(({ envVar }) => envVar ?? []);
  todos.push(...initial.todos);
  const common = {
    required: when(initial.value === undefined && options.some((each) => each.mandatory), true),
    // Beside a lone `--no-x`, "default: true" would read as its opposite.
    showDefault: helpOf(main.defaultValueDescription) ?? when(main.negate, false),
    global,
    hidden: when(
      options.every(({ hidden }) => hidden),
      true,
    ),
  };

  // A flag with a parser and a number for its default nearly always counts.
  if (!valued && main.parseArg && options.length === 1 && typeof initial.value === 'number') {
    const key = when(parseDeclaration(side([main]), 'none').key !== name, name);
    const config = {
      name: key,
      default: initial.value || undefined,
      ...common,
      help: helpOf(main.description),
    };
    return call('counter', [side([main])], config, todos);
  }

  const isFlag =
    on.length > 0 &&
    options.every((each) => bareValue(each) === !each.negate) &&
    ['boolean', 'undefined'].includes(typeof initial.value);
  if (!valued && !isFlag) {
    const switches = options.map((each) => [
      side([each]),
      withoutUndefined({
        value: bareValue(each),
        envvar: each.envVar,
        help: helpOf(each.description),
      }),
    ]);
    const config = { name: when(camelCase(name) !== name, name), default: initial.value };
    return call(
      'featureSwitch',
      [name, Object.fromEntries(switches)],
      { ...config, ...common },
      todos,
    );
  }

  todos.push(
    ...todoIf(on.length > 1, `${side(on)} share a key, and are all read as ${label} is.`),
    ...off.flatMap(({ envVar }) => todoIf(envVar, `$${envVar} stood for ${side(off)}; port that.`)),
  );
  const spelled = [side(on), side(off)].filter(Boolean).join('/');
  const first = { name: when(parseDeclaration(spelled, 'none').key !== name, name) };
  const last = {
    ...common,
    envvar: variables.length > 1 ? variables : variables[0],
    help: helpOf(main.description),
    offHelp: helpOf(off[0]?.description),
  };
  if (!valued) {
    // commander leaves an absent flag undefined.
    const tristate = when(initial.value === undefined, true);
    return call('flag', [spelled], { ...first, default: initial.value, tristate, ...last }, todos);
  }

  const { variadic, optional, flags } = valued;
  const choices = choicesOf(valued);
  const metavar = /[<[]([^<>[\]]*?)[.\s]*[>\]]/.exec(flags)?.[1]?.trim() ?? '';
  const decl = metavar && !choices && !variadic ? `${spelled} <${metavar}>` : spelled;
  const bare = bareValue(valued);
  const isBareRefused = optional && typeof bare === 'string' && choices?.includes(bare) === false;
  // A parser with a list for its default nearly always collects.
  const collects = valued.parseArg && !choices && !variadic && Array.isArray(initial.value);
  const isEmptyDefault = Array.isArray(initial.value) && initial.value.length === 0;
  const given = valued.presetArg === undefined ? bare : [bare];
  const bareCode = Array.isArray(given) ? `[${given.map(shown).join(', ')}]` : shown(given);
  const isBareList = variadic && optional;
  todos.push(
    ...todoIf(
      (isBareList && isEmptyDefault) || isBareRefused,
      `${label} with no value gave ${shown(bare)}.`,
    ),
  );
  const config = {
    ...first,
    metavar: when(metavar && !choices && variadic, placeholder(metavar, optional, variadic)),
    nargs: when(variadic, optional ? '*' : '+'),
    multiple: when(collects, true),
    optionalValue: when(optional && !variadic, isBareRefused || bare),
    takeNext: when(optional && !variadic, true),
    allowLeadingDash: when(leadingDashOf(valued) !== dash, leadingDashOf(valued)),
    offValue: off[0] && bareValue(off[0]),
    ...textDefault(initial.value, variadic || Boolean(collects), choices),
    callback: when(
      isBareList && !isEmptyDefault,
      code('list', `(Array.isArray(list) && list.length === 0 ? ${bareCode} : list)`),
    ),
    ...last,
    // Otherwise, the first choice would be the default.
    required: last.required ?? when(choices && !variadic && initial.value === undefined, false),
  };
  return choices
    ? call('choice', [decl, choices], config, todos)
    : call('option', [decl], config, todos);
}

export function readArgument(
  argument: ArgumentFacts,
  key: string,
  { isRequired, allowsUnknown }: { isRequired: boolean; allowsUnknown: boolean },
): Call {
  const { name, variadic } = argument;
  const initial = defaultOf(when(!isRequired, argument.defaultValue as unknown), name);
  const choices = choicesOf(argument);
  const config = {
    metavar: when(key !== camelCase(name), placeholder(name.toUpperCase(), !isRequired, variadic)),
    nargs: when(variadic, isRequired ? '+' : '*'),
    required: when(!isRequired && !variadic && initial.value === undefined, false),
    ...textDefault(initial.value, variadic, choices),
    ...(choices && { type: chain('types', call('choice', [choices])) }),
    showDefault: helpOf(argument.defaultValueDescription),
    // commander makes an argument of an unknown option.
    allowLeadingDash: when(allowsUnknown, 'always'),
    help: helpOf(argument.description),
  };
  return call('argument', [key], config, [...parserTodo(argument, name), ...initial.todos]);
}
