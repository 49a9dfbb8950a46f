import { command, types } from 'clovehitch';
import {
  multiselect,
  prompt,
  select,
  spinner,
  table,
  verbosityOption,
  wizardOption,
} from 'clovehitch/terminal';
import { is } from './is.js';

declare const names: string[];

export async function selections(): Promise<void> {
  is<'a' | 'b'>()(await select('Q', ['a', 'b'], { default: 'b' }));
  is<'a' | 8 | null>()(await select('Q', ['a', { value: 8, label: 'Eight' }, { value: null }]));
  is<string>()(await select('Q', names));
  is<('a' | 2)[]>()(await multiselect('Q', ['a', { value: 2, help: 'Two.' }], { default: [2] }));
  is<number>()(await prompt('Q', { type: types.int() }));
  // @ts-expect-error -- not one of the choices
  await select('Q', ['a', 'b'], { default: 'c' });
  // @ts-expect-error -- not one of the choices
  await multiselect('Q', ['a', 'b'], { default: ['c'] });
}

export async function waiting(): Promise<void> {
  is<number>()(await spinner('Go', () => 1));
  is<string>()(await spinner('Go', (update) => Promise.resolve(String(update('on')))));
}

declare const rows: { id: number; note?: string }[];

table(rows, ['note', { key: 'id', format: (id, row) => id.toFixed() + (row.note ?? '') }]);
table(rows, [{ key: 'note', format: (note) => String(is<string | undefined>()(note)) }]);
// @ts-expect-error -- not a key of the rows
table(rows, ['name']);
// @ts-expect-error -- an id is a number
table(rows, [{ key: 'id', format: (id: string) => id }]);

command('x')
  .use(wizardOption())
  .use(verbosityOption())
  .flag('--a')
  .action((values) => is<{ a: boolean }>()(values));
