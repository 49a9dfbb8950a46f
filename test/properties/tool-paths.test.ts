// A tool call touches no path outside those allowed, whatever the links and wherever the path stands.
import { command, types } from 'clovehitch';
import { callTool } from 'clovehitch/mcp';
import fc from 'fast-check';
import { execFileSync } from 'node:child_process';
import * as fs from 'node:fs';
import { dirname, join, resolve } from 'node:path';
import { folderWith } from '../support/files.js';
import { sink } from '../support/run.js';

/** So deep that no run of `..` leaves the temporary folder. */
const BASE = '1/2/3/4/5/6/7/8/9';
const LINKS = {
  in: 'sub/deep',
  out: '../outside',
  leak: '../outside/f',
  dangling: '../outside/new',
  twice: 'dangling',
  detour: 'none/../../outside/new',
  loop: 'loop',
  'sub/up': '..',
};

function world() {
  const top = folderWith({
    [`${BASE}/work/f`]: 'open',
    [`${BASE}/work/sub/deep/f`]: 'open',
    [`${BASE}/extra/f`]: 'open',
    [`${BASE}/f`]: 'private',
    [`${BASE}/outside/f`]: 'private',
    [`${BASE}/work2/f`]: 'private',
  });
  const [cwd, extra, outside] = ['work', 'extra', 'outside'].map((name) => join(top, BASE, name));
  for (const [name, to] of Object.entries(LINKS)) fs.symlinkSync(to, join(cwd, name));
  const listing = (folder: string): string[] =>
    fs.readdirSync(folder, { withFileTypes: true }).flatMap((entry) => {
      const path = join(folder, entry.name);
      if (path === cwd || path === extra) return [];
      return entry.isDirectory() ? [path, ...listing(path)] : `${path}: ${fs.readFileSync(path)}`;
    });
  return { cwd, extra, outside, rest: () => listing(top) };
}

const writeTo = (path: string) => {
  fs.mkdirSync(dirname(path), { recursive: true });
  fs.writeFileSync(path, 'open');
};

/** A type, and what a handler does with its value. */
const USES = [
  [types.file(), (file) => file.text()],
  [types.file('w'), (file) => file.write('open')],
  [types.file('w', { atomic: true, mkdir: true }), (file) => file.write('open')],
  [types.file('a', { lazy: false, mkdir: true }), () => undefined],
  [types.path(), (path, cwd) => fs.readFileSync(resolve(cwd, path), 'utf8')],
  [types.path(), (path, cwd) => writeTo(path.startsWith('/') ? path : `${cwd}/${path}`)],
  [types.path({ resolve: true }), writeTo],
] as const;

/** Where a path may stand: an option's declaration and config, its input, and the way to its value. */
const PLACES = [
  (type, path) => ['--x', { type }, path, (x) => x],
  (type, path) => ['--x', { type, multiple: true }, [path], (x) => x[0]],
  (type, path) => ['--x', { type, nargs: '+' }, JSON.stringify([path]), (x) => x[0]],
  (type, path) => ['--x', { type: types.list(type) }, [path], (x) => x[0]],
  (type, path) => ['--x', { type: types.tuple(types.int(), type) }, [1, path], (x) => x[1]],
  (type, path) => ['--x', { type: types.keyValue(type) }, `k=${path}`, (x) => x[1]],
  (type, path) => ['--x.*', { type }, { k: path }, (x) => x.k],
  (type, path) => [
    '--x',
    { type: types.custom({ name: 'own', parse: type.parse }) },
    path,
    (x) => x,
  ],
];

const NAMES = ['..', '..', '.', 'sub', 'up', 'none', 'work', 'work2', 'extra', 'outside'];
const plan = fc.record({
  use: fc.constantFrom(...USES),
  place: fc.constantFrom(...PLACES),
  start: fc.constantFrom('', '', '~/', 'absolute'),
  folders: fc.array(fc.constantFrom(...NAMES, 'in', 'in/../..', 'out'), { maxLength: 3 }),
  name: fc.constantFrom('f', 'f', 'f', 'new', ...Object.keys(LINKS)),
});

const tool = () => command('app', { effect: 'write' });

test('nothing outside is read, made or changed', async () => {
  const { cwd, extra, outside, rest } = world();
  const before = rest();
  const io = { cwd, allowPaths: ['.', extra], env: { HOME: outside }, stderr: sink() };
  const counts = { done: 0, refused: 0 };
  for (const { use, place, start, folders, name } of fc.sample(plan, { seed: 7, numRuns: 600 })) {
    const path = (start === 'absolute' ? `${cwd}/` : start) + [...folders, name].join('/');
    const [decl, config, x, valueIn] = place(use[0], path);
    const program = tool()
      .option(decl, config)
      .action((values) => use[1](valueIn(values.x), cwd));
    const answer = await callTool(program, 'app', { x }, io);
    expect([path, answer.result === 'private', rest()]).toEqual([path, false, before]);
    if (answer.ok) counts.done++;
    else if (answer.error.message.includes('--allow-path')) counts.refused++;
  }
  expect(Math.min(counts.done, counts.refused)).toBeGreaterThan(60);
});

describe('the allowed folders', () => {
  const { cwd, outside } = world();
  const reading = (config = {}) =>
    tool()
      .option('--cd', { callback: (to, ctx) => void (ctx.cwd = to) })
      .option('--x', { type: types.file(), ...config })
      .action(({ x }) => x.text());
  const outcome = async (input, io = {}, program = reading()) => {
    const { result, error } = await callTool(program, 'app', input, { cwd, env: {}, ...io });
    return result ?? error.problems[0].message;
  };
  const refused = expect.stringContaining('--allow-path DIR');

  test('are the working folder, unless that is the home folder or the root', async () => {
    expect(await outcome({ x: '../f' }, { allowPaths: ['..'] })).toBe('private');
    expect(await outcome({ x: 'sub/up/in/f' })).toBe('open');
    expect(await outcome({ x: 'f' }, { env: { HOME: cwd } })).toEqual(refused);
    expect(await outcome({ x: join(cwd, 'f') }, { cwd: '/' })).toEqual(refused);
    expect(await outcome({ x: 'f' }, { allowPaths: [] })).toEqual(refused);
  });

  test.each(['in/../../f', 'out/../f', 'none/../out/new', 'twice', 'detour', '../work2/f'])(
    'do not hold %s',
    async (x) => expect(await outcome({ x })).toEqual(refused),
  );

  test('do not follow ctx.cwd', async () => {
    expect(await outcome({ cd: outside, x: 'f' })).toEqual(refused);
  });

  test('give no hint of what is outside', async () => {
    expect(await outcome({ x: '../outside/none' })).toEqual(refused);
  });

  test("do not bind the user's own variables, or the program's defaults", async () => {
    const path = join(outside, 'f');
    expect(await outcome({}, { env: { X: path } }, reading({ envvar: 'X' }))).toBe('private');
    expect(await outcome({}, {}, reading({ default: path }))).toBe('private');
  });

  test('hold no pipe for a tool', async () => {
    execFileSync('mkfifo', [join(cwd, 'pipe')]);
    expect(await outcome({ x: 'pipe' })).toContain('a pipe or a device');
  });
});
