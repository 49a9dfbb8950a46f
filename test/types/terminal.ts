import { command, types } from 'clovehitch';
import { multiselect, prompt, select, wizardOption } from 'clovehitch/terminal';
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

command('x')
  .use(wizardOption())
  .flag('--a')
  .action((values) => is<{ a: boolean }>()(values));
