// Handlers that return while their listeners are still reading a file.
import { types } from 'clovehitch';
import * as fs from 'node:fs';
import { join } from 'node:path';
import { createInterface } from 'node:readline';
import { PassThrough, Writable } from 'node:stream';
import { createGunzip, createGzip } from 'node:zlib';
import { folderWith } from '../../support/files.js';
import { app, run, sink } from '../../support/run.js';

const TEXT = 'a knot\n'.repeat(30_000);
const read = (cwd, name) => fs.readFileSync(join(cwd, name), 'utf8');
const filter = (action, atomic = true) =>
  app()
    .argument('from', { type: types.file() })
    .argument('to', { type: types.file('w', { atomic }) })
    .action(({ from, to }) => void action(from, to));
const copy = (source, out) => source.on('data', (data) => out.write(data));

const WAYS = {
  data: (from, to) => copy(from.stream(), to.stream()),
  'data, opening the output late': (from, to) => copy(from.stream(), to),
  readline(from, to) {
    const out = to.stream();
    createInterface({ input: from.stream() }).on('line', (line) => out.write(`${line}\n`));
  },
  readable(from, to) {
    const [source, out] = [from.stream(), to.stream()];
    source.on('readable', () => {
      for (let data; (data = source.read());) out.write(data);
    });
  },
  'all at the end'(from, to) {
    const chunks: Buffer[] = [];
    from.stream().on('data', (data) => chunks.push(data));
    from.stream().on('end', () => to.write(Buffer.concat(chunks)));
  },
  'with pauses'(from, to) {
    const source = copy(from.stream(), to.stream());
    source.on('data', () => (source.pause(), setTimeout(() => source.resume(), 15)));
  },
  'behind transforms': (from, to) =>
    copy(from.stream().pipe(createGzip()).pipe(createGunzip()), to.stream()),
  'through a writable'(from, to) {
    const out = to.stream();
    from.stream().pipe(new Writable({ write: (data, _, done) => out.write(data, done) }));
  },
  text(from, to) {
    const out = to.stream();
    void from.text().then((text) => out.write(text));
  },
};

test.each(Object.entries(WAYS))('all of it is written: %s', async (_, action) => {
  for (const [to, atomic] of [
    ['a', true],
    ['b', true],
    ['b', false],
  ] as const) {
    const cwd = folderWith({ a: TEXT, b: 'old' });
    const { exitCode, stderr } = await run(filter(action, atomic), ['a', to], { cwd });
    expect([exitCode, stderr, read(cwd, to).length]).toEqual([0, '', TEXT.length]);
  }
});

test('stdin is waited for while an output is open', async () => {
  const stdin = new PassThrough();
  const stdout = sink();
  const action = (from, to) => {
    WAYS.data(from, to);
    setTimeout(() => stdin.end('late'), 20);
  };
  const cwd = folderWith();
  await filter(action).run(['-', 'b'], { cwd, stdin, stdout });
  expect([read(cwd, 'b'), stdin.listenerCount('data')]).toEqual(['late', 1]);
});

test.each([
  ['the file', (from) => (fs.rmSync(from.path), from.stream())],
  ['a transform', (from) => from.stream().pipe(createGunzip())],
])('an error in %s keeps the old file', async (_, open) => {
  const cwd = folderWith({ a: TEXT, b: 'old' });
  const program = filter((from, to) => copy(open(from), to.stream()));
  const { exitCode, stderr } = await run(program, 'a b', { cwd });
  expect([exitCode, read(cwd, 'b')]).toEqual([1, 'old']);
  expect(stderr).toMatch(/^error: could not use a: .*\n$/);
});

test('a reader that stalls in a busy process keeps the old file', async () => {
  const cwd = folderWith({ a: TEXT });
  const program = filter((from, to) => {
    const source = copy(from.stream(), to.stream());
    source.on('data', () => {
      source.pause();
      jest.spyOn(performance, 'now').mockReturnValue(performance.now() + 60_000);
    });
  });
  const { exitCode } = await run(program, 'a a', { cwd }).finally(() => jest.restoreAllMocks());
  expect([exitCode, read(cwd, 'a').length]).toEqual([1, TEXT.length]);
});

describe('the run still ends', () => {
  afterEach(() => void (process.exitCode = undefined));
  const ignore = () => undefined;

  test.each([
    ['never read', (source) => source],
    ['left paused', (source) => source.on('data', ignore).pause()],
    ['with no listener left', (source) => source.once('data', ignore)],
    ['destroyed', (source) => source.on('data', () => source.destroy())],
    ['pulled once', (source) => source.on('readable', ignore)],
    ['piped to a transform that nobody reads', (source) => source.pipe(new PassThrough())],
    ['unpiped', (source) => source.unpipe(source.pipe(new PassThrough()).on('data', ignore))],
    [
      'closed by readline',
      (input) => {
        const lines = createInterface({ input }).on('line', () => lines.close());
      },
    ],
  ])('with a reader that is %s', async (_, use) => {
    for (const from of ['a', '-']) {
      const cwd = folderWith({ a: TEXT });
      const stdin = new PassThrough();
      stdin.write(TEXT);
      stdin.write(TEXT);
      const program = filter((from, to) => (use(from.stream()), to.write('new')));
      await program.run([from, 'b'], { cwd, stdin });
      expect(read(cwd, 'b')).toBe('new');
    }
  });

  test.each([
    ['no output is open', () => undefined, 'old'],
    ['the output is closed', (to) => (to.write('new'), to.close()), 'new'],
    ['the handler throws', (to) => (to.write('new'), JSON.parse('')), 'old'],
    ['it sets an exit code', (to) => (to.write('new'), (process.exitCode = 3)), 'old'],
    ['it is aborted', (to, abort) => (to.write('new'), setTimeout(abort, 20)), 'old'],
  ])('with stdin that never ends, if %s', async (_, then, content) => {
    const cwd = folderWith({ b: 'old' });
    const aborter = new AbortController();
    const program = filter((from, to) => {
      from.stream().on('data', ignore);
      then(to, () => aborter.abort());
    });
    const io = { cwd, stdin: new PassThrough(), signal: aborter.signal };
    await program.run(['-', 'b'], io).catch(ignore);
    expect(read(cwd, 'b')).toBe(content);
  });
});
