// Builders whose types are written by hand, and what a confirmation's question sees.
import { command, flag, group, option, optionGroup, requireOne } from 'clovehitch';
import type { Builder, GlobalBuilder } from 'clovehitch';
import { is } from './is.js';

const shared: GlobalBuilder<{ env: string; dryRun: boolean }> = option('--env', {
  global: true,
  default: 'dev',
}).flag('--dry-run', { global: true });

const app = group('app').use(shared).flag('--local');
app.command('go').action((values) => is<{ env: string; dryRun: boolean }>()(values));
app
  .group('remote')
  .command('add')
  .argument('name')
  .action((values) => is<{ env: string; dryRun: boolean; name: string }>()(values));
command('elsewhere')(shared(({ env }) => env satisfies string));

export const grouped: GlobalBuilder<{ a: boolean }> = optionGroup('G', [
  flag('-a', { global: true }),
]);

// @ts-expect-error: one of its options is not global
export const half: GlobalBuilder<{ a: boolean; b: boolean }> = flag('-a', { global: true }).flag(
  '-b',
);
// @ts-expect-error: its value has another type
export const mistyped: GlobalBuilder<{ a: string }> = flag('-a', { global: true });

// A plain `Builder` does not say that its options are global.
const plain: Builder<{ a: boolean }> = flag('-a', { global: true });
group('app')
  .use(plain)
  .command('go')
  // @ts-expect-error: so a subcommand does not get them
  .action((values) => values.a);

// It may hide a `required`, which an inner group waives.
const login: GlobalBuilder<{ user: string }> = option('--user', { global: true, required: true });
command('x')
  .use(requireOne(flag('--guest'), optionGroup('Login', [login])))
  .action(({ user }) => is<string | undefined>()(user));

command('drop')
  .argument('table')
  .confirmationOption('--yes', {
    prompt: ({ table }, ctx) => `${ctx.commandPath}: drop ${table.toUpperCase()}?`,
  })
  // @ts-expect-error: there is no such value
  .confirmationOption('--sure', { prompt: ({ tabel }) => String(tabel) });
