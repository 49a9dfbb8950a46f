// A real server process, driven by the SDK's own client.
import { cpSync } from 'node:fs';
import { join } from 'node:path';
import { Client } from '@modelcontextprotocol/client';
import { StdioClientTransport } from '@modelcontextprotocol/client/stdio';
import { folderWith, projectWith, ROOT } from '../../support/files.js';
import { sh, start, until } from '../../support/process.js';

const PROGRAM = `
  import { setTimeout as sleep } from 'node:timers/promises';
  import { pipeline } from 'node:stream/promises';
  import { text } from 'node:stream/consumers';
  import { stdin } from 'node:process';
  import { schemaOptions } from 'clovehitch/zod';
  import { echo, group, option, requireOne, returns, types } from 'clovehitch';
  import { mcpCommand, serveMcp } from 'clovehitch/mcp';
  import { progress } from 'clovehitch/terminal';
  import { z } from 'zod';

  const app = group('app', { help: 'Tools to test with.', settings: { shutdownTimeout: 1000 } })
    .versionOption('1.2.3')
    .option('--region', { global: true, required: true, prompt: true })
    .option('--port', { global: true, default: 80 })
    .option('--token', { global: true, secret: true })
    .addCommand(mcpCommand());
  const tool = (name, effect = 'read') => app.command(name, { effect });
  tool('find').use(requireOne(option('--file'), option('--url')))
    .use(returns({ schema: z.object({ from: z.string(), region: z.string() }), text: ({ from }) => 'found ' + from }))
    .action(({ file, url, region }, ctx) => (ctx.onClose(() => {}), ctx.signal, { from: file ?? url, region }));
  tool('dates', 'write').use(returns({ schema: z.array(z.date()) })).action(() => [new Date(0)]);
  tool('wait', 'destructive').action(async ({ token }, { signal }) => {
    for (const _ of progress([1, 2], { label: 'with ' + token })) await sleep(5);
    await sleep(60_000, undefined, { signal }).catch(() => console.error('was aborted'));
  });
  tool('misbehave').argument('how').action(async ({ how, token }, ctx) => {
    echo('about to ' + how);
    if (how === 'throw') throw new Error('bad ' + token);
    if (how === 'exit') ctx.exit(3);
    if (how === 'set') process.exitCode = 4;
    if (how === 'write') process.stdout.write('noise'), console.log('more noise');
    if (how === 'pipe') await pipeline(['piped'.repeat(2e4), 'rest'], process.stdout);
    if (how === 'end') await new Promise((done) => process.stdout.end('last', done));
    if (how === 'stray') Promise.reject(new Error('stray')), setTimeout(() => { throw new Error('late'); }, 1);
    await sleep(20);
  });
  tool('health').use(returns()).action(() => {
    gc();
    const listeners = [process, process.stdin, process.stdout, process.stderr]
      .flatMap((each) => each.eventNames().map((name) => each.listenerCount(name)));
    return { heap: process.memoryUsage().heapUsed, listeners: listeners.reduce((a, b) => a + b) };
  });
  tool('leave').use(returns({ schema: z.array(z.string()) })).action((_, ctx) => ctx.exit(0));
  tool('loop').use(returns({ text: () => 'a ring' })).action(() => { const ring = []; ring.push(ring); return ring; });
  tool('maybe').use(returns({ schema: z.array(z.string().optional()).optional() })).flag('--list')
    .action(({ list }) => (list ? [undefined] : undefined));
  tool('cat').argument('file', { type: types.file() }).action(({ file }) => file.text());
  tool('rows').argument('size', { type: types.int() }).use(returns()).action(({ size }) => ({ text: 'é'.repeat(size) }));
  tool('stdin').action(async () => [await text(process.stdin), await text(stdin)]);
  tool('later').argument('how').action(({ how, token }) => {
    if (how === 'set') setTimeout(() => (process.exitCode = 7), 10);
    if (how === 'queue') queue.push(() => { throw new Error('401 for ' + token); });
  });
  tool('deaf').action((_, ctx) => {
    ctx.onClose(({ error }) => console.error('closed by ' + error.name));
    console.error('begun');
    return sleep(60_000);
  });
  const queue = [];
  setInterval(() => queue.shift()?.(), 10).unref();
  if (process.argv.includes('--db')) app.use(schemaOptions(z.object({ db: z.object({ host: z.string() }) })));
  await (process.argv[2] === 'direct' ? serveMcp(app) : app.main());`;

const project = projectWith({ 'app.mjs': PROGRAM });
const LINE = ['--region', 'eu', 'mcp', '--token', 'Zq7tulip'];

const clients: Client[] = [];
afterEach(() => Promise.all(clients.splice(0).map((client) => client.close())));

async function connect(mode, line = LINE) {
  const args = ['--expose-gc', 'app.mjs', ...line];
  const transport = new StdioClientTransport({
    command: process.execPath,
    args,
    cwd: project,
    stderr: 'pipe',
  });
  const client = new Client({ name: 'test', version: '0' }, { versionNegotiation: { mode } });
  const server = {
    client,
    log: '',
    call: (name, input = {}, options?) => client.callTool({ name, arguments: input }, options),
  };
  transport.stderr.on('data', (text) => (server.log += text));
  clients.push(client);
  await client.connect(transport);
  return server;
}

const errorIn = ({ isError, content }) => isError && JSON.parse(content[0].text).error;

describe.each([
  ['2025', 'legacy'],
  ['2026', { pin: '2026-07-28' }],
])('under the protocol of %s', (year, mode) => {
  test('it lists and calls tools, with what its own line typed', async () => {
    const { client, call } = await connect(mode);
    expect(client.getNegotiatedProtocolVersion()).toMatch(year);
    expect(client.getServerVersion()).toMatchObject({ name: 'app', version: '1.2.3' });
    const { tools } = await client.listTools();
    expect(tools.slice(0, 3).map(({ name, annotations }) => [name, annotations])).toEqual([
      ['find', { readOnlyHint: true, destructiveHint: false }],
      ['dates', { readOnlyHint: false, destructiveHint: false }],
      ['wait', { readOnlyHint: false, destructiveHint: true }],
    ]);
    expect(Object.keys(tools[0].inputSchema.properties)).toEqual(['port', 'file', 'url']);
    expect(await call('find', { url: '--force' })).toMatchObject({
      content: [{ text: '{"from":"--force","region":"eu"}' }, { text: 'found --force\n' }],
      structuredContent: { from: '--force', region: 'eu' },
    });
    expect((await call('dates')).structuredContent).toEqual({
      result: ['1970-01-01T00:00:00.000Z'],
    });
    expect(errorIn(await call('find', { url: 'u', region: 'us' })).problems[0].code).toBe(
      'unknown-option',
    );
    expect(errorIn(await call('find')).problems[0].repairs).toEqual([
      { add: ['file'], remove: [] },
      { add: ['url'], remove: [] },
    ]);
  });

  test('it tells of progress, and cancelling aborts ctx.signal', async () => {
    const server = await connect(mode);
    const [notices, aborter] = [[], new AbortController()];
    const onprogress = (notice) => notices.push(notice) && notice.progress === 2 && aborter.abort();
    await expect(server.call('wait', {}, { onprogress, signal: aborter.signal })).rejects.toThrow();
    expect(notices.at(-1)).toEqual({ progress: 2, total: 2, message: 'with ***' });
    await until(
      () => server.log.includes('was aborted'),
      () => server.log,
    );
  });

  test('a handler that misbehaves harms neither it nor another call', async () => {
    const server = await connect(mode);
    const ways = ['throw', 'exit', 'set', 'write', 'behave'];
    const all = await Promise.all(ways.map((how) => server.call('misbehave', { how })));
    expect(all.map((result) => errorIn(result)?.exitCode)).toEqual([1, 3, 4, undefined, undefined]);
    expect(all[3].content).toEqual([{ type: 'text', text: 'about to write\n' }]);
    await server.call('misbehave', { how: 'stray' });
    await expect(server.call('find', { url: 'x'.repeat(11e6) })).rejects.toThrow(
      'more than 10000000 bytes',
    );
    expect((await server.call('find', { url: 'u' })).isError).toBeUndefined();
    expect(server.log).toContain('noisemore noise');
    expect(JSON.stringify(all) + server.log).not.toContain('Zq7');
  });
});

test('a handler may pipe into stdout, and end it', async () => {
  const server = await connect('legacy');
  for (const how of ['pipe', 'end', 'pipe']) {
    expect((await server.call('misbehave', { how })).isError).toBeUndefined();
  }
  await until(
    () => server.log.includes('pipedrestlastpiped'),
    () => server.log.slice(-100),
  );
});

test('a result fits its output schema, or the call is an error', async () => {
  const { client, call } = await connect('legacy');
  // The client checks results against the schemas that it has been told.
  await client.listTools();
  expect(errorIn(await call('leave')).code).toBe('failed');
  expect(errorIn(await call('loop')).code).toBe('internal');
  expect((await call('maybe')).structuredContent).toEqual({ result: null });
  expect((await call('maybe', { list: true })).structuredContent).toEqual({ result: [null] });
});

test('the content holds the result once, and an unknown tool is an error of the protocol', async () => {
  const { call } = await connect('legacy');
  expect((await call('rows', { size: 1 })).content).toEqual([
    { type: 'text', text: '{"text":"é"}' },
  ]);
  expect(errorIn(await call('rows', { size: 2_100_000 })).message).toContain('the handler ran');
  await expect(call('rwos')).rejects.toMatchObject({
    code: -32602,
    message: expect.stringContaining("unknown tool 'rwos'"),
  });
});

test('--allow-path adds a folder to the working one', async () => {
  const [allowed, other] = [folderWith({ f: 'allowed' }), folderWith({ f: 'other' })];
  const { call } = await connect('legacy', [...LINE, '--allow-path', allowed]);
  expect((await call('cat', { file: join(allowed, 'f') })).content[0].text).toBe('"allowed"');
  expect((await call('cat', { file: 'app.mjs' })).isError).toBeUndefined();
  expect(errorIn(await call('cat', { file: join(other, 'f') })).message).toContain('--allow-path');
});

test('stdin is empty for a handler', async () => {
  const { call } = await connect('legacy');
  expect((await call('stdin')).content[0].text).toBe('["",""]');
  expect((await call('find', { url: 'u' })).isError).toBeUndefined();
});

test('what a finished call has left behind fails no other, and shows no secret', async () => {
  const server = await connect('legacy');
  for (const how of ['set', 'queue']) {
    await server.call('later', { how });
    expect((await server.call('misbehave', { how: 'behave' })).isError).toBeUndefined();
  }
  await until(
    () => server.log.includes('401 for ***'),
    () => server.log,
  );
});

const request = (id, method, params) => JSON.stringify({ jsonrpc: '2.0', id, method, params });
const INITIALIZE = request(1, 'initialize', {
  protocolVersion: '2025-06-18',
  capabilities: {},
  clientInfo: { name: 'sh', version: '0' },
});

test.each(['mcp', 'direct'])('SIGTERM closes a call that ignores its signal: %s', async (word) => {
  const server = start(project, process.execPath, ['app.mjs', word]);
  const deaf = request(2, 'tools/call', { name: 'deaf', arguments: { region: 'eu' } });
  server.type(`${INITIALIZE}\n${deaf}\n`);
  await server.sees('begun');
  server.child.kill('SIGTERM');
  await server.sees('closed by Abort');
  expect(await server.ended).toBe('SIGTERM');
});

test('an object typed whole on its line cannot be overridden by its parts', async () => {
  const { call } = await connect('legacy', ['--db', '{"host":"a"}', ...LINE]);
  expect((await call('find', { url: 'u' })).isError).toBeUndefined();
  const { problems } = errorIn(await call('find', { url: 'u', 'db.host': 'b' }));
  expect(problems[0].code).toBe('unknown-option');
});

test('over 10,000 calls, 50 at a time, memory and listeners stay flat', async () => {
  const server = await connect('legacy');
  const healthAfter = async (calls) => {
    const caller = async (_, index) => {
      for (let n = 0; n < calls / 50; n++) {
        await server.call('find', index % 10 ? { url: 'u' } : {});
      }
    };
    await Promise.all(Array.from({ length: 50 }, caller));
    return (await server.call('health')).structuredContent;
  };
  const [before, after] = [await healthAfter(1000), await healthAfter(10_000)];
  expect([after.listeners, server.log]).toEqual([before.listeners, '']);
  // 200 bytes kept from each call would show.
  expect(after.heap - before.heap).toBeLessThan(2e6);
});

test('serveMcp serves by itself, and leaves every option to the caller', async () => {
  const { call } = await connect('legacy', ['direct']);
  expect((await call('find', { url: 'u', region: 'us' })).structuredContent.region).toBe('us');
});

test('it answers what a pipe asked, even what is not JSON, and ends with its input', () => {
  const lines = [
    INITIALIZE,
    'not json',
    request(2, 'tools/call', { name: 'misbehave', arguments: { how: 'set', region: 'eu' } }),
    request(3, 'tools/call', { name: 'wait', arguments: { region: 'eu' } }),
  ];
  const { status, stdout, stderr } = sh(project, 'echo "$LINES_IN" | node app.mjs mcp', {
    LINES_IN: lines.join('\n'),
  });
  const ids = stdout
    .trimEnd()
    .split('\n')
    .map((line) => JSON.parse(line).id);
  expect([status, new Set(ids), stderr]).toEqual([0, new Set([1, undefined, 2]), 'was aborted\n']);
});

test('a bad value on its line is refused before it serves', () => {
  const { status, stderr } = sh(project, 'node app.mjs mcp --port x');
  expect([status, stderr]).toEqual([2, expect.stringContaining("invalid value 'x' for --port")]);
});

test('without the SDK, the error says what to install', () => {
  const bare = folderWith({
    'app.mjs': `import { group } from 'clovehitch'; import { mcpCommand } from 'clovehitch/mcp';
      await group('app').addCommand(mcpCommand()).main();`,
  });
  for (const name of ['package.json', 'dist']) {
    cpSync(join(ROOT, name), join(bare, 'node_modules/clovehitch', name), { recursive: true });
  }
  const { status, stderr } = sh(bare, 'node app.mjs mcp');
  expect([status, stderr]).toEqual([
    1,
    expect.stringContaining('npm install @modelcontextprotocol/server'),
  ]);
});
