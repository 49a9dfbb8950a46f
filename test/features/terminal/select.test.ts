import { Abort, DefinitionError } from 'clovehitch';
import { multiselect, select } from 'clovehitch/terminal';
import { app, run } from '../../support/run.js';

const asked = (ask, input) => run(app().action(ask), '', { input });
const ropes = ['hemp', { value: 8, label: 'Eight plait', help: 'Supple.' }, 'a, b'];

test('select reads a value or a label from a pipe, and asks again', async () => {
  const ask = async () => [
    await select('Rope', ropes),
    await select('Rope?', ropes, { default: 8 }),
    await select('Rope', ropes),
  ];
  expect(await asked(ask, '\nsisal\n8\n\n EIGHT plait\n')).toMatchObject({
    result: [8, 8, 8],
    stderr:
      'Rope (hemp, 8, a, b): \n'.repeat(2) +
      'error: expected hemp, 8 or a, b\nRope (hemp, 8, a, b): \nRope? (hemp, 8, a, b) [8]: \n' +
      'Rope (hemp, 8, a, b): \n',
  });
});

test.each([
  ['8,hemp', undefined, ['hemp', 8]],
  ['a, b, hemp , hemp,', undefined, ['hemp', 'a, b']],
  ['', undefined, []],
  ['', [8], [8]],
  [',', [8], []],
  ['hemp, sisal\nhemp', [8], ['hemp']],
])('multiselect reads %j, with the default %j, as %j', async (input, preset, values) => {
  const ask = () => multiselect('Ropes', ropes, { default: preset });
  expect((await asked(ask, `${input}\n`)).result).toEqual(values);
});

test('a value may be anything, and choices that differ only in case stay apart', async () => {
  const record = { id: 1 };
  const choices = [{ value: record, label: 'first' }, { value: null }, false, 'a', 'A', -1, 1];
  const ask = () => multiselect('Q', choices);
  const { result } = await asked(ask, 'first,null,false,A,-1\n');
  expect(result).toEqual([record, null, false, 'A', -1]);
  expect(result[0]).toBe(record);
});

test('a control character is shown as text, and can be typed back as shown', async () => {
  expect(await asked(() => select('Q', ['a\x1b[2J']), 'a\\x1b[2J\n')).toMatchObject({
    result: 'a\x1b[2J',
    stderr: 'Q (a\\x1b[2J): \n',
  });
});

test('the end of input aborts', async () => {
  expect((await asked(() => select('Q', ['a'], { default: 'a' }), '')).error).toBeInstanceOf(Abort);
});

test('multiselect with nothing to choose from asks nothing', async () => {
  expect(await asked(() => multiselect('Q', []), '')).toMatchObject({ result: [], stderr: '' });
});

test.each([
  [() => select('Q', []), 'there is no choice'],
  [() => select('Q', 'ab'), 'must be an array'],
  [() => select('Q', [1, '1']), "two choices are called '1'"],
  [() => select('Q', ['a'], { default: 'b' }), 'the default is not one of the choices'],
  [() => multiselect('Q', ['a'], { default: 'a' }), 'default'],
  [() => select('Q', ['a'], { initial: 'a' }), 'initial'],
])("an author's mistake is named (%#)", async (ask, reason) => {
  const { error } = await asked(ask, 'a\n');
  expect(error).toBeInstanceOf(DefinitionError);
  expect(error.message).toContain(reason);
});
