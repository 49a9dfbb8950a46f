import { chmodSync } from 'node:fs';
import { join } from 'node:path';
import { projectWith } from '../../support/files.js';
import { sh } from '../../support/process.js';

// `commander-12` stands for the user's own copy, of another major version.
describe.each(['commander', 'commander-12'])('with %s', (copy) => {
  const start = `
    import { createRequire } from 'node:module';
    import { command, flag, group, requireOne } from 'clovehitch';
    import { fromCommander, toCommander } from 'clovehitch/commander';
    const { Command } = createRequire(${JSON.stringify(__filename)})('${copy}');`;
  const project = projectWith({
    'from.js': `${start}
      const old = new Command('old').alias('o').description('The old tool.').version('1.0').executableDir('.');
      old.command('add').option('-n <n>').argument('[words...]').action((words, options) => console.log(JSON.stringify([words, options])));
      old.command('fail').action((_, self) => self.error('it failed', { exitCode: 4 }));
      old.command('late').action((_, self) => { setTimeout(() => self.error('too late', { exitCode: 7 }), 20); });
      old.command('caught').action((_, self) => { try { self.error('fatal', { exitCode: 8 }); } catch {} });
      old.command('own').exitOverride(() => console.log('told')).action((_, self) => self.error('bad'));
      old.command('code').action(async () => { process.exitCode = 5; });
      old.command('exe', 'Run apart.', { executableFile: 'exe.sh' });
      await group('app', { commands: [fromCommander(old)] }).flag('-v', { global: true }).main();`,
    'exe.sh': '#!/bin/sh\necho "exe $1"\nexit 6\n',
    'to.js': `${start}
      const ours = command('new', { help: 'The new way.', aliases: ['n'] }).use(requireOne(flag('-a'), flag('-b'))).argument('x', { required: false }).passThrough('rest');
      ours.action((v, ctx) => v.x === 'exit' ? ctx.exit(3) : console.log(JSON.stringify(v)));
      const program = new Command('app').option('-q').addCommand(toCommander(command('inner', { hidden: true })));
      await program.addCommand(process.env.HOSTED ? toCommander(ours, program) : toCommander(ours)).parseAsync();`,
  });
  chmodSync(join(project, 'exe.sh'), 0o755);

  test.each([
    ['--help', 0, /old \(o\) {2}The old tool\./],
    ['-v o add a -n -v -- --b', 0, /^\[\["a","--b"\],\{"n":"-v"\}\]\n$/],
    ['old add --help', 0, /^Usage: app old add \[options\] \[words\.\.\.\]/],
    ['old --version', 0, /^1\.0\n$/],
    ['old add --nope', 1, /^error: unknown option '--nope'\n$/],
    ['old fail', 4, /^it failed\n$/],
    ['old late', 7, /^too late\n$/],
    ['old caught', 8, /^fatal\n$/],
    ['old own', 1, /^bad\ntold\n$/],
    ['old code', 5, /^$/],
    ['old exe hi', 6, /^exe hi\n$/],
  ])('fromCommander: %s', (line, status, output) => {
    expect(sh(project, `node from.js ${line} 2>&1`)).toMatchObject({
      status,
      stdout: expect.stringMatching(output),
    });
  });

  test.each([
    ['--help', 0, /Commands:\n {2}new\|n +The new way\./],
    ['-q new x -a', 0, /^\{"a":true,"b":false,"x":"x","rest":\[\]\}\n$/],
    ['n -a -- -b', 0, /"rest":\["-b"\]/],
    ['new -- -a', 2, /one of -a or -b is required/],
    ['new -ab', 2, /cannot be used together\n {2}app new -ab\n/],
    ['new --help', 0, /^Usage: app new \[OPTIONS\][^]*exactly 1 required/],
    ['help new', 0, /^Usage: app new \[OPTIONS\]/],
    ['new -a exit', 3, /^$/],
  ])('toCommander: %s', (line, status, output) => {
    for (const HOSTED of ['', '1']) {
      expect(sh(project, `node to.js ${line} 2>&1`, { HOSTED })).toMatchObject({
        status,
        stdout: expect.stringMatching(output),
      });
    }
  });
});
