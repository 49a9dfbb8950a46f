import { DefinitionError, types } from 'clovehitch';
import * as fs from 'node:fs';
import { join } from 'node:path';
import { PassThrough } from 'node:stream';
import { createGzip, gunzipSync } from 'node:zlib';
import { folderWith } from '../../support/files.js';
import { app, help, refusal, run, values } from '../../support/run.js';

const read = (cwd, name) => fs.readFileSync(join(cwd, name), 'utf8');
const atomic = (mode: 'w' | 'a' = 'w', more = {}) => ({
  type: types.file(mode, { atomic: true, ...more }),
});
const writing = (config = atomic()) => app().argument('out', config);
const filter = (action) =>
  app().argument('from', { type: types.file() }).argument('to', atomic()).action(action);
const typed = (type) => app().option('--x', { type });

describe('atomic files', () => {
  test('a run that is cut short before its first write names the file', async () => {
    const aborter = new AbortController();
    const program = writing().action(() => aborter.abort());
    expect(await run(program, 'out', { cwd: folderWith(), signal: aborter.signal })).toMatchObject({
      exitCode: 1,
      stderr: "error: 'out' was left as it was\n",
    });
  });

  test('appends to one file land in the order written, by whichever name', async () => {
    const cwd = folderWith({ log: '0' });
    fs.symlinkSync('log', join(cwd, 'link'));
    const program = writing(atomic('a'))
      .argument('other', atomic('a'))
      .action(({ out, other }) => [out, other, out].forEach((to, n) => void to.write(`${n + 1}`)));
    await run(program, 'log link', { cwd });
    expect(read(cwd, 'log')).toBe('0123');
  });

  test('an append goes on after another to the same file is closed by hand', async () => {
    const cwd = folderWith({ log: '0' });
    const program = writing(atomic('a'))
      .argument('other', atomic('a'))
      .action(async ({ out, other }) => {
        await Promise.all([out.write('1'), other.write('2')]);
        await out.close();
        await other.write('3');
      });
    expect((await run(program, 'log log', { cwd })).exitCode).toBe(0);
    expect([fs.readdirSync(cwd), read(cwd, 'log')]).toEqual([['log'], '0123']);
  });

  test.each([
    ['the run ends', () => undefined],
    ['it is closed by hand', (to) => to.close()],
  ])('a pipe that nobody awaits arrives before %s', async (_, then) => {
    const text = 'knot '.repeat(100_000);
    const cwd = folderWith({ f: text });
    const program = filter(({ from, to }) => {
      const sink = to.stream();
      from.stream().pipe(createGzip()).pipe(sink);
      return then(to);
    });
    expect((await run(program, 'f f', { cwd })).exitCode).toBe(0);
    expect(gunzipSync(fs.readFileSync(join(cwd, 'f'))).toString()).toBe(text);
  });

  test('a file that fails behind a transform fails the run', async () => {
    const cwd = folderWith({ a: 'new', b: 'old' });
    const program = filter(({ from, to }) => {
      fs.rmSync(from.path);
      from.stream().pipe(createGzip()).pipe(to.stream());
    });
    const { exitCode, stderr } = await run(program, 'a b', { cwd });
    expect([exitCode, fs.readdirSync(cwd), read(cwd, 'b')]).toEqual([1, ['b'], 'old']);
    expect(stderr).toMatch(/^error: could not use a: ENOENT.*\n$/);
  });

  test('an abort ends the wait for a pipe', async () => {
    const cwd = folderWith({ out: 'old' });
    const aborter = new AbortController();
    const program = writing().action(({ out }) => {
      new PassThrough().pipe(out.stream());
      setTimeout(() => aborter.abort(), 5);
    });
    const { stderr } = await run(program, 'out', { cwd, signal: aborter.signal });
    expect([stderr, read(cwd, 'out')]).toEqual(["error: 'out' was left as it was\n", 'old']);
  });

  (process.getuid?.() === 0 ? test : test.skip)('root keeps the owner', async () => {
    const cwd = folderWith({ out: 'old' });
    fs.chownSync(join(cwd, 'out'), 1234, 4321);
    const program = writing().action(({ out }) => out.write('new'));
    await run(program, 'out', { cwd });
    expect(fs.statSync(join(cwd, 'out'))).toMatchObject({ uid: 1234, gid: 4321, size: 3 });
  });

  test('another hard link keeps the old content', async () => {
    const cwd = folderWith({ out: 'old' });
    fs.linkSync(join(cwd, 'out'), join(cwd, 'twin'));
    const program = writing().action(({ out }) => out.write('new'));
    await run(program, 'out', { cwd });
    expect([read(cwd, 'out'), read(cwd, 'twin')]).toEqual(['new', 'old']);
  });
});

describe('lazy: false and mkdir', () => {
  test('the file is opened only once the whole line is good', async () => {
    const cwd = folderWith({ out: 'old' });
    const program = writing({ type: types.file('w', { lazy: false }) }).action(() => undefined);
    await run(program, 'out --nope', { cwd });
    await values(program, 'out', { cwd });
    expect(read(cwd, 'out')).toBe('old');
    await run(program, 'out', { cwd });
    expect(read(cwd, 'out')).toBe('');
  });

  test.each([
    ['b\n', ['old', '']],
    ['\n', ['', 'old']],
  ])('only the file that the answer %j stands for is opened', async (input, contents) => {
    const cwd = folderWith({ a: 'old', b: 'old' });
    const type = types.file('w', { lazy: false });
    await run(app().option('--out', { type, prompt: true, default: 'a' }), '', { cwd, input });
    expect([read(cwd, 'a'), read(cwd, 'b')]).toEqual(contents);
  });

  test('folders are made on opening, and those of a failed atomic file are removed', async () => {
    const cwd = folderWith({ file: '' });
    const program = writing(atomic('w', { mkdir: true }))
      .flag('--fail')
      .action(async ({ out, fail }, ctx) => out.write('new').then(() => ctx.exit(Number(fail))));
    await run(program, 'a/b/out --fail', { cwd });
    expect(fs.readdirSync(cwd)).toEqual(['file']);
    await run(program, 'a/b/out', { cwd });
    expect(read(cwd, 'a/b/out')).toBe('new');
    expect(await refusal(program, 'file/a/out', { cwd })).toContain('its directory');
  });

  test.each([{ lazy: false }, { mkdir: true }])('%j is not for a reader', (config) => {
    expect(() => types.file('r' as 'w', config)).toThrow(DefinitionError);
  });
});

describe('text', () => {
  const textOf = (bytes, encoding?) =>
    run(
      app()
        .argument('from', { type: types.file() })
        .action(({ from }) => from.text(encoding)),
      'old.txt',
      { cwd: folderWith({ 'old.txt': bytes }) },
    );
  const utf16 = () => Buffer.from('\uFEFFcafé\r\n', 'utf16le');
  const latin1 = Buffer.from('café', 'latin1');

  test.each([
    [utf16(), undefined, 'café\r\n'],
    [utf16().swap16(), undefined, 'café\r\n'],
    [utf16(), 'utf16le', 'café\r\n'],
    [Buffer.from('a\0b'), undefined, 'a\0b'],
    [latin1, 'latin1', 'café'],
    [latin1, 'utf8', 'caf\uFFFD'],
    [Buffer.from([0x82, 0xa0]), 'shift_jis', 'あ'],
  ])('is decoded (%#)', async (bytes, encoding, text) => {
    expect((await textOf(bytes, encoding)).result).toBe(text);
  });

  test.each([latin1, Buffer.from([0xff, 0xfe, 0, 0, 97, 0, 0, 0])])(
    'is refused in an encoding that it would spoil (%#)',
    async (bytes) => {
      expect((await textOf(bytes)).stderr).toMatch(
        /^error: could not use old.txt: it is not UTF-8/,
      );
    },
  );
});

describe('a path means what it does to the system', () => {
  function linked() {
    const cwd = folderWith({ out: 'outer', 'a/b/f': '', 'a/only': 'inner' });
    fs.symlinkSync('a/b', join(cwd, 'link'));
    return cwd;
  }

  test.each([true, false])('link/../out, with atomic %s', async (atomic) => {
    const cwd = linked();
    const program = writing({ type: types.file('w', { atomic }) }).action(({ out }) =>
      out.write('new'),
    );
    await run(program, 'link/../out', { cwd });
    await run(program, '~/link/../home', { cwd, env: { HOME: cwd } });
    expect(['out', 'a/out', 'a/home'].map((name) => read(cwd, name))).toEqual([
      'outer',
      'new',
      'new',
    ]);
  });

  test('for path too', async () => {
    const cwd = linked();
    const valueOf = async (config, text) =>
      (await values(typed(types.path(config)), ['--x', text], { cwd })).x;
    expect(await valueOf({ exists: true }, 'link/../only')).toBe('link/../only');
    expect(await valueOf({ resolve: true }, 'link/../new')).toBe(join(cwd, 'a/new'));
    expect(await valueOf({ resolve: true }, 'none/../new/')).toBe(join(cwd, 'new'));
    expect(await valueOf({ allowDash: true, exists: true, resolve: true }, '-')).toBe('-');
  });

  test.each([
    [types.file('w'), 'newdir/', 'it is a directory'],
    [types.file('w', { mkdir: true }), 'newdir/.', 'it is a directory'],
    [types.file('w'), 'out/', 'it is a file'],
    [types.file('w'), 'none/../out', 'its directory does not exist'],
    [types.file(), 'link/../out', 'no such file'],
    [types.path({ file: true }), 'newdir/', 'it is a directory'],
    [types.path({ exists: true }), 'out/', 'it is a file'],
    [types.path({ exists: true }), 'link/../out', 'no such file'],
    [types.path({ exists: true }), '-', 'no such file'],
    [types.path({ absent: true }), 'out', 'already exists'],
    [types.path({ absent: true }), 'dangling', 'already exists'],
    [types.path({ executable: true }), 'out', 'no permission to run'],
  ])('and is refused where that is wrong (%#)', async (type, text, reason) => {
    const cwd = linked();
    fs.symlinkSync('nowhere', join(cwd, 'dangling'));
    expect(await refusal(typed(type), ['--x', text], { cwd })).toContain(reason);
  });

  test('absent is shown in help, and cannot go with exists', async () => {
    expect(await help(typed(types.path({ absent: true })))).toContain('[must not exist]');
    expect(() => types.path({ absent: true, exists: true })).toThrow(DefinitionError);
  });
});
