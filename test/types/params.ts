import { command, types, type FileReader, type FileWriter } from 'clovehitch';
import { configOption } from 'clovehitch/config';
import { confirm, progress, prompt } from 'clovehitch/terminal';
import { is } from './is.js';

const x = command('x');
enum Level {
  Low,
  High,
}
declare const maybeText: string | undefined;
declare const maybeNumber: number | undefined;
declare const unknownFlag: boolean;

x.option('-f, --foo-bar')
  .option('--snake_case')
  .option('-o, --out <A/B, C>')
  .option('-a, --all, dest')
  .option('-n, dryRun')
  .option('-C')
  .option('-ab')
  .option('--no-cache')
  .flag('-s, --shout/--no-shout')
  .option('--loud/-L, --no-loud')
  .flag('+w/-w')
  .flag('/debug;/no-debug')
  .flag('/quiet')
  .action((v) =>
    is<
      (
        | 'fooBar'
        | 'snakeCase'
        | 'out'
        | 'dest'
        | 'dryRun'
        | 'C'
        | 'ab'
        | 'noCache'
        | 'shout'
        | 'loud'
        | 'w'
        | 'debug'
        | 'quiet'
      )[]
    >()(Object.keys(v) as (keyof typeof v)[]),
  );
x.option('--loud/--no-loud').action((v) => is<boolean>()(v.loud));

x.option('--a', { required: true })
  .option('--b', { multiple: true })
  .option('--c', { nargs: 2, type: types.int() })
  .option('--d', { type: types.tuple(types.string(), types.int()), multiple: true })
  .option('--e', { default: 2.5 })
  .option('--f', { default: true })
  .option('--g', { default: [1, 2], multiple: true })
  .option('--h', { type: types.bytes(), default: '2KB' })
  .option('--i', { type: (text) => text.length })
  .option('--j', { type: async (text, ctx) => [text, ctx.cwd] })
  .option('--k', { type: types.list(types.choice(['a', 'b'])), default: 'a,b' })
  .option('--l', { type: types.keyValue(types.int()), nargs: '+' })
  .option('--m', { optionalValue: true })
  .option('--n', { type: types.int(), default: 'auto', strictDefault: true })
  .option('--o', { type: types.file('w'), default: '-' })
  .option('--p', { type: types.file() })
  .option('--q', {
    type: types.custom({ name: 'point', nargs: 2, parse: ([a, b]) => ({ a, b }) }),
    required: true,
  })
  .action((v) => {
    is<string>()(v.a);
    is<string[]>()(v.b);
    is<number[] | undefined>()(v.c);
    is<[string, number][]>()(v.d);
    is<number>()(v.e);
    is<boolean>()(v.f);
    is<number[]>()(v.g);
    is<number>()(v.h);
    is<number | undefined>()(v.i);
    is<string[] | undefined>()(v.j);
    is<('a' | 'b')[]>()(v.k);
    is<[key: string, value: number][] | undefined>()(v.l);
    is<string | true | undefined>()(v.m);
    is<number | 'auto'>()(v.n);
    is<FileWriter>()(v.o);
    is<FileReader | undefined>()(v.p);
    is<{ a: string; b: string }>()(v.q);
  });

// A type never promises more than the run delivers.
x.option('--a', { default: maybeText })
  .option('--b', { default: maybeNumber })
  .option('--c', { default: maybeNumber, type: types.int() })
  .option('--d', { default: (ctx) => ctx.cwd })
  .option('--e', { default: () => maybeText })
  .option('--f', { default: async () => 3, type: types.int() })
  .option('--g', { required: unknownFlag })
  .option('--h', { multiple: unknownFlag })
  .option('--i', { exposeValue: false })
  .passwordOption()
  .confirmationOption()
  .versionOption('1')
  .completionOption()
  .use(configOption())
  .action((v) =>
    is<{
      a: string | undefined;
      b: string | number | undefined;
      c: number | undefined;
      d: string;
      e: string | undefined;
      f: number;
      g: string | undefined;
      h: string | string[] | undefined;
      password: string | undefined;
    }>()(v),
  );

x.option('--a', { callback: (text) => text.split('d').map(Number) })
  .option('--b', { default: 1, callback: async (n, ctx) => `${is<number>()(n)}${ctx.cwd}` })
  .option('--c', { type: types.int(), multiple: true, callback: (all) => new Set(all) })
  .flag('--d', { callback: (on) => (on ? 1 : 0) })
  .counter('--e', { callback: (n) => n > 1 })
  .choice('--f', ['a', 'b'], { callback: (c) => [is<'a' | 'b'>()(c)].length })
  .argument('g', { nargs: '+', callback: (words) => words.join() })
  .action((v) =>
    is<{
      a: number[] | undefined;
      b: string;
      c: Set<number>;
      d: 0 | 1;
      e: boolean;
      f: number;
      g: string;
    }>()(v),
  );

x.flag('--a', { tristate: true })
  .counter('-v')
  .choice('--b', ['x', 'y'], { required: false })
  .choice('--c', [1, 2], { multiple: true })

  .choice('--e', { LOW: 1, HIGH: 2 }, { required: true })
  .featureSwitch('case', { '--upper': { value: 'upper' }, '--lower': { value: 'lower' } })
  .featureSwitch('speed', { '--fast': { value: 2 } }, { default: 1 })
  .passThrough('rest')
  .action((v) =>
    is<{
      a: boolean | undefined;
      v: number;
      b: 'x' | 'y' | undefined;
      c: (1 | 2)[];
      e: 1 | 2;
      case: 'upper' | 'lower' | undefined;
      speed: 1 | 2;
      rest: string[];
    }>()(v),
  );

x.choice('--level', Level, { default: Level.High }).action((v) => is<Level>()(v.level));

x.argument('a')
  .argument('b', { required: false })
  .argument('c', { default: 1 })
  .argument('d', { nargs: '*', type: types.int() })
  .argument('e', { default: maybeText })
  .action((v) =>
    is<{ a: string; b: string | undefined; c: number; d: number[]; e: string | undefined }>()(v),
  );

// @ts-expect-error misspelt key
x.option('--a', { requierd: true });
// @ts-expect-error misspelt key beside a good one
x.option('--a', { help: '', requierd: true });
// @ts-expect-error misspelt key beside a callback
x.option('--a', { callback: (text) => text, hlep: '' });
// @ts-expect-error not a key of a flag
x.flag('--a', { help: '', nargs: 2 });
// @ts-expect-error not a key of an argument
x.argument('a', { help: '', global: true });
// @ts-expect-error not an integer
x.option('--a', { type: types.int(), default: true });
// @ts-expect-error not an integer's text
x.option('--a', { type: types.int(), default: 'many' });
// @ts-expect-error not a string
x.option('--a', { type: types.string(), default: 1 });
// @ts-expect-error not a list
x.option('--a', { multiple: true, default: 'a' });
// @ts-expect-error a list, but not multiple
x.option('--a', { default: ['a'] });
// @ts-expect-error a function default that gives no string needs a type
x.option('--a', { default: () => 1 });
// @ts-expect-error a Date needs a type
x.option('--a', { default: new Date() });
// @ts-expect-error not one of the choices
x.choice('--a', ['x', 'y'], { default: 'z' });
// @ts-expect-error not one of the choices
x.option('--a', { type: types.choice(['x', 'y']), default: 'z' });
// @ts-expect-error not a boolean
x.flag('--a', { default: 'yes' });
// @ts-expect-error the callback gets a string
x.option('--a', { callback: (n: number) => n });
// @ts-expect-error help goes in the config
x.option('--a', 'Some help.');

is<Promise<string>>()(prompt('Name'));
is<Promise<number>>()(prompt('Age', { default: 30 }));
is<Promise<Date>>()(prompt('When', { type: types.date() }));
is<Promise<boolean>>()(confirm('Sure?'));
for (const item of progress([1, 2])) is<number>()(item);
progress({ total: 3 }).advance();

// A callback gets whatever the option can give it.
x.option('--a', { optionalValue: true, callback: (a) => is<string | true>()(a) });
x.option('--a', {
  type: types.int(),
  default: 'all',
  strictDefault: true,
  callback: (a) => is<number | 'all'>()(a),
});
x.option('--a/--no-a', { callback: (a) => is<boolean>()(a) });
x.featureSwitch('a', { '--u': { value: 'u' } }, { callback: (a) => is<'u'>()(a) });
