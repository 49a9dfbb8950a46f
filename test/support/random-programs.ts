// Random programs as plain data, and their source. Each handler notes what it was given.
import * as lib from 'clovehitch';
import * as config from 'clovehitch/config';

/** A small seeded generator, since a program's parts depend on those drawn before them. */
export class Dice {
  constructor(private state: number) {}

  below(count: number): number {
    this.state = (Math.imul(this.state, 1664525) + 1013904223) >>> 0;
    const mixed = Math.imul(this.state ^ (this.state >>> 15), 0x2c1b3c6d) >>> 0;
    return Math.floor((mixed / 2 ** 32) * count);
  }

  percent = (chance: number): boolean => this.below(100) < chance;
  pick = <T>(items: readonly T[]): T => items[this.below(items.length)];
  times = <T>(most: number, make: () => T): T[] =>
    Array.from({ length: this.below(most + 1) }, make);
}

/** Settings as source, by key. */
export type Config = Record<string, string | undefined>;

export interface Param {
  /** Stays the same through every edit. */
  id: string;
  key: string;
  kind: keyof typeof TRAITS;
  decl: string;
  config: Config;
}

export interface Command {
  id: string;
  name: string;
  isGroup: boolean;
  config: Config;
  settings: Config;
  params: Param[];
  /** Each is the source of a rule, and the keys of its members. */
  rules: [string, string[]][];
  uses: Config;
  verbs: string[];
  commands: Command[];
  /** The id of the default command, or a verb. */
  fallback?: string;
  isUnnamed?: boolean;
}

export const NAMES = ['s', 't', 'u', 'go', 's t', 'env'];
export const SPELLINGS = ['-a', '-b', '-c', '-ab', '-5', '+x', '--same', '--env.a', '--no-same'];

const TYPES = [
  'types.string()',
  'types.int()',
  'types.int({ min: 1, max: 2 })',
  'types.int({ max: 2, clamp: true })',
  'types.int({ max: 5, clamp: true })',
  'types.float()',
  "types.choice(['x', 'go'])",
  "types.choice(['x', 'go', '1'], { caseSensitive: false })",
  'types.boolean()',
  'types.bytes()',
  "types.bytes({ negative: true, max: '2KB' })",
  'types.duration()',
  "types.duration({ max: '1m' })",
  'types.list(types.string())',
  "types.list(types.string(), { separator: ';' })",
  'types.list(types.int())',
  'types.keyValue()',
  'types.json()',
  'types.regex()',
  "types.regex('i')",
];
const ON = ['true'];
const OFF = ['false'];
const DASHES = ["'always'", "'never'"];
const SOURCES = { envvar: ["'V_#'", "['V_#', 'W_#']", "['W_#', 'V_#']"], strictEnv: OFF };
const VALUE = {
  ...SOURCES,
  type: TYPES,
  default: ["'1'", "'2'"],
  allowLeadingDash: DASHES,
  nargs: ['1', '2', "'+'", "'*'"],
  prompt: ON,
  confirmationPrompt: ON,
  accumulate: ON,
};
const OPTION = { ...VALUE, required: ON, global: ON, multiple: ON, eager: ON };

/** What each kind of parameter can be given. `#` stands for its id. */
export const TRAITS = {
  flag: { ...SOURCES, global: ON, default: ON, required: ON, prompt: ON },
  counter: { ...SOURCES, global: ON },
  option: { ...OPTION, optionalValue: ["'1'", "'2'"], takeNext: ON },
  sided: { ...OPTION, offValue: ['0', "'off'"] },
  family: { ...SOURCES, type: TYPES, global: ON, multiple: ON },
  featureSwitch: { ...SOURCES, global: ON, on: ["'V_#_ON'"], off: ["'V_#_ON'", "'V_#_OFF'"] },
  actionFlag: { global: ON, when: ["'after'", "'first'"], order: ['2'] },
  argument: { ...VALUE, required: OFF },
  passThrough: {},
};

export const SETTINGS = {
  allowExtraArgs: ON,
  ignoreUnknown: ON,
  noArgsIsHelp: ON,
  allowInterspersed: OFF,
  allowBacktrack: OFF,
  multipleActionFlags: OFF,
  actionAfterActionFlags: OFF,
  flagValues: ON,
  negatableFlags: ON,
  camelCaseOptions: ON,
  allowLeadingDash: DASHES,
  ambiguousShortCombos: ["'ignore'"],
  autoEnvvarPrefix: ["'A'", "'B'"],
  normalizeToken: ['(word) => word.toLowerCase()'],
  helpFlags: ["['--help']", "['-a']"],
};

export const USES = {
  config: [
    "configOption('--config', { search: 'c.json' })",
    "configOption('--config', { search: ['c.json', 'd.json'] })",
    "configOption('--config', { search: ['d.json', 'c.json'] })",
    "configOption('--config/--no-config', { search: 'c.json', searchUp: true })",
    "configOption('--config', { search: 'c.json', unknownKeys: 'error' })",
  ],
  noInput: ['noInputOption()', "noInputOption('--no-input', { envvar: 'QUIET' })"],
  color: ['colorOption()'],
};

export const RULES = [
  'mutuallyExclusive',
  'mutuallyExclusive',
  'requireOne',
  'requireAny',
  'allOrNone',
  'AcceptAtMost(2)',
  "If('@', requireAll)",
  "If(Not('@'), mutuallyExclusive)",
  "If(Equal('@', 'x'), acceptNone)",
];

export const isOption = ({ kind }: Param): boolean => kind !== 'argument' && kind !== 'passThrough';

/** A `defaultMap` that gives a parameter a value. */
export const mapOf = (param: Param | undefined): string | undefined =>
  param &&
  /^(flag|counter|option|argument)$/.test(param.kind) &&
  !param.config.type &&
  !param.config.nargs
    ? `{ ${param.key}: '1' }`
    : undefined;

export class Maker {
  private count = 0;

  constructor(readonly dice: Dice) {}

  /** Each key of a table with the given chance, and one of its values. */
  some(table: Record<string, string[]>, chance: number): Config {
    const keys = Object.keys(table).filter(() => this.dice.percent(chance));
    return Object.fromEntries(keys.map((key) => [key, this.dice.pick(table[key])]));
  }

  param(kind?: Param['kind']): Param {
    const { dice } = this;
    const id = `p${++this.count}`;
    kind ??= dice.pick([
      ...Object.keys(TRAITS),
      'flag',
      'option',
      'option',
      'argument',
      'argument',
    ]) as Param['kind'];
    const other = dice.percent(35) ? `${dice.pick(SPELLINGS)}, ` : '';
    const long = dice.pick([`--${id}`, `--${id}`, `--${id}-x`, `--${id}X`]);
    const decl = kind === 'family' ? dice.pick(['--env.*', `--${id}.*`]) : other + long;
    const param = { id, key: id, kind, decl, config: this.some(TRAITS[kind], 14) };
    if (kind === 'flag' && dice.percent(25)) param.decl += `/--no-${id}`;
    if (dice.percent(25) && 'envvar' in TRAITS[kind]) param.config.envvar = "'V_#'";
    return param;
  }

  rule({ params }: Command): Command['rules'] {
    const keys = params.map(({ key }) => key).filter(() => this.dice.percent(70));
    if (keys.length === 0) return [];
    return [[this.dice.pick(RULES).replace('@', this.dice.pick(params).key), keys]];
  }

  command(depth = 0, name = 'app'): Command {
    const { dice } = this;
    const isGroup = dice.percent([60, 20, 0][depth] ?? 0);
    const names = [...new Set([dice.pick(NAMES), ...dice.times(2, () => dice.pick(NAMES))])];
    const command: Command = {
      id: `c${++this.count}`,
      name,
      isGroup,
      config: isGroup ? this.some({ chain: ON, invokeWithoutCommand: ON }, 25) : {},
      settings: this.some(SETTINGS, 5),
      params: dice.times(isGroup ? 2 : 4, () => this.param()),
      rules: [],
      uses: depth === 0 ? { ...this.some(USES, 8), ...this.some({ config: USES.config }, 35) } : {},
      verbs: dice.percent(10) ? ['up', 'down'] : [],
      commands: isGroup ? names.map((each) => this.command(depth + 1, each)) : [],
    };
    if (dice.percent(35)) command.rules = this.rule(command);
    if (dice.percent(8)) command.settings.defaultMap = mapOf(dice.pick(command.params));
    if (dice.percent(35)) this.chooseFallback(command);
    return command;
  }

  chooseFallback(command: Command): void {
    const verbs = command.isGroup ? [] : command.verbs;
    command.fallback = this.dice.pick([...command.commands.map(({ id }) => id), ...verbs]);
    command.isUnnamed = this.dice.percent(35);
  }
}

const record = (entries: Config): string =>
  `{ ${Object.entries(entries)
    .flatMap(([key, value]) => (value ? `${key}: ${value}` : []))
    .join(', ')} }`;

function paramSource({ id, key, kind, decl, config: { on, off, ...own } }: Param): string {
  const named = record({ ...own, name: `'${key}'` });
  const sources = {
    flag: `flag('${decl}', ${named})`,
    counter: `counter('${decl}', ${named})`,
    option: `option('${decl}', ${named})`,
    sided: `option('${decl}/--no-${id}', ${record({ ...own, offValue: own.offValue ?? 'false', name: `'${key}'` })})`,
    family: `option('${decl}', ${named})`,
    featureSwitch: `featureSwitch('${key}', { '${decl}': ${record({ value: "'x'", envvar: on })}, '--${id}-off': ${record({ value: "'y'", envvar: off })} }, ${record(own)})`,
    actionFlag: `actionFlag('${decl}', () => note('${id}')({}, { args: [] }), ${named})`,
    argument: `argument('${key}', ${record(own)})`,
    passThrough: `passThrough('${key}')`,
  };
  return `.${sources[kind].replaceAll('#', id.toUpperCase())}`;
}

export function sourceOf(command: Command): string {
  const { id, name, isGroup, verbs, fallback, isUnnamed, params, rules } = command;
  const byDefault = command.commands.find((each) => each.id === fallback);
  const listed = command.commands.filter((each) => isGroup && !(isUnnamed && each === byDefault));
  const own = record({
    ...command.config,
    help: undefined,
    settings: record(command.settings),
    defaultCommand: byDefault && (isUnnamed ? sourceOf(byDefault) : `'${byDefault.name}'`),
    localChoices: isGroup && verbs.length > 0 ? JSON.stringify(verbs) : undefined,
  });
  const table = verbs.map(
    (verb) => `${verb}: { run: note('${id} ${verb}'), default: ${verb === fallback} }`,
  );
  return [
    `${isGroup ? 'group' : 'command'}('${name}', ${own})`,
    ...Object.values(command.uses).map((use) => (use ? `.use(${use})` : '')),
    ...params.map(paramSource),
    ...rules.map(([rule, keys]) => `.constraint(${rule}, ${JSON.stringify(keys)})`),
    !isGroup && verbs.length > 0 ? `.verbs({ ${table.join(', ')} })` : `.action(note('${id}'))`,
    ...listed.map((each) => `\n  .addCommand(${sourceOf(each)})`),
    isGroup && command.config.help ? '.addCommand(helpCommand())' : '',
  ].join('');
}

export const commandsIn = (command: Command): Command[] => [
  command,
  ...command.commands.flatMap(commandsIn),
];

/** One call of a handler or an action flag: who it was, its values by id, and the words left over. */
export type Call = [who: string, values: Record<string, unknown>, args: readonly string[]];

/** The program, and the list to which its handlers add their calls. */
export function build(root: Command): { program: lib.AnyCommand; calls: Call[] } {
  const calls: Call[] = [];
  const ids = new Map(
    commandsIn(root).flatMap(({ params }) => params.map(({ id, key }) => [key, id] as const)),
  );
  const note = (who: string) => (values: object, ctx: lib.Context) => {
    const byId = Object.entries(values).map(([key, value]) => [ids.get(key), value]);
    calls.push([who, Object.fromEntries(byId), [...ctx.args]]);
  };
  const scope = { ...lib, ...config, note };
  const program = new Function(...Object.keys(scope), `return ${sourceOf(root)}`)(
    ...Object.values(scope),
  );
  return { program, calls };
}
