import { command, constraint, flag, group, mutuallyExclusive, option, returns } from 'clovehitch';
import type { Builder, Command } from 'clovehitch';
import { z } from 'clovehitch/zod';
import { is } from './is.js';

const x = command('x');
const schema = z.object({ id: z.number(), state: z.enum(['open', 'closed']).default('open') });
const issue = returns({
  schema,
  text: (result, ctx) => {
    is<{ id: number; state: 'open' | 'closed' }>()(result);
    return ctx.commandPath;
  },
});

// The flag.
x.use(returns()).action((v) => is<{ json: boolean }>()(v));
x.use(returns({ decl: '-j, --as-json' })).action((v) => is<{ asJson: boolean }>()(v));
x.use(mutuallyExclusive(returns(), flag('--csv'))).action((v) => v.csv && is<false>()(v.json));
x.use(issue)
  .flag('--csv')
  .use(constraint(mutuallyExclusive, ['json', 'csv']));
// @ts-expect-error the note on the result is no parameter
x.use(issue).constraint(mutuallyExclusive, ['json', '~result']);
// @ts-expect-error not a config key
returns({ shema: schema });

// The handler returns the schema's input: now, later, or item by item.
const show = x.use(issue).argument('id', { default: 1 });
show.action(({ id }) => ({ id }));
show.action(async ({ id }) => ({ id, state: 'closed' }));
show.action(async function* ({ id }) {
  yield { id, state: 'open' };
});
show.action((_, ctx) => ctx.fail('no'));
show(({ id }) => ({ id }));
show.verbs({ a: ({ id }) => ({ id }), b: { run: async ({ id }) => ({ id }) } });
show(async ({ id }) => ({ id, state: 'open' }));
show(async function* ({ id }) {
  yield { id, state: 'open' };
});
show.verbs({
  a: ({ id }) => ({ id, state: 'open' }),
  b: { run: () => ({ id: 1, state: 'open' }) },
});
// @ts-expect-error `id` is a number
show.action(() => ({ id: '1' }));
// @ts-expect-error later too
show.action(async () => ({ id: '1' }));
// @ts-expect-error and in an item
show.action(async function* () {
  yield { id: '1' };
});
// @ts-expect-error it returns nothing
show.action(() => undefined);
// @ts-expect-error when the command is called
show(() => ({ id: '1' }));
// @ts-expect-error in a verb
show.verbs({ a: () => ({ id: '1' }) });
// @ts-expect-error and in one with a config
show.verbs({ a: { run: () => ({ id: '1' }) } });

// Wrapping, with `returns` on any side.
x(issue.option('--id', { default: 1 })(({ id }) => ({ id, state: 'open' })));
x(issue(option('--id', { default: 1 })(({ id }) => ({ id, state: 'open' }))));
x(option('--id', { default: 1 })(issue(({ id }) => ({ id }))));
x(issue(async ({ json }) => ({ id: Number(json), state: 'open' })));
x(issue(flag('-a')(async ({ a }) => ({ id: Number(a), state: 'open' }))));
x(
  issue(async function* ({ json }) {
    yield { id: Number(json), state: 'open' };
  }),
);
export const apart = issue(({ json }) => ({ id: Number(json), state: 'open' }));
// @ts-expect-error `id` is a number
x(issue.option('--id')(({ id }) => ({ id })));
// @ts-expect-error from further out
x(issue(option('--id')(({ id }) => ({ id }))));
// @ts-expect-error from the command
x.use(issue).action(option('--id')(({ id }) => ({ id })));
// @ts-expect-error from the command, called
x.use(issue)(option('--id')(({ id }) => ({ id })));

// With no schema, anything goes, unless `text` says what it takes.
x.use(returns({ text: (result) => is<unknown>()(result) })).action(() => undefined);
const counted = returns({ text: (count: number) => `${count} left` });
x.use(counted).action(() => 3);
// @ts-expect-error `text` takes a number
x.use(counted).action(() => 'three');
// @ts-expect-error `text` does not take what the schema gives
returns({ schema, text: (count: number) => `${count} left` });

// A subcommand does not inherit it, and the plain names still hold it.
group('g')
  .use(issue)
  .command('s')
  .action(() => 'anything');
export const commands: Command[] = [show];
export const builders: Builder[] = [issue];
