import { command, DefinitionError, echo, returns, style } from 'clovehitch';
import { callTool } from 'clovehitch/mcp';
import { table } from 'clovehitch/terminal';
import { app, run } from '../../support/run.js';
import { onTerminal } from './screen.js';

const piped = async (rows, columns?, io = {}) =>
  (
    await run(
      app().action(() => echo(table(rows, columns))),
      '',
      io,
    )
  ).stdout
    .split('\n')
    .slice(0, -1);

const shown = (rows, width: number, columns?) =>
  onTerminal(() => echo(table(rows, columns)), { width });

const ROPES = [
  { name: 'Eight plait nylon', openCount: 1200, use: 'mooring and anchoring' },
  { name: 'Jute', openCount: 3, use: 'garden' },
];

test('headings are the keys in capitals, and numbers stand to the right', async () => {
  expect(await piped(ROPES)).toEqual([
    'NAME               OPEN COUNT  USE',
    'Eight plait nylon        1200  mooring and anchoring',
    'Jute                        3  garden',
  ]);
});

test('columns pick, order, name and format the keys', async () => {
  const format = (count, { name }) => `${count} ${name[0]}`;
  expect(await piped(ROPES, [{ key: 'openCount', heading: 'N', format }, 'name'])).toEqual([
    '     N  NAME',
    '1200 E  Eight plait nylon',
    '   3 J  Jute',
  ]);
});

test('any iterable will do, with keys that some rows lack, and values of any kind', async () => {
  const rows = new Set([
    { size: 10n, tags: ['a', 'b'] },
    { size: null, due_date: new Date('2024-03-31'), ok: false },
  ]);
  expect(await piped(rows)).toEqual([
    'SIZE  TAGS  DUE DATE    OK',
    '  10  a, b',
    '            2024-03-31  false',
  ]);
});

test('with no rows, only the headings that were asked for are left', () => {
  expect([table([]), table<{ id: number }>([], ['id'])]).toEqual([
    '',
    expect.stringContaining('ID'),
  ]);
});

test('wide characters and colours are measured in cells', async () => {
  const rows = ['日本語', '👩‍👩‍👧', style.red('e\u0301')].map((a) => ({ a, b: '|' }));
  expect(await piped(rows)).toEqual(['A       B', '日本語  |', '👩‍👩‍👧      |', 'e\u0301       |']);
});

test('no cell or heading can move the cursor, and a colour ends with its cell', async () => {
  const hostile = 'a\x1b[2J\r\n\t\b\x9bH\u202e\x1b]0;x\x07';
  const { output } = await shown([{ [hostile]: hostile, b: '\x1b[8mhide', c: 'seen' }], 200);
  // eslint-disable-next-line no-control-regex -- colours, and then any other control character
  expect(output.replace(/\x1b\[\d+m/g, '').match(/[\x00-\x1f\x7f-\x9f\u202e]/g)).toEqual([
    '\n',
    '\n',
  ]);
  expect(output).toContain('hide\x1b[0m  seen');
});

test('only on a terminal are the widest columns cut, and never a number', async () => {
  expect((await shown(ROPES, 36)).screen.map((line) => line.trimEnd())).toEqual([
    'NAME         OPEN COUNT  USE',
    'Eight plai…        1200  mooring an…',
    'Jute                  3  garden',
  ]);
  expect((await shown(ROPES, 1)).screen[1]).toBe('Ei…  1200  mo…');
  expect((await shown([{ a: style.red('日本語日本語') }], 6)).screen[1]).toBe('日本…');
  expect((await piped(ROPES, undefined, { width: 20 }))[1]).toContain('anchoring');
});

test('it is the text of a result: --json and a tool call get the rows', async () => {
  const program = command('app', { effect: 'read' })
    .use(returns({ text: (rows: object[]) => table(rows) }))
    .action(() => [{ id: 1 }]);
  expect((await run(program, '')).stdout).toBe('ID\n 1\n');
  expect((await run(program, '--json')).stdout).toBe('[{"id":1}]\n');
  expect(await callTool(program, 'app', {})).toMatchObject({ result: [{ id: 1 }] });
});

test('a table is data, so a secret in it is not masked', async () => {
  const program = app()
    .option('--key', { secret: true })
    .action((row) => echo(table([row])));
  expect((await run(program, '--key swordfish')).stdout).toBe('KEY\nswordfish\n');
});

test('of 100,000 rows, each is formatted once', () => {
  let calls = 0;
  const rows = Array.from({ length: 100_000 }, (_, id) => ({ id, name: `row ${id}` }));
  const lines = table(rows, ['id', { key: 'name', format: (name) => (calls++, name) }]).split('\n');
  expect([lines.length, lines.at(-1), calls]).toEqual([100_001, '99999  row 99999', 100_000]);
});

test.each([
  [undefined, undefined],
  [['a'], undefined],
  [ROPES, 'name'],
  [ROPES, [{ key: 'name', title: 'N' }]],
  [ROPES, [7]],
])('a call that makes no sense is refused (%#)', (rows, columns) => {
  expect(() => table(rows as never, columns as never)).toThrow(DefinitionError);
});

test('an error and a map show what they hold, and a missing key is empty whatever its name', () => {
  const rows: object[] = [{ why: new Error('frayed') }, { why: new Map([['a', 1]]), valueOf: 'x' }];
  expect(table(rows)).toBe('WHY      VALUE OF\nfrayed\n{"a":1}  x');
});
