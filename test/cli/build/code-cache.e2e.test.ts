// The code cache of a built program. Whatever is wrong with it may change nothing but the time.
import {
  chmodSync,
  chownSync,
  cpSync,
  existsSync,
  mkdirSync,
  readdirSync,
  readFileSync,
  rmSync,
  statSync,
  symlinkSync,
  utimesSync,
  writeFileSync,
} from 'node:fs';
import { dirname, join } from 'node:path';
import { built, cacheFolderIn, cachesIn } from '../../support/built.js';
import { folderWith, writeFiles } from '../../support/files.js';
import { sh } from '../../support/process.js';

const program = (word: string) => `
  import { command } from 'clovehitch';
  command('app').argument('name').flag('--loud').action(({ name }) => console.log('${word}', name)).main();`;

/** Preloaded, to tell on stderr what V8 was given and what it made of it. */
const SPY = `
  const vm = require('node:vm');
  vm.Script = class extends vm.Script {
    constructor(source, options) {
      super(source, options);
      console.error(!options.cachedData ? 'cold' : this.cachedDataRejected ? 'rejected' : 'warm');
    }
  };
  if (process.env.VERSION) Object.defineProperty(process, 'version', { value: process.env.VERSION });`;

let app: ReturnType<typeof built>;
let home: string;
beforeAll(() => {
  app = built({ 'app.ts': program('hello') });
  writeFiles(app.folder, { 'spy.cjs': SPY });
});
beforeEach(() => {
  home = folderWith();
});

/** Runs the program, checks its result, and says how it started. */
function start({
  env = {},
  before = '',
  folder = app.folder,
  flags = '',
  word = 'hello',
} = {}): string {
  const line = `${before} node ${flags} -r "${app.folder}/spy.cjs" app.cjs Ada`;
  const { status, stdout, stderr } = sh(folder, line, { HOME: home, ...env });
  expect([status, stdout]).toEqual([0, `${word} Ada\n`]);
  return stderr.trim();
}

function firstCache(): string {
  expect(start()).toBe('cold');
  return cachesIn(home)[0];
}

function copyOfApp(): string {
  const folder = folderWith();
  cpSync(app.folder, folder, { recursive: true });
  return folder;
}

test('the first run makes a private cache, which the second uses and leaves alone', () => {
  const cache = firstCache();
  const before = statSync(cache);
  expect([before.mode & 0o777, statSync(dirname(cache)).mode & 0o777]).toEqual([0o600, 0o700]);
  expect(start()).toBe('warm');
  expect(statSync(cache).ino).toBe(before.ino);
});

test.each(['--help', '--bad'])('a cache that %s began grows with an ordinary run', (first) => {
  app.run(first, { HOME: home });
  const [cache] = cachesIn(home);
  const { size } = statSync(cache);
  expect(start()).toBe('warm');
  expect(statSync(cache).size).toBeGreaterThan(size);
});

test('after an ordinary run, the cache is saved again only once it is a day old', () => {
  const cache = firstCache();
  const first = readFileSync(cache);
  app.run('--help', { HOME: home });
  app.run('Bob --loud', { HOME: home });
  expect(readFileSync(cache).equals(first)).toBe(true);
  const twoDaysAgo = Date.now() / 1000 - 2 * 86_400;
  utimesSync(cache, twoDaysAgo, twoDaysAgo);
  app.run('--help', { HOME: home });
  expect(statSync(cache).size).toBeGreaterThan(first.length);
});

describe('is not given to V8, and is made again, if it', () => {
  const flipped = (at: (length: number) => number) => (bytes: Buffer) => {
    bytes[Math.floor(at(bytes.length))] ^= 0x10;
    return bytes;
  };
  test.each([
    ['is empty', () => Buffer.alloc(0)],
    ['is cut short', (bytes: Buffer) => bytes.subarray(0, -1)],
    ['is all zeros', (bytes: Buffer) => bytes.fill(0)],
    ['has grown', (bytes: Buffer) => Buffer.concat([bytes, Buffer.alloc(8)])],
    ['has a flipped first byte', flipped(() => 0)],
    ['has a flipped byte a quarter of the way in', flipped((length) => length / 4)],
    ['has lost all but its first page', (bytes: Buffer) => bytes.fill(0, 4096)],
    ['has a flipped byte in the middle', flipped((length) => length / 2)],
    ['has a flipped last byte', flipped((length) => length - 1)],
  ])('%s', (_, damage) => {
    const cache = firstCache();
    writeFileSync(cache, damage(readFileSync(cache)));
    expect([start(), start()]).toEqual(['cold', 'warm']);
  });

  test('is of a bundle that has since been edited, to the same length', () => {
    const folder = copyOfApp();
    start({ folder });
    const bundle = join(folder, 'app.bundle.js');
    writeFileSync(bundle, readFileSync(bundle, 'utf8').replace('"hello"', '"howdy"'));
    expect([start({ folder, word: 'howdy' }), start({ folder, word: 'howdy' })]).toEqual([
      'cold',
      'warm',
    ]);
  });

  test('is of an earlier build, whose cache then goes', () => {
    const { folder, project, build } = built({ 'app.ts': program('hello') });
    start({ folder });
    const earlier = readFileSync(cachesIn(home)[0]);
    writeFiles(project, { 'app.ts': program('howdy') });
    build();
    expect(start({ folder, word: 'howdy' })).toBe('cold');
    expect(cachesIn(home)).toHaveLength(1);
    writeFileSync(cachesIn(home)[0], earlier);
    expect(start({ folder, word: 'howdy' })).toBe('cold');
  });

  test('is of another version of Node', () => {
    expect(start({ env: { VERSION: 'v99.0.0' } })).toBe('cold');
    const [theirs] = cachesIn(home);
    expect(start()).toBe('cold');
    cpSync(theirs, cachesIn(home).find((path) => path !== theirs) ?? '');
    expect([start(), start()]).toEqual(['cold', 'warm']);
  });

  test.each([0o620, 0o602])('can be written by others, with mode %d', (mode) => {
    chmodSync(firstCache(), mode);
    expect([start(), start()]).toEqual(['cold', 'warm']);
  });

  (process.getuid?.() === 0 ? test : test.skip)('belongs to another user', () => {
    chownSync(firstCache(), 1, 1);
    expect([start(), start()]).toEqual(['cold', 'warm']);
  });

  test('is a link, or a pipe', () => {
    const cache = firstCache();
    cpSync(cache, join(home, 'elsewhere'));
    rmSync(cache);
    symlinkSync(join(home, 'elsewhere'), cache);
    expect(start()).toBe('cold');
    sh(home, `rm "${cache}" && mkfifo "${cache}"`);
    expect([start(), start()]).toEqual(['cold', 'warm']);
  });
});

test('one that V8 rejects, for its flags, is replaced', () => {
  firstCache();
  const flags = '--no-opt';
  expect([start({ flags }), start({ flags })]).toEqual(['rejected', 'warm']);
});

test.each([
  ['its folder', 0o770, (cache: string) => dirname(cache)],
  ['its folder', 0o777, (cache: string) => dirname(cache)],
  ['the folder above', 0o777, (cache: string) => dirname(dirname(cache))],
])('is neither read nor written where others can write %s (%d)', (_, mode, folderOf) => {
  const cache = firstCache();
  chmodSync(folderOf(cache), mode);
  expect(start()).toBe('cold');
  rmSync(cache);
  start();
  expect(cachesIn(home)).toEqual([]);
});

test('with no home folder, or none that can be used, there is no cache', () => {
  writeFiles(home, { file: '' });
  const settings = ['', 'relative', `${home}/absent`, `${home}/file`].map((path) => `HOME=${path}`);
  for (const before of ['env -u HOME', ...settings]) {
    expect([start({ before }), start({ before })]).toEqual(['cold', 'cold']);
  }
  expect(readdirSync(home)).toEqual(['file']);
  expect(existsSync(join(app.folder, 'relative'))).toBe(false);
});

test('a folder that cannot be made, as in /proc, costs only time', () => {
  expect(start({ env: { XDG_CACHE_HOME: '/proc/x' } })).toBe('cold');
});

test('a cache that cannot be saved leaves nothing behind', () => {
  const result = sh(app.folder, 'ulimit -f 8; ./app.cjs Ada', { HOME: home });
  expect(result).toEqual({ status: 0, stdout: 'hello Ada\n', stderr: '' });
  expect(cachesIn(home)).toEqual([]);
});

test('XDG_CACHE_HOME moves it, and NODE_DISABLE_COMPILE_CACHE turns it off', () => {
  const off = { NODE_DISABLE_COMPILE_CACHE: '1' };
  start({ env: off });
  expect(readdirSync(home)).toEqual([]);
  const env = { XDG_CACHE_HOME: join(home, 'moved') };
  expect([start({ env }), start({ env }), start({ env: { ...env, ...off } })]).toEqual([
    'cold',
    'warm',
    'cold',
  ]);
  expect(readdirSync(home)).toEqual(['moved']);
});

test('saving removes any cache that is a month old, and nothing else', () => {
  mkdirSync(cacheFolderIn(home), { recursive: true, mode: 0o700 });
  const folder = writeFiles(cacheFolderIn(home), {
    'old.bundle.js-1': '',
    'recent.bundle.js-1': '',
    stray: '',
  });
  for (const name of ['old.bundle.js-1', 'stray']) utimesSync(join(folder, name), 0, 0);
  start();
  expect(readdirSync(folder)).toEqual([
    expect.stringMatching(/^app/),
    'recent.bundle.js-1',
    'stray',
  ]);
});

test('twenty first runs at once all succeed, and leave one sound cache', () => {
  const line = 'for n in {1..20}; do (./app.cjs Ada || echo failed) & done; wait';
  expect(sh(app.folder, line, { HOME: home })).toMatchObject({
    stdout: 'hello Ada\n'.repeat(20),
    stderr: '',
  });
  expect(cachesIn(home)).toHaveLength(1);
  expect(start()).toBe('warm');
});
