import { allOrNone, around, command, Equal, flag, group, If, option } from 'clovehitch';
import { optionGroup, requireAll, requireOne, types, type Builder, type Command } from 'clovehitch';
import { z } from 'clovehitch/zod';
import { is } from './is.js';

const x = command('x');
declare const someBoolean: boolean;
declare const someLimits: Record<string, number>;

// With `offValue`, two sides make an option.
x.option('--a/--no-a', { offValue: false, type: types.int() })
  .option('-t, --b/--no-b', { offValue: false, default: 2000 })
  .option('--c/--no-c', { offValue: null, required: true })
  .option('--d/--no-d', { offValue: false, default: false })
  .option('--e/--no-e', { offValue: false, type: types.int(), default: false })
  .option('--f/--no-f', { offValue: false, optionalValue: true, takeNext: true })
  .option('--g/--no-g', { offValue: false, multiple: true })
  .option('--h/--no-h', { offValue: 0, callback: (h) => [is<string | 0>()(h)].length })
  .option('--i/--no-i', { offValue: false, default: someBoolean })
  .choice('--j/--no-j', ['p', 'q'], { offValue: false })
  .option('--k/--no-k', { offValue: undefined })
  .action((v) =>
    is<{
      a: number | false | undefined;
      b: number | false;
      c: string | null;
      d: string | false;
      e: number | false;
      f: string | boolean | undefined;
      g: string[] | false;
      h: number | undefined;
      i: string | boolean;
      j: 'p' | 'q' | false;
      k: boolean;
    }>()(v),
  );
// @ts-expect-error neither an integer nor the off side's value
x.option('--a/--no-a', { offValue: false, type: types.int(), default: true });

// Families.
x.option('-e.*, --env.*')
  .option('--max-size.* <N>', { type: types.int() })
  .option('--out')
  .option('--out.*', { name: 'outs' })
  .option('--tag.*', { multiple: true })
  .option('--limit.*', { default: { cpu: 2 } })
  .option('--empty.*', { default: {} })
  .option('--open.*', { default: someLimits })
  .option('--size.*', { type: types.bytes(), default: () => ({ disk: '2GB' }) })
  .option('--count.*', { callback: (all) => [is<Record<string, string>>()(all)].length })
  .choice('--level.*', ['info', 'debug'])
  .action((v) => {
    is<Record<string, string>>()(v.env);
    is<Record<string, number>>()(v.maxSize);
    is<string | undefined>()(v.out);
    is<Record<string, string>>()(v.outs);
    is<Record<string, string[]>>()(v.tag);
    is<Record<string, number>>()(v.limit);
    is<Record<string, string>>()(v.empty);
    is<Record<string, string | number>>()(v.open);
    is<Record<string, number>>()(v.size);
    is<number>()(v.count);
    is<Record<string, 'info' | 'debug'>>()(v.level);
  });
x.option('--glob <*.*>').action((v) => is<string | undefined>()(v.glob));
// @ts-expect-error the default of a family is a record
x.option('--env.*', { default: 'a' });
// @ts-expect-error of its type
x.option('--limit.*', { type: types.int(), default: { cpu: true } });
// @ts-expect-error and that of a plain option is not
x.option('--limit', { default: { cpu: 2 } });

// Neither narrows, as a member or in a condition.
x.use(requireOne(option('--a/--no-a', { offValue: false }), option('--b'))).action(
  (v) => v.b !== undefined && is<string | false | undefined>()(v.a),
);
x.use(requireOne(option('--env.*'), option('--b'))).action((v) => [
  is<Record<string, string>>()(v.env),
  is<string | undefined>()(v.b),
]);
x.option('--a/--no-a', { offValue: false })
  .option('--b')
  .constraint(If(Equal('a', false), requireAll), ['b'])
  .action((v) => v.a === false && is<string | undefined>()(v.b));

// Dotted keys, and configs that leave the type as it is.
x.option('--db.host')
  .option('--db.pool.max-size', { default: 4 })
  .option('--tag', { multiple: true, accumulate: true })
  .argument('files', { nargs: '*', accumulate: true })
  .featureSwitch('mode', { '--debug': { value: 'debug', envvar: 'DEBUG' } })
  .versionOption('1', { decl: '-V, --version' })
  .action((v) =>
    is<{
      'db.host': string | undefined;
      'db.pool.maxSize': number;
      tag: string[];
      files: string[];
      mode: 'debug' | undefined;
    }>()(v),
  );
group('g').addCommand(x, { name: 'y' });
x.flag('-q').verbs({ start: (v) => is<boolean>()(v.q) }, { title: 'Actions' });
// @ts-expect-error only a command that was made elsewhere can take another name
group('g').command('x', { name: 'y' });

// A set, and another library's array, are lists, which are there when nothing is typed.
declare const foreign: {
  '~standard': {
    validate(value: unknown): { value: number[] };
    types?: { input: number[]; output: number[] };
    jsonSchema: object;
  };
};
x.option('--a', { type: z.set(z.int()) })
  .option('--b', { type: foreign })
  .action((v) => is<{ a: Set<number>; b: number[] }>()(v));

// Middleware sees what came before it, and changes nothing for what comes after.
x.option('--a')
  .around((v, ctx, next) => {
    is<{ a: string | undefined }>()(v);
    is<string>()(ctx.commandPath);
    return is<Promise<unknown>>()(next());
  })
  .flag('--b')
  .action((v) => is<{ a: string | undefined; b: boolean }>()(v));
const timed = around((_, __, next) => next());
const login = allOrNone(option('--user'), option('--password')).around(
  (v) => v.user !== undefined && is<string>()(v.password),
);
x.use(requireOne(option('--token').use(timed), timed, login)).action(
  (v) => v.token === undefined && is<string>()(v.password),
);
x.use(optionGroup('G', [timed, flag('--a'), option('--b')], { constraint: requireOne })).action(
  (v) => !v.a && is<string>()(v.b),
);
group('g')
  .flag('-v', { global: true })
  .use(timed)
  .command('s')
  .action((v) => is<{ v: boolean }>()(v));
x(timed(option('--a')((v) => is<string | undefined>()(v.a))));

// Definitions that could never run.
// @ts-expect-error the default would never be used
x.option('--a', { required: true, default: 'a' });
// @ts-expect-error nor a computed one
x.argument('a', { required: true, default: () => undefined });
// @ts-expect-error nor that of a choice
x.choice('--a', ['p'], { required: true, default: 'p' });
// @ts-expect-error nor that of a flag
x.flag('--a', { required: true, default: false });
// @ts-expect-error the type has to be called
x.option('--a', { type: types.int });
// @ts-expect-error even one with no parameters
x.argument('a', { type: types.url });
// Their neighbours that can.
x.option('--a', { required: someBoolean, default: 'a' });
x.option('--a', { required: true, default: process.env.A });
x.option('--a', { type: (name) => (name === 'int' ? types.int() : types.float()) });
const misspelt = { help: '', defualt: 1 };
// @ts-expect-error a config in a variable is checked too
x.option('--a', misspelt);

// A function over any command can still give it a handler.
export const finish = <V, F, R>(base: Command<V, F, R>): void => {
  base.action(() => 1);
  base.verbs({ go: () => 1 });
  base(() => 1);
};
export const finishAny = <C extends Command>(base: C): C => base.verbs({ go: () => 1 });
export const wrapWith = <V, F, R>(builder: Builder<V, F, R>): unknown => builder(() => 1);
