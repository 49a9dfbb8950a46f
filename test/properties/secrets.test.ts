// No output holds a secret, whatever characters it has and wherever it was put.
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import {
  BadParameter,
  CliError,
  command,
  group,
  mutuallyExclusive,
  option,
  returns,
  types,
} from 'clovehitch';
import { configOption, showConfigOption } from 'clovehitch/config';
import { describeCommand, toConfigSchema, toMan, toMarkdown } from 'clovehitch/docs';
import { callTool, listTools } from 'clovehitch/mcp';
import { log, prompt, spinner, verbosityOption } from 'clovehitch/terminal';
import fc from 'fast-check';
import * as z from 'zod';
import { folderWith } from '../support/files.js';
import { app, refusal, run, sink } from '../support/run.js';

const SEED = Number(process.env.SEED ?? 5);
const SCALE = Number(process.env.SCALE ?? 1);
const cwd = folderWith();

// However it is escaped or split, a secret that gets out shows one of its markers.
const MARKERS = /Zq7t|Xk9w/;
const awkward = fc.string({
  unit: fc.constantFrom(...'\\\n\t\r\'"`$%&:=,# {}[]*é漢\x1b\x07\x85\u2028a1'),
  maxLength: 6,
});
const secret = fc.oneof(
  {
    weight: 6,
    arbitrary: fc
      .tuple(awkward, awkward, awkward)
      .map(([a, b, c]) => `${a}Zq7tulip${b}Xk9wren${c}`),
  },
  fc.constant(`Zq7t${'long '.repeat(30)}Xk9w`),
  fc.constant('postgres://user:Zq7t%40Xk9w@localhost/db'),
);

/** Ways for a program to fail with the secret in hand. */
const FAILURES = {
  none: () => undefined,
  cli: (value) => new CliError(`cannot use ${value}`),
  json: (value) => new CliError(`sent ${JSON.stringify({ value })}`),
  field: (value) => Object.assign(new Error('401'), { request: { headers: { value } } }),
  cause: (value) => new Error('failed', { cause: new Error(`bad ${value}`) }),
  query: (value) =>
    new Error(`GET /?${new URLSearchParams({ value })} ${encodeURIComponent(value)}`),
  url: (value) =>
    Object.assign(new Error('refused'), { url: URL.canParse(value) && new URL(value).password }),
  bad: (value) => new BadParameter(`${value} has expired`),
  text: (value) => value,
  glued: (value) => new CliError(`mysql -p${value}x`),
  wrapped: (value) => new CliError('failed', { cause: new Error(`bad ${value}`) }),
  logged(value) {
    log.debug('sending', { value });
    log.warn(`${value} is weak`);
  },
};

const design = fc.record({
  routing: fc.constantFrom('plain', 'chain', 'default', 'unnamed'),
  isGlobal: fc.boolean(),
  failure: fc.constantFrom(...Object.keys(FAILURES)),
  where: fc.constantFrom('type', 'callback', 'middleware', 'handler', 'onClose'),
});

function build({ routing, isGlobal, failure, where }) {
  const failIn = (place, value) => {
    const error = place === where && value !== undefined ? FAILURES[failure](value) : undefined;
    if (error !== undefined) throw error;
    return value;
  };
  const token = mutuallyExclusive(
    option('-t, --token', {
      secret: true,
      global: isGlobal,
      envvar: 'TOKEN',
      prompt: true,
      type: (text) => failIn('type', text),
      callback: (value) => failIn('callback', value),
    }).flag('--anonymous', { global: isGlobal }),
  );
  const push = command('push', { effect: 'write' })
    .use(token)
    .option('--count', { type: types.int() })
    .option('--note')
    .use(returns({}))
    .around((values, _, next) => (failIn('middleware', values.token), next()))
    .action(async (values, ctx) => {
      ctx.onClose(() => failIn('onClose', values.token));
      await spinner(`sending ${values.token}`, () => void failIn('handler', values.token));
    });
  const root = group('app', {
    chain: routing === 'chain',
    defaultCommand: { default: 'push', unnamed: push }[routing],
    commands: [command('pull'), ...(routing === 'unnamed' ? [] : [push])],
  })
    .use(configOption('--config', { unknownKeys: 'warn' }))
    .use(verbosityOption())
    .use(showConfigOption());
  return isGlobal ? root.use(token) : root;
}

/** S stands for the secret, and _ for a space within a word. Most of these lines are wrong. */
const LINES = [
  'push --token S',
  'push --token=S --json',
  'push -tS',
  'push -t S --anonymous',
  'push --token S --nope',
  'push --token S --count x',
  'push --token S --count S',
  'push --token= S',
  'push token=S',
  'push --tokn S',
  'push --tokn=S',
  'push --tokenS',
  'push -T S',
  '--token S push',
  'pull --token S',
  'pull --token=S push',
  'psh --token S',
  'push --token S --show-config',
  'push --token S --note S --show-config',
  'push --token S --token S extra',
  'push --token S --verbose',
  'push --token S --verbose --json',
  'push -- --token S',
  'push --verbose_--token_S',
];

const FILES = {
  'a.json': (text, table) => JSON.stringify(table ? { push: { token: text } } : { token: text }),
  'b.json': (text) => `{ "token": ${JSON.stringify(text)} "other": 1 }`,
  'c.json': (text) => JSON.stringify({ token: [text], tokn: text }),
  'a.yaml': (text) => `{token:${text}}`,
  'b.yaml': (text) => `token:${text}\nother: 1`,
  'a.toml': (text) => `token = ${text}`,
};

function expectHidden(output: string, about: unknown) {
  expect([about, MARKERS.test(output) && output]).toEqual([about, false]);
}

test('on the line', async () => {
  const property = fc.asyncProperty(design, secret, async (chosen, text) => {
    for (const line of LINES) {
      const words = line
        .split(' ')
        .filter((word) => word !== 'push' || chosen.routing !== 'unnamed');
      const { stdout, stderr } = await run(
        build(chosen),
        words.map((word) => word.replaceAll('_', ' ').replace('S', () => text)),
      );
      expectHidden(stdout + stderr, line);
    }
  });
  await fc.assert(property, { seed: SEED, numRuns: 40 * SCALE });
});

test('in a variable, a file or an answer, and in a tool call', async () => {
  const extra = fc.constantFrom([], ['--json'], ['--show-config'], ['--nope'], ['--help']);
  const property = fc.asyncProperty(design, secret, extra, async (chosen, text, more) => {
    const program = build(chosen);
    const argv = [...(chosen.routing === 'unnamed' ? [] : ['push']), ...more];
    const printed = async (words, io) => {
      const { stdout, stderr } = await run(program, words, { cwd, ...io });
      return stdout + stderr;
    };
    expectHidden(await printed(argv, { env: { TOKEN: text } }), 'variable');
    if (!/[\r\n]/.test(text)) expectHidden(await printed(argv, { input: `${text}\n` }), 'answer');
    for (const [name, write] of Object.entries(FILES)) {
      // Unquoted, the rest of such a secret would be other keys and values.
      if (!name.endsWith('json') && /[\r\n,]/.test(text)) continue;
      writeFileSync(join(cwd, name), write(text, !chosen.isGlobal && chosen.routing !== 'unnamed'));
      expectHidden(await printed(['--config', name, ...argv], {}), name);
    }
    const [stderr, tools] = [sink(), await listTools(program)];
    const called = await callTool(program, tools[0].name, {}, { env: { TOKEN: text }, stderr });
    const refused = await callTool(program, tools[0].name, { token: text }, { env: {}, stderr });
    expectHidden(JSON.stringify([tools, called, refused]) + stderr.text, 'tool');
  });
  await fc.assert(property, { seed: SEED, numRuns: 60 * SCALE });
});

test('the password of a URL, though nothing is marked secret', async () => {
  const password = fc.stringMatching(/^[\w%:@!$&*+=.~-]{0,4}$/).map((part) => `Zq7t${part}Xk9w`);
  const lines = ['--db U', '--db=U --json', '--db U --show-config', '--db U --nope', '--bd U', 'U'];
  const failure = fc.constantFrom(...Object.keys(FAILURES));
  const type = fc.constantFrom(types.url(), types.string(), types.int(), z.url());
  const property = fc.asyncProperty(password, failure, type, async (text, name, chosen) => {
    const url = `postgres://ann:${text}@localhost/db`;
    const program = app()
      .option('--db', { type: chosen, envvar: 'DB' })
      .option('--spare', { default: url })
      .use(configOption())
      .use(showConfigOption())
      .use(verbosityOption())
      .use(returns({}))
      .action(({ db }) => Promise.reject(FAILURES[name](String(db)) ?? new Error('no')));
    for (const line of [...lines, '--help', '--verbose', '--show-config']) {
      const words = line.split(' ').map((word) => word.replace('U', () => url));
      const { stdout, stderr } = await run(program, words, { env: { DB: url } });
      expectHidden(stdout + stderr, line);
    }
  });
  await fc.assert(property, { seed: SEED, numRuns: 30 * SCALE });
});

test.each([
  ['a secret', { secret: true, default: 'Zq7tulip' }],
  ['a URL', { type: types.url(), default: 'postgres://ann:Zq7tulip@localhost/db' }],
])('the default of %s is in no manual or schema', async (_, config) => {
  const program = command('app', { effect: 'read' })
    .option('--db', config)
    .use(configOption())
    .action(() => undefined);
  const description = await describeCommand(program);
  const made = {
    description,
    markdown: toMarkdown(description),
    man: toMan(description),
    schema: toConfigSchema(description),
    tools: await listTools(program),
  };
  const leaking = Object.entries(made).filter(([, each]) => MARKERS.test(JSON.stringify(each)));
  expect(leaking.map(([name]) => name)).toEqual([]);
});

describe('a hidden answer is a secret', () => {
  test("from a handler's question", async () => {
    const program = app().action(async () => {
      throw new CliError(`refused ${await prompt('PIN', { hideInput: true })}`);
    });
    expect((await run(program, '', { input: 'Zq7tulip\n' })).stderr).toContain('refused ***');
  });

  test('even one that was refused and asked for again', async () => {
    const seen: string[] = [];
    const type = (text) => (seen.push(text) > 1 ? text : Promise.reject(new Error('too weak')));
    const program = app()
      .option('--pin', { prompt: true, hideInput: true, type })
      .action(() => Promise.reject(new CliError(`tried ${seen.join(' and ')}`)));
    const { stderr } = await run(program, '', { input: 'Zq7tulip\nXk9wren\n' });
    expect(stderr).toContain('tried *** and ***');
  });
});

test.each([
  ['deplyo', "unknown command 'deplyo'"],
  ['--nope deploy', 'app --nope deploy'],
  ['deploy deploy', "unexpected argument 'deploy'"],
  ['undo', "unknown command 'undo'"],
  ['tulip', "unknown command '***'"],
])("beside a secret, only a word like a command's name is shown: %s", async (line, shown) => {
  const program = group('app')
    .option('--token', { secret: true, global: true })
    .addCommand(command('deploy'))
    .addCommand(group('history').addCommand(command('undo')));
  expect((await run(program, line)).stderr).toContain(shown);
});

test.each(['deploy1', '--deploy1'])('a known secret is masked as the word %s', async (word) => {
  const program = group('app')
    .option('--token', { secret: true, envvar: 'TOKEN' })
    .addCommand(command('deploy'));
  const { stderr } = await run(program, [word], { env: { TOKEN: 'deploy1' } });
  expect(stderr).toMatch(/unknown .*\*\*\*/);
  expect(stderr).not.toContain('deploy1');
});

test.each(['ann:Zq7tulip@host', 'pg://ann:1234,Zq7tulip@host'])(
  'the password in %s, given for a URL',
  async (text) => {
    const { stderr } = await run(app().option('--db', { type: types.url() }), `--db ${text} --no`);
    expect(stderr).toContain('ann:***@host');
    expectHidden(stderr, text);
  },
);

test("in a config file's name", async () => {
  const program = app().option('--key', { secret: true }).use(configOption());
  const { stderr } = await run(program, '--key Zq7tulip --config Zq7tulip.json', { cwd });
  expect(stderr).toContain('cannot read ***.json');
});

test('in a warning', async () => {
  const program = build({ routing: 'plain', isGlobal: true, failure: 'none', where: 'type' });
  const io = { cwd: folderWith({ 'a.json': '{ "Zq7tulip": 1 }' }), env: { TOKEN: 'Zq7tulip' } };
  expect((await run(program, '--config a.json pull', io)).stderr).toContain('unknown key ***');
});

test('one that is longer than util.inspect would print', async () => {
  const program = build({ routing: 'plain', isGlobal: false, failure: 'field', where: 'handler' });
  const { stderr } = await run(program, ['push', '--token', `Zq7t${'x'.repeat(20_000)}`]);
  expect(stderr).toContain("value: '***'");
});

test.each([
  ['pass', 'the password is too short', 'the password is too short'],
  ['pass', 'pass is too short', '*** is too short'],
  ['authentic', 'authentication failed', '***ation failed'],
  ['abc', 'abc is not abcd', '*** is not abcd'],
  ['42', 'pin 42 is not 420', 'pin *** is not 420'],
  ['swordfish', 'mysql -pswordfish', 'mysql -p***'],
  ['hunter2', 'bad key Bearerhunter2', 'bad key Bearer***'],
  ['Zq7tulipX9', 'it starts Zq7tuli...', 'it starts ***...'],
])('the secret %p in the reason %p gives %p', async (text, reason, shown) => {
  const type = () => {
    throw new Error(reason);
  };
  const program = app().option('--pw', { secret: true, type });
  expect(await refusal(program, ['--pw', text])).toBe(`invalid value '***' for --pw: ${shown}`);
});

describe('the strings inside a secret that is an object', () => {
  const KEY = 'Zq7tulipX9';
  const TEXT = JSON.stringify({ user: 'u', key: KEY });
  const failing = (config, fail) =>
    app()
      .option('--cred', { secret: true, ...config })
      .use(configOption())
      .use(returns({}))
      .action(({ cred }) => Promise.reject(fail(cred)));
  const carrying = (cred) => Object.assign(new Error('refused'), { cred });

  test.each([
    ['JSON', { type: types.json() }, TEXT],
    ['a record', { type: z.record(z.string(), z.string()) }, TEXT],
    ['a set', { type: z.object({ keys: z.set(z.string()) }) }, `{"keys":["${KEY}"]}`],
    ['a Map', { type: types.json(), callback: (cred) => new Map(Object.entries(cred)) }, TEXT],
    ['escapes', { type: types.json() }, '{"key":"\\u005aq7tulipX9"}'],
    ['a list', { type: types.json(), multiple: true }, TEXT],
    ['a Map from a custom type', { type: (text) => new Map([['key', text.slice(2)]]) }, `u:${KEY}`],
    ['a custom type', { type: (text) => ({ key: text.slice(2) }) }, `u:${KEY}`],
    [
      'a cycle',
      {
        type(text) {
          const ring: unknown[] = [text.slice(2)];
          return (ring.push(ring), { ring });
        },
      },
      `u:${KEY}`,
    ],
  ])('%s', async (_, config, text) => {
    const { stderr } = await run(failing(config, carrying), ['--cred', text]);
    expect(stderr).toMatch(/refused[^]*'\*\*\*'/);
    expectHidden(stderr, text);
  });

  test('from a table of a config file, in an error as JSON', async () => {
    const program = failing({ type: types.json() }, ({ key }) => new CliError(`bad key ${key}`));
    const folder = folderWith({ 'a.toml': `[cred]\nkey = "${KEY}"` });
    const { stdout, stderr } = await run(program, '--json --config a.toml', { cwd: folder });
    expect(stdout + stderr).toContain('"bad key ***"');
  });

  test.each([
    ['deep', `${'{"a":'.repeat(20_000)}"${KEY}"${'}'.repeat(20_000)}`],
    ['deep in lists', `${'['.repeat(20_000)}"${KEY}"${']'.repeat(20_000)}`],
    [
      'wide',
      JSON.stringify([...Array.from({ length: 5000 }, (_, n) => ({ n: `n${n}` })), { KEY }]),
    ],
  ])('%s', async (_, text) => {
    const type = (json) => JSON.parse(json);
    const program = failing({ type }, () => new CliError(`bad key ${KEY}`));
    expect((await run(program, ['--cred', text])).stderr).toBe('error: bad key ***\n');
  });

  test('numbers are masked, and keys, bytes, booleans and null are not', async () => {
    const type = () => ({ pin: 482913, bytes: Buffer.from([200]), is: true, none: null });
    const program = failing({ type }, () => new CliError('pin 482913: 200 Buffer true null'));
    expect((await run(program, ['--cred', KEY])).stderr).toBe(
      'error: pin ***: 200 Buffer true null\n',
    );
  });

  test('a value that refuses to be read does not fail the run', async () => {
    const type = () => ({
      get key() {
        throw new Error('locked');
      },
    });
    const program = failing({ type }, () => new CliError('the key is true'));
    expect((await run(program, ['--cred', KEY])).stderr).toBe('error: the key is true\n');
  });
});
