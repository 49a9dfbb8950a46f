import { command, HelpFormatter, option, requireOne, types } from 'clovehitch';
import type { Builder, Command, OptionConfig, OptionValues, ParamType } from 'clovehitch';
import { schemaOptions, z } from 'clovehitch/zod';
import { is } from './is.js';

const x = command('x');

function passedOn<const Decl extends string, const Config extends OptionConfig>(
  decl: Decl,
  config: Config,
): Builder<OptionValues<Decl, Config>> {
  return option(decl, config);
}
function port<const Decl extends string, const Config extends OptionConfig<number>>(
  decl: Decl,
  config: Config,
): Builder<OptionValues<Decl, Config & { type: ParamType<number> }>> {
  const type: ParamType<number> = types.int({ min: 1, max: 65535 });
  return option(decl, { ...config, type });
}
function oneOf<const Decl extends string, const Value extends string>(
  decl: Decl,
  values: readonly [Value, ...Value[]],
) {
  return option(decl, { type: types.choice(values), default: values[0] });
}
const withVerbose = <V, F, R>(base: Command<V, F, R>) => base.flag('--verbose');

x.use(passedOn('--n', { default: 1 }))
  .use(port('-p, --port', { required: true }))
  .use(port('--admin', {}))
  .use(oneOf('--sort', ['quick', 'merge']))
  .action((v) =>
    is<{ n: number; port: number; admin: number | undefined; sort: 'quick' | 'merge' }>()(v),
  );
command('x')(port('--port', { default: 80 })(({ port }) => is<number>()(port)));
x.use(port('--port', { callback: (n) => String(n + 1) })).action((v) =>
  is<string | undefined>()(v.port),
);
withVerbose(x.option('--a')).action((v) => is<{ a: string | undefined; verbose: boolean }>()(v));
is<{ n: number }>()({} as OptionValues<'--n', { default: 1 }>);
// A builder whose type is written by hand is never narrowed.
x.use(requireOne(port('--a', {}), option('--b'))).action(
  (v) => v.b === undefined && is<number | undefined>()(v.a),
);

export class Shouting extends HelpFormatter {
  override writeHeading(heading: string): void {
    super.writeHeading(heading.toUpperCase());
  }
}
command('x', { settings: { formatter: (settings) => new Shouting(settings) } });

x.option('--a', { type: z.number() })
  .option('--b', { type: z.number().default(3) })
  .option('--c', { type: z.enum(['x', 'y']).optional() })
  .option('--d', { type: z.array(z.number()) })
  .option('--e', { type: z.string().transform((text) => text.length), required: true })
  .option('--f', { type: z.tuple([z.string(), z.number()]) })
  .option('--g', { type: z.coerce.number() })
  .option('--h', { type: z.number(), multiple: true })
  .option('--i', { type: z.number(), default: 2 })
  .argument('j', { type: z.array(z.string()) })
  .argument('k', { type: z.number().optional() })
  .action((v) =>
    is<{
      a: number | undefined;
      b: number;
      c: 'x' | 'y' | undefined;
      d: number[];
      e: number;
      f: [string, number] | undefined;
      g: number | undefined;
      h: number[];
      i: number;
      j: string[];
      k: number | undefined;
    }>()(v),
  );

const game = z
  .object({
    hand: z.enum(['ROCK', 'PAPER']),
    bestOf: z.number().default(3),
    name: z.string().optional(),
    nick: z.string().optional(),
    quiet: z.boolean().default(false),
  })
  .refine(() => true);
x.use(schemaOptions(game, { bestOf: { decl: '-n, --best-of', envvar: 'N' } })).action((v) =>
  is<{
    hand: 'ROCK' | 'PAPER';
    bestOf: number;
    name: string | undefined;
    nick: string | undefined;
    quiet: boolean;
  }>()(v),
);
x.use(schemaOptions(game))
  .constraint(requireOne, ['name', 'nick'])
  .action((v) => v.name === undefined && is<string>()(v.nick));
// @ts-expect-error not a key of the schema
schemaOptions(game, { hand: {}, bestof: {} });
// @ts-expect-error the schema says what the default is
schemaOptions(game, { bestOf: { help: '', default: 1 } });

// Only a schema that takes nothing but an array makes a list, which is there when nothing is typed.
x.option('--a', { type: z.union([z.string(), z.array(z.string())]) })
  .option('--b', { type: z.tuple([z.string()], z.number()) })
  .action((v) =>
    is<{ a: string | string[] | undefined; b: [string, ...number[]] | undefined }>()(v),
  );
