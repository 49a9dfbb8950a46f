import { spawnSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import {
  command,
  Equal,
  flag,
  group,
  If,
  lazyCommand,
  option,
  optionGroup,
  requireAll,
  requireOne,
  style,
  types,
} from 'clovehitch';
import { breakingChanges, describeCommand, toMan, toMarkdown, toRst } from 'clovehitch/docs';
import pack from '../../../examples/pack/cli.js';
import { testWith } from '../../support/process.js';

const tool = () =>
  group('tool', {
    help: 'Do things.',
    epilog: 'The end.',
    commands: [
      lazyCommand('get', { help: 'Get one.', aliases: ['g'] }, () => get),
      command('secret', { hidden: true }),
    ],
  })
    .option('--token', { secret: true, default: 'hunter2', envvar: 'TOKEN', global: true })
    .addCommand(group('db').addCommand(command('drop')));
const get = command('get', {
  help: `Get ${style.bold('one')}.`,
  examples: [{ command: 'tool get --id 1', help: 'The first.' }],
})
  .optionGroup('Which', [option('--id', { type: types.int({ min: 1 }) }), flag('--all')], {
    constraint: requireOne,
  })
  .option('--retries', { default: 3, help: 'How often.' })
  .constraint(If(Equal('token', 'hunter2'), requireAll), ['all']);

test('a description is stable JSON, with rules and without secrets', async () => {
  const description = await describeCommand(tool());
  const text = JSON.stringify(description);
  expect([JSON.parse(text), JSON.stringify(await describeCommand(tool()))]).toStrictEqual([
    description,
    text,
  ]);
  expect(text).not.toContain('hunter2');
  expect(description.command.commands[0]).toMatchObject({
    aliases: ['g'],
    help: 'Get one.',
    rules: [{ rule: { kind: 'count', min: 1, max: 1 }, members: [['id'], ['all']] }, {}],
  });
});

test('a description saved in format 1 still opens, whole', async () => {
  const saved = JSON.parse(
    readFileSync(join(__dirname, '../../fixtures/description-v1.json'), 'utf8'),
  );
  const { readDescription } = await import('../../../src/features/docs/description/read.js');
  expect(readDescription(saved)).toEqual(saved);
  expect(breakingChanges(saved, await describeCommand(pack))).toEqual([]);
  expect(toMarkdown(saved)).toContain('### Login');
});

test('a saved description is validated', async () => {
  const good = await describeCommand(tool());
  expect(() => toMarkdown({ ...good, version: 2 })).toThrow(
    'version 2, and this clovehitch reads up to version 1; upgrade',
  );
  expect(() => toMan({ name: 'x' })).toThrow('not a command description');
  expect(() =>
    breakingChanges({ ...good, command: { ...good.command, params: [{}] } }, good),
  ).toThrow('damaged at command.params.0.key');
});

test('Markdown has groups, rules, variables, defaults and examples', async () => {
  const text = toMarkdown(await describeCommand(tool()));
  expect(text).toContain(
    '## tool get\n\nGet one.\n\nAliases: g\n\n```text\ntool get [OPTIONS]\n```\n\n### Which\n\n_\\[exactly 1 required\\]_\n\n- `--id INTEGER RANGE`: \\[x\\>=1\\]\n- `--all`\n',
  );
  for (const part of [
    '- `TOKEN`: \\--token',
    'How often. \\[default: 3\\]',
    'The first.\n\n```text\ntool get --id 1\n```',
    '## tool db drop',
  ]) {
    expect(text).toContain(part);
  }
  expect(text).not.toContain('secret');
});

test.each([toMarkdown, toMan, toRst])(
  '%p takes depth, intro and inheritDescriptions',
  async (render) => {
    const description = await describeCommand(tool());
    const count = (text, options) =>
      render(description, options).toLowerCase().split(text).length - 1;
    expect([
      count('tool db drop', { depth: 1 }),
      count('tool get', { depth: 0 }),
      count('welcome', { intro: 'Welcome.' }),
    ]).toEqual([0, 0, 1]);
    expect(count('do things', { inheritDescriptions: true }) - count('do things', {})).toBe(2);
  },
);

describe('help text stays text', () => {
  const HOSTILE = [
    'https://example.org/user_guide#a&b and www.example.org/~me',
    '.so /etc/passwd',
    "'br x",
    '\\fBbold\\fR \\*(lq \\" gone',
    '# not a heading',
    '- not a list',
    '1. nor this',
    'a) nor this',
    'iv. nor this',
    '> quote',
    '<script>alert(1)</script> &amp;',
    '*a* _b_ `c` ~~d~~ [e](f) ![g](h) $i$ {j}',
    '| a | b |',
    '.. include:: x',
    ':field: value',
    'ends with::',
    '--option  text',
    'link_ |sub| [1]_ __x__',
    '=====',
    '---',
    '>>> 1',
    '```',
    '"quoted" ^~',
    'naïve 日本 😀',
    `long ${'word '.repeat(14)}.dot ${'.x '.repeat(40)}end`,
  ];
  const hostile = async () => {
    const program = group('a.b', {
      help: `${HOSTILE.join('\n\n')}\n\n\b\n.kept\n\`\`\`\n  in place`,
      examples: HOSTILE.map((text) => ({ command: text })),
    });
    HOSTILE.forEach((text, index) =>
      program.optionGroup(
        text,
        [
          option(`--o${index}`, { help: text, metavar: text }),
          optionGroup('In', [flag(`--f${index}`)]),
        ],
        { help: text, constraint: requireOne.rephrased({ help: text }) },
      ),
    );
    program
      .command('sub', { help: HOSTILE[0], aliases: ['*s*'] })
      .optionGroup('A', [optionGroup('B', [flag('-b')])], { constraint: requireOne });
    return describeCommand(program);
  };
  const pipe = (program, args, input) =>
    spawnSync(program, args, {
      input,
      encoding: 'utf8',
      env: { ...process.env, LC_ALL: 'C.UTF-8' },
    });
  const squeeze = (text) => text.replace(/\s+/g, '').toLowerCase();
  const fromHtml = (html) =>
    html
      .replace(/<[^>]*>/g, '')
      .replace(
        /&(lt|gt|quot|amp|nbsp);/g,
        (_, name) => ({ lt: '<', gt: '>', quot: '"', amp: '&', nbsp: ' ' })[name],
      );
  /**
   * Each is in the description, an example, a heading, a group's help and rule, a term and its
   * text.
   */
  const expectAll = (rendered) =>
    expect(HOSTILE.filter((text) => squeeze(rendered).split(squeeze(text)).length - 1 < 7)).toEqual(
      [],
    );

  testWith('mandoc')('in a man page, which lints clean', async () => {
    for (const description of [
      await hostile(),
      await describeCommand(tool()),
      await describeCommand(pack),
      await describeCommand(command('bare')),
    ]) {
      const { stdout, stderr } = pipe('mandoc', ['-T', 'lint'], toMan(description));
      expect(stdout + stderr).toBe('');
    }
    expectAll(pipe('mandoc', ['-T', 'utf8'], toMan(await hostile())).stdout.replace(/.[\b]/gu, ''));
  });

  testWith('cmark-gfm')('in Markdown', async () => {
    expectAll(
      fromHtml(
        pipe(
          'cmark-gfm',
          ['--unsafe', '-e', 'table', '-e', 'strikethrough', '-e', 'autolink'],
          toMarkdown(await hostile()),
        ).stdout,
      ),
    );
  });

  testWith('rst2html')('in reStructuredText', async () => {
    const { stdout, stderr } = pipe('rst2html', ['--report=2'], toRst(await hostile()));
    expect(stderr).toBe('');
    expectAll(fromHtml(stdout));
  });
});
