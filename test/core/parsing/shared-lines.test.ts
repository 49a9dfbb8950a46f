// Lines on which one command, or one word, stands for more than it seems to.
import { command, group, types, type AnyCommand } from 'clovehitch';
import { app, codes, refusal, run, values } from '../../support/run.js';

describe("a group's options among the words of its unnamed default command", () => {
  const spec = () =>
    command('run')
      .argument('files', { nargs: '*' })
      .flag('-b, --bail')
      .flag('-c', { name: 'check' })
      .action((own, ctx) => [ctx.parent?.values, own]);
  const make = (defaultCommand: AnyCommand | string = spec()) =>
    group('app', { defaultCommand })
      .flag('-z')
      .flag('--color')
      .option('-h, --host')
      .option('--token', { secret: true, type: types.int() })
      .versionOption('1.2')
      .addCommand(command('init'));

  test.each(['a -z -b', '-b -z a', '-bz a', 'a -zb'])('%s', async (line) => {
    expect((await run(make(), line)).result).toEqual([
      { z: true, color: false },
      { files: ['a'], bail: true, check: false },
    ]);
  });

  test('they come before the help flags', async () => {
    expect((await run(make(), 'a -h x -c')).result).toEqual([
      { z: false, color: false, host: 'x' },
      { files: ['a'], bail: false, check: true },
    ]);
  });

  test('an action flag answers, and help is still there', async () => {
    expect((await run(make(), 'a --version --nope')).stdout).toBe('app 1.2\n');
    expect((await run(make(), 'a --help')).stdout).toContain('--bail');
  });

  test('they are checked, suggested and masked', async () => {
    expect(await refusal(make(), 'a --hots')).toContain('did you mean --host?');
    expect(await codes(make(), 'a --host')).toEqual(['missing-value']);
    const { stderr } = await run(make(), 'a --token tulip');
    expect(stderr).toContain("invalid value '***' for --token");
    expect(stderr).not.toContain('tulip');
  });

  test('they pass through a default that is itself a group, but not to a named command', async () => {
    const inner = group('inner', { defaultCommand: spec() }).addCommand(command('sub'));
    expect((await run(make(inner), 'a --version')).stdout).toBe('app 1.2\n');
    expect(await codes(make(inner), 'sub -z')).toEqual(['unknown-option']);
    expect(await codes(make('run').addCommand(spec()), 'a -z')).toEqual(['unknown-option']);
  });
});

test("a misspelt name is matched with the group's too, when its default has subcommands", async () => {
  const make = () =>
    group('app', {
      defaultCommand: command('service')
        .flag('-k')
        .verbs({ start() {} }),
    }).addCommand(command('init'));
  expect(await refusal(make(), 'inti')).toBe("unknown command 'inti' | did you mean init?");
  expect(await refusal(make(), 'zzz')).toBe("unknown command 'zzz' | choose from start, init");
  expect(await refusal(make(), '-k inti')).toBe("unknown command 'inti' | choose from start");
});

test('a list may start with a negative number or size', async () => {
  const make = () =>
    app()
      .option('--at', { type: types.list(types.float()) })
      .option('--by', { type: types.list(types.bytes({ negative: true })) })
      .option('--tags', { type: types.list(types.string()) });
  expect(await values(make(), '--at -1.5,2 --by -1kb,2')).toEqual({
    at: [-1.5, 2],
    by: [-1000, 2],
  });
  expect(await codes(make(), '--tags -1,2')).toEqual(['missing-value']);
  expect(await codes(make(), '--at -x,2')).toEqual(['missing-value']);
});

test('no run sees what another did to a JSON default', async () => {
  const program = app()
    .option('--data', { type: types.json(), default: { seen: [] } })
    .action(({ data }) => (data as { seen: number[] }).seen.push(1));
  await run(program, '');
  expect((await run(program, '')).result).toBe(1);
});
