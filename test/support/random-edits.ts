// One random edit to a random program, and lines that are likely to meet it.
import type { CommandDescription, ParamDescription } from 'clovehitch/docs';
import {
  commandsIn,
  isOption,
  mapOf,
  NAMES,
  SETTINGS,
  SPELLINGS,
  TRAITS,
  USES,
  type Command,
  type Config,
  type Dice,
  type Maker,
} from './random-programs.js';

/** Sets one key of a table to another of its values, or takes it away. */
function vary(dice: Dice, config: Config, table: Record<string, string[]>): void {
  const present = Object.keys(table).filter((key) => config[key]);
  const key = dice.pick(present.length > 0 && dice.percent(40) ? present : Object.keys(table));
  if (key) {
    config[key] = dice.pick([...table[key], undefined].filter((each) => each !== config[key]));
  }
}

const removeOne = <T>(dice: Dice, list: T[]): T[] => list.splice(dice.below(list.length), 1);
const insert = <T>(dice: Dice, list: T[], items: T[]): unknown =>
  list.splice(dice.below(list.length + 1), 0, ...items);

type Edit = (command: Command, maker: Maker, root: Command) => unknown;

const onParam =
  (edit: (param: Command['params'][number], maker: Maker, command: Command) => unknown): Edit =>
  (command, maker) =>
    command.params.length > 0 && edit(maker.dice.pick(command.params), maker, command);

const varyParam = onParam((param, { dice }) => vary(dice, param.config, TRAITS[param.kind]));
const addParam: Edit = ({ params }, maker) => insert(maker.dice, params, [maker.param()]);
const varySetting: Edit = ({ settings }, { dice }) => vary(dice, settings, SETTINGS);

const EDITS: Edit[] = [
  ...Array<Edit>(10).fill(varyParam),
  ...Array<Edit>(3).fill(addParam),
  ...Array<Edit>(4).fill(varySetting),
  ({ params }, { dice }) => removeOne(dice, params),
  ({ params }, { dice }) => insert(dice, params, removeOne(dice, params)),
  onParam((param, { dice }) => (param.decl = `${dice.pick(SPELLINGS)}, ${param.decl}`)),
  onParam((param) => (param.decl = param.decl.replace(/^[^,]*, |\/.*/, ''))),
  onParam((param) => (param.key += 'New')),
  onParam((param, { dice }) => {
    if (!isOption(param)) return;
    param.kind = dice.pick(['flag', 'counter', 'option', 'sided', 'featureSwitch', 'actionFlag']);
    const kept = Object.entries(param.config).filter(([key]) => key in TRAITS[param.kind]);
    param.config = Object.fromEntries(kept);
    if (param.kind === 'option') param.config.optionalValue = "'1'";
  }),
  // Reads the variable of a neighbour too.
  onParam((param, { dice }, { params }) => {
    param.config.envvar = `['V_${dice.pick(params).id.toUpperCase()}', ${param.config.envvar ?? '[]'}].flat()`;
  }),
  onParam((param, _, { settings }) => {
    settings.defaultMap = settings.defaultMap ? undefined : mapOf(param);
  }),
  // Moves an option up to its group, as a global one.
  (command, { dice }, root) => {
    const group = commandsIn(root).find(({ commands }) => commands.includes(command));
    for (const param of group ? removeOne(dice, command.params) : []) {
      group?.params.push({ ...param, config: { ...param.config, global: 'true' } });
    }
  },
  (command, maker) => command.rules.push(...maker.rule(command)),
  ({ rules }, { dice }) => removeOne(dice, rules),
  (command, maker) => (command.rules = maker.rule(command)),
  ({ uses }, { dice }) => vary(dice, uses, USES),
  ({ config }, { dice }) => vary(dice, config, { allowMissing: ['true'], raw: ['true'] }),
  ({ config }, { dice }) =>
    vary(dice, config, { chain: ['true'], invokeWithoutCommand: ['true'], help: ['true'] }),
  ({ config }, { dice }) => vary(dice, config, { aliases: NAMES.map((name) => `['${name}']`) }),
  (command) =>
    Object.assign(command, {
      name: 'renamed',
      config: { ...command.config, aliases: `['${command.name}']` },
    }),
  ({ commands }, maker) => commands.push(maker.command(2, maker.dice.pick(NAMES))),
  ({ commands }, maker) => commands.push(maker.command(2, maker.dice.pick(NAMES))),
  ({ commands }, { dice }) => removeOne(dice, commands),
  (command, maker) => maker.chooseFallback(command),
  (command) => (command.fallback = undefined),
  ({ verbs }, { dice }) =>
    dice.percent(70) ? verbs.push(dice.pick(['go', 'x'])) : removeOne(dice, verbs),
  (command, maker) => {
    if (command.verbs.length > 0) return;
    Object.assign(command, {
      isGroup: true,
      config: { ...command.config, invokeWithoutCommand: 'true' },
    });
    command.commands.push(maker.command(2, maker.dice.pick(NAMES)));
  },
];

/** A copy of a program with one edit, and the names of the subcommands that lead to that edit. */
export function edited(program: Command, maker: Maker): { root: Command; path: string[] } {
  const root = JSON.parse(JSON.stringify(program)) as Command;
  const path: string[] = [];
  let command = root;
  while (command.commands.length > 0 && maker.dice.percent(55)) {
    command = maker.dice.pick(command.commands);
    path.push(command.name);
  }
  maker.dice.pick(EDITS)(command, maker, root);
  return { root, path };
}

const WORDS = [
  'x',
  'x',
  'y',
  '1',
  '1',
  '2',
  '7',
  '-5',
  'X',
  'a,b',
  'a;b',
  'k=1',
  'no',
  '90s',
  ...NAMES,
];

const childrenOf = ({ commands, unnamedDefault }: CommandDescription) => [
  ...commands,
  ...(unnamedDefault ? [unnamedDefault] : []),
];

/** Every spelling and name in a program. */
export function vocabularyOf(command: CommandDescription): string[] {
  const spellings = command.params.flatMap((param) =>
    param.builtIn === 'help' ? [] : param.spellings,
  );
  return [
    ...spellings.map(({ text }) => text.replace('*', 'a')),
    ...command.verbs,
    ...childrenOf(command).flatMap((each) => [each.name, ...each.aliases, ...vocabularyOf(each)]),
  ];
}

/** What a run is given: argv, variables, two config files, and the answers to its prompts. */
export class Line {
  readonly argv: string[] = [];
  readonly env: Record<string, string> = {};
  readonly files: [object, object] = [{}, {}];
  readonly input: string;

  /** It uses only the variables and keys that `root` reads. `novelties` are words to slip in. */
  constructor(
    private readonly dice: Dice,
    root: CommandDescription,
    path: readonly string[],
    novelties: readonly string[],
  ) {
    this.visit(root, path, [], undefined);
    const strays = ['--', '--other', '-ab', '-ba', '-55', 'GO', ...WORDS];
    for (const pool of [novelties, strays]) {
      if (pool.length === 0 || !dice.percent(pool === strays ? 30 : 50)) continue;
      const place = dice.percent(40) ? this.argv.length : dice.below(this.argv.length + 1);
      this.argv.splice(place, 0, ...dice.pick(pool).split(' '));
    }
    this.input = Array.from({ length: 8 }, () => dice.pick(['1', '2', 'y', 'x', ''])).join('\n');
  }

  private word({ type, nargs }: ParamDescription): string {
    if (nargs === 0) return this.dice.pick(['1', '0', 'true', '2', 'x']);
    const fitting = type.choices ?? [type.example ?? 'k=1', '1'];
    return this.dice.pick(type.kind === 'text' || this.dice.percent(30) ? WORDS : fitting);
  }

  private words(param: ParamDescription): string[] {
    const { nargs } = param;
    const count = typeof nargs === 'number' ? nargs : 1 + this.dice.below(2);
    return Array.from({ length: count }, () => this.word(param)).flatMap(
      (word) => word.split(' ')[0],
    );
  }

  private use(param: ParamDescription): string[] {
    const { dice } = this;
    if (param.kind === 'argument') return this.words(param);
    if (param.kind === 'passThrough') return ['--', ...this.words(param)];
    const { text, value } = dice.pick(param.spellings);
    const isBare =
      value === false || ((param.optionalValue || param.nargs === '*') && dice.percent(40));
    const [first, ...rest] = isBare ? [] : this.words(param);
    const spelling = text.replace('*', dice.pick(['a', 'b']));
    if (first === undefined) return [spelling + (dice.percent(6) ? '=0' : '')];
    return dice.percent(25) ? [`${spelling}=${first}`, ...rest] : [spelling, first, ...rest];
  }

  /** Gives a parameter by its variables, and by the tables of the config files. */
  private supply(param: ParamDescription, tables: readonly object[] | undefined): void {
    const { dice } = this;
    const text = () =>
      (param.family ? 'a=' : '') + (this.words(param).join(' ') || this.word(param));
    for (const name of [
      ...param.envvars,
      ...param.spellings.flatMap((each) => each.envvars ?? []),
    ]) {
      if (dice.percent(35)) this.env[name] = text();
    }
    for (const table of param.configurable && tables ? tables : []) {
      const value = param.nargs === 0 || dice.percent(50) ? this.word(param) : this.words(param);
      if (dice.percent(15)) table[param.key] = param.family ? { a: value } : value;
    }
  }

  private visit(
    command: CommandDescription,
    [next, ...path]: readonly string[],
    globals: readonly ParamDescription[],
    above: readonly object[] | undefined,
  ): void {
    const { dice, argv } = this;
    const tables = command.params.some(({ loadsConfig }) => loadsConfig) ? this.files : above;
    const params = command.params.filter(
      ({ builtIn }) => builtIn !== 'help' && builtIn !== 'config',
    );
    for (const param of params) this.supply(param, tables);
    const chosen = [...params, ...globals].flatMap((param) => {
      const isGiven = dice.percent(param.required && params.includes(param) ? 85 : 35);
      return isGiven ? [param, ...(dice.percent(12) ? [param] : [])] : [];
    });
    const parts = chosen.filter(({ kind }) => kind === 'argument').map((param) => this.use(param));
    if (command.verbs.length > 0 && dice.percent(command.isGroup ? 30 : 75)) {
      parts[command.isGroup ? 'push' : 'unshift']([dice.pick(command.verbs)]);
    }
    for (const param of chosen.filter(({ kind }) => kind !== 'argument')) {
      insert(dice, parts, [this.use(param)]);
    }
    argv.push(...parts.flat());

    const children = childrenOf(command);
    const first =
      children.find(({ name }) => name === next) ?? (dice.percent(80) && dice.pick(children));
    const more = command.chain ? dice.times(2, () => dice.pick(children)) : [];
    for (const child of first ? [first, ...more] : []) {
      const isUnnamed = child === command.unnamedDefault;
      const isImplied = isUnnamed || (child.name === command.defaultCommand && dice.percent(60));
      if (!isImplied) argv.push(...dice.pick([child.name, ...child.aliases]).split(' '));
      const inner = isUnnamed ? tables : tables?.map((table) => (table[child.name] ??= {}));
      this.visit(
        child,
        child === first ? path : [],
        [...globals, ...params.filter(({ global }) => global)],
        inner,
      );
    }
  }
}
