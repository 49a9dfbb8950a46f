// Random commander programs, for each version, and random command lines for any program.
import { join } from 'node:path';
import { buildSync } from 'esbuild';
import { ROOT } from './files.js';

export const VERSIONS = ['commander-7', 'commander-12', 'commander', 'commander-15'];

/** Version 15 is an ES module, which Jest cannot require. */
export function commanderOf(name: string) {
  const { outputFiles } = buildSync({
    entryPoints: [join(ROOT, 'node_modules', name, 'index.js')],
    bundle: true,
    format: 'cjs',
    platform: 'node',
    write: false,
  });
  const module = { exports: {} as typeof import('commander') };
  new Function('module', 'exports', 'require', outputFiles[0].text)(
    module,
    module.exports,
    require,
  );
  return module.exports;
}

export function dice(seed: number) {
  let state = Math.imul(seed + 1, 0x9e3779b1) >>> 0;
  const below = (count: number): number => {
    state = (Math.imul(state, 1664525) + 1013904223) >>> 0;
    return Math.floor((state / 2 ** 32) * count);
  };
  return {
    below,
    chance: (percent: number) => below(100) < percent,
    pick: <T>(items: readonly T[]): T => items[below(items.length)],
  };
}

const NAMES = 'all base-url color dry-run env force gzip host id jobs keep logLevel max_age'.split(
  ' ',
);
const TEXTS = [
  'Plain.',
  '',
  `It's "so"`,
  'a `b` ${c} */ \\d',
  `Lines:\n  one\n  ${'two '.repeat(20)}.`,
];

function addOptions(command, { Option }, { chance, pick, below }, free: string[]) {
  const keys = [];
  for (let count = below(5); count > 0 && free.length > 0; count--) {
    const [name] = free.splice(below(free.length), 1);
    const value = pick(['', '', '', ' <v>', ' <v>', ' <v>', ' [v]', ' <v...>', ' [v...]']);
    const long = !value && chance(25) ? `--no-${name}` : `--${name}`;
    const short = `-${name[0]}`;
    const option = new Option(
      pick([long, `${short}, ${long}`, `${short}, ${long}`, short]) + value,
      pick(TEXTS),
    );
    if (value && chance(25)) option.choices(['a', 'b', 'c']);
    if (chance(25)) {
      const usual = value.includes('...') ? [['a'], []] : ['a', 'a', '', 5, false, null];
      option.default(pick(value ? usual : [true, false, 'a']));
    } else if (chance(6)) option.makeOptionMandatory();
    if (chance(10)) option.hideHelp();
    if (chance(12)) option.env?.(`APP_${name[0].toUpperCase()}`);
    if (!option.required && chance(12)) option.preset?.('b');
    if (keys.length > 0 && !option.mandatory && chance(20)) option.conflicts?.(pick(keys));
    if (chance(20)) option.helpGroup?.(pick(['Input:', 'Output:']));
    const pair = option.long && !option.negate && chance(15) && pick(['before', 'after', 'after']);
    if (pair === 'before') command.option(`--no-${name}`);
    command.addOption(option);
    if (pair === 'after') command.option(`--no-${name}`, pick(TEXTS));
    keys.push(option.attributeName());
  }
}

function addArguments(command, { Argument }, { chance, pick }) {
  const shapes = [
    '',
    '',
    '<src>',
    '[src]',
    '<src> [dest]',
    '<src> <out-dir>',
    '<new...>',
    '[env] [files...]',
  ];
  for (const name of pick(shapes).split(' ').filter(Boolean)) {
    if (!Argument) {
      command.arguments(name);
      continue;
    }
    const argument = new Argument(name, pick(TEXTS));
    if (chance(15)) argument.choices(['a', 'b', 'c']);
    if (!argument.required && chance(30)) argument.default(argument.variadic ? ['b'] : 'b');
    command.addArgument(argument);
  }
}

function define(command, commander, random, free: string[], depth: number) {
  const { chance, pick, below } = random;
  command.description(pick(TEXTS));
  addOptions(command, commander, random, free);
  if (chance(15)) command.allowExcessArguments(chance(50));
  const isGroup = depth < 2 && chance(depth === 0 ? 55 : 15);
  if (!isGroup || chance(20)) {
    addArguments(command, commander, random);
    if (isGroup || chance(85)) command.action(() => undefined);
  }
  if (!isGroup) {
    if (chance(8)) command.allowUnknownOption();
    if (chance(15) && (!command.parent || command.parent.isPositional)) {
      command.passThroughOptions();
    }
    return;
  }
  command.isPositional = chance(25);
  if (command.isPositional) command.enablePositionalOptions();
  ['add', 'list', 'run'].slice(below(3)).forEach((name, index) => {
    const child = command.command(name, {
      isDefault: index === 0 && chance(20),
      hidden: chance(10),
    });
    if (chance(30)) child.alias(name.slice(0, 2));
    if (chance(20)) child.helpGroup?.('More:');
    define(child, commander, random, chance(10) ? [...NAMES] : [...free], depth + 1);
  });
}

/** The same seed gives the same program, anew. */
export function randomProgram(commander, seed: number) {
  const random = dice(seed);
  const program = new commander.Command('app');
  if (random.chance(20)) program.version('1.2.3');
  define(program, commander, random, [...NAMES], 0);
  return program;
}

export const argumentsOf = (command) => command.registeredArguments ?? command._args;

const WORDS = ['a', 'b', 'c', 'a', 'b', 'c', 'x.txt', '12', 'two words', 'k=v'];
const ODD_WORDS = ['', '-', '-5', '-z', '--zzz', '--', 'run', 'false'];

/** A command line, mostly a right one, and environment variables to go with it. */
export function randomLine(program, { chance, pick, below }: ReturnType<typeof dice>) {
  const word = ({ argChoices }): string =>
    chance(6) ? pick(ODD_WORDS) : pick(argChoices && chance(90) ? argChoices : WORDS);
  const use = (option): string[] => {
    const flag = pick([option.short, option.long].filter(Boolean));
    if (!option.required && (!option.optional || chance(35))) return [flag];
    if (chance(25)) return [flag + (flag.length > 2 || chance(10) ? '=' : '') + word(option)];
    return [
      flag,
      ...Array.from({ length: option.variadic ? 1 + below(3) : 1 }, () => word(option)),
    ];
  };
  const [argv, env, options] = [[] as string[], {} as Record<string, string>, []];
  for (let command = program; command;) {
    options.push(...command.options);
    const next =
      command.commands.length > 0 && chance(85)
        ? pick<typeof program>(command.commands)
        : undefined;
    const parts = command.options.filter(({ mandatory }) => mandatory && chance(90)).map(use);
    for (let count = options.length && below(next ? 2 : 5); count > 0; count--) {
      parts.push(use(pick(command.options.length > 0 && chance(60) ? command.options : options)));
    }
    for (const argument of next ? [] : [...argumentsOf(command), ...(chance(10) ? [{}] : [])]) {
      const count = (argument.required ? 1 : below(2)) + (argument.variadic ? below(2) : 0);
      for (let i = 0; i < count; i++) parts.splice(below(parts.length + 1), 0, [word(argument)]);
    }
    for (const { envVar, argChoices } of command.options) {
      if (envVar && chance(25)) env[envVar] = chance(30) ? '1' : word({ argChoices });
    }
    // Two short options in a row may become a cluster.
    for (const [first, ...rest] of parts) {
      const joins = /^-[a-zA-Z]$/.test(argv.at(-1) ?? '') && /^-[a-zA-Z]/.test(first) && chance(40);
      argv.push(joins ? argv.pop() + first.slice(1) : first, ...rest);
    }
    if (next) argv.push(pick([next.name(), ...next.aliases()]));
    command = next;
  }
  return { argv, env };
}
