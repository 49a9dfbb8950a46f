// Runs a command line through a commander program and through its port, to compare the two.
import * as clovehitch from 'clovehitch';
import { argumentsOf } from './commander-programs.js';

const SILENT = { write: () => true };

const defined = (values: object) =>
  Object.fromEntries(Object.entries(values).filter(([, value]) => value !== undefined));

/** The command that commander ran and its values, or the code of its refusal. */
export function runProgram(program, { argv, env }) {
  const path = [];
  const watch = (command) => {
    command.exitOverride().configureOutput({ writeOut: SILENT.write, writeErr: SILENT.write });
    command.parseOptions = (words) => {
      path.push(command);
      return Object.getPrototypeOf(command).parseOptions.call(command, words);
    };
    command.commands.forEach(watch);
  };
  watch(program);
  Object.assign(process.env, env);
  try {
    program.parse(argv, { from: 'user' });
  } catch (error) {
    return { refusal: error.code };
  } finally {
    for (const name of Object.keys(env)) delete process.env[name];
  }
  const leaf = path.at(-1);
  const declared = argumentsOf(leaf);
  return {
    path: path.slice(1).map((each) => each.name()),
    options: Object.assign({}, ...path.map((each) => defined(each.opts()))),
    args:
      leaf.processedArgs ??
      declared.map(({ variadic }, at) => (variadic ? leaf.args.slice(at) : leaf.args[at])),
    extra: declared.at(-1)?.variadic ? [] : leaf.args.slice(declared.length),
  };
}

/** The command that a migrated source exports. It has no types, so it runs as it is. */
export function portOf(source: string, skipsHandlers = true) {
  const body = source
    .replace(/^import (\{[^}]*\}) from 'clovehitch';/, 'const $1 = clovehitch;')
    .replace(/export default program;\n$/, 'return program;');
  const port = new Function('clovehitch', body)(clovehitch);
  return skipsHandlers ? port.around((_, ctx) => ({ leaf: ctx.leaf })) : port;
}

export async function runPort(port, { argv, env }) {
  let leaf;
  try {
    ({ leaf } = await port.run(argv, { env, stdout: SILENT, stderr: SILENT }));
  } catch (error) {
    if (error instanceof clovehitch.DefinitionError) throw error;
    return { refusal: error.message };
  }
  const keys = leaf.level.spec.arguments.map(({ key }) => key);
  const options = {};
  for (let ctx = leaf; ctx; ctx = ctx.parent) {
    const own = Object.entries(ctx.values).filter(([key]) => ctx !== leaf || !keys.includes(key));
    Object.assign(options, { ...defined(Object.fromEntries(own)), ...options });
  }
  return {
    path: leaf.commandPath.split(' ').slice(1),
    options,
    args: keys.map((key) => leaf.values[key]),
    extra: leaf.args,
  };
}

const optionsOf = (command) => [...command.options, ...command.commands.flatMap(optionsOf)];
const namesOf = (command) =>
  command.commands.flatMap((each) => [each.name(), ...each.aliases(), ...namesOf(each)]);

/** The TODO that warns of what this command line does, if there is one. */
export function excuseFor(todos: { text: string }[], program, { argv, env }): string | undefined {
  const options = optionsOf(program);
  const isUse = (word: string, { short, long }) =>
    word.split('=')[0] === long || (/^-[^-]/.test(word) && short && word.includes(short[1]));
  const usesOf = (label: string): number[] => {
    const named = options.filter(({ short, long }) => label === long || label === short);
    return argv.flatMap((word, at) => (named.some((option) => isUse(word, option)) ? at : []));
  };
  const after = (label: string): string[] => argv.slice(usesOf(label)[0] + 1 || argv.length);
  const follows = (test: (option) => boolean, next: (word: string) => boolean) =>
    argv.some(
      (word, at) =>
        options.some((each) => test(each) && isUse(word, each)) && next(argv[at + 1] ?? ''),
    );
  const isInterrupted = (parent): boolean =>
    parent.commands.some(isInterrupted) ||
    parent.commands
      .flatMap(optionsOf)
      .some(
        ({ long, short, required, optional }) =>
          (required || optional) &&
          after(long ?? short).some((word) => parent.options.some((option) => isUse(word, option))),
      );
  const excuses: [RegExp, (label: string) => unknown][] = [
    [/took any value of \$(\w+)/, (name) => name in env],
    [/took \$(\w+) as one item/, (name) => name in env],
    [/\$(\w+) stood for/, (name) => name in env],
    [/an empty variable/, () => Object.values(env).includes('')],
    [/after any short option/, () => argv.some((word) => /^-\w+=/.test(word))],
    [
      /a list that starts with a dash/,
      () =>
        follows(
          (o) => o.variadic,
          (word) => /^-./.test(word),
        ),
    ],
    [
      /a subcommand's name is never a value/,
      () =>
        options.some(
          (each) =>
            (each.optional || each.variadic) &&
            after(each.long ?? each.short).some((word) => namesOf(program).includes(word)),
        ),
    ],
    [/overrides \$(\w+) here/, (name) => name in env],
    [/a parent made commander read some/, () => argv.some((word) => /^-./.test(word))],
    [
      /check (\S+) typed twice/,
      (label) => usesOf(label).length > 1 || argv.some((word) => /^-\w*(\w)\1/.test(word)),
    ],
    [/(\S+) with no value gave/, (label) => usesOf(label).length > 0],
    [/(\S+)(?: with no value)? is no conflict here/, (label) => usesOf(label).length > 0],
    [/(\S+) is left out here/, () => true],
    [/its key was/, () => true],
    [/check unknown options/, () => argv.some((word) => /^-./.test(word))],
    [/after --, the name/, () => argv.includes('--')],
    [/stand between an option and its values/, () => isInterrupted(program)],
  ];
  return excuses.find(([pattern, applies]) =>
    todos.some(({ text }) => pattern.test(text) && applies(pattern.exec(text)[1])),
  )?.[0].source;
}
