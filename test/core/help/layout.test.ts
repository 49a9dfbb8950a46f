import { command, group, HelpFormatter, Hline, style } from 'clovehitch';
import fc from 'fast-check';
import stringWidth from 'string-width';
import wrapAnsi from 'wrap-ansi';
import { firstSentence } from '../../../src/core/text/paragraphs.js';
import { wrap } from '../../../src/core/text/wrap.js';
import { app, help, run } from '../../support/run.js';

/** The library as it is when a process starts, before anything wide has been measured. */
async function fresh(): Promise<typeof import('clovehitch')> {
  jest.resetModules();
  return import('clovehitch');
}

describe('a page is laid out once, and exactly', () => {
  const page = {
    usage: 'app x',
    sections: [
      {
        heading: 'H',
        rows: [
          ['a', 'A'],
          ['b', 'B'],
        ] as const,
      },
    ],
  };

  test('when a subclass adds wide text', async () => {
    const library = await fresh();
    const calls = jest.fn();
    class Wide extends library.HelpFormatter {
      override writeRows(rows): void {
        calls();
        super.writeRows([...rows, ['漢字', 'C']]);
      }
    }
    expect(await new Wide({ width: 60 }).render(page)).toContain('  b     B\n  漢字  C\n');
    expect(calls).toHaveBeenCalledTimes(1);
  });

  test('when a row separator is wide', async () => {
    const library = await fresh();
    const rowSep = jest.fn(library.Hline('＝'));
    expect(await new library.HelpFormatter({ width: 60, rowSep }).render(page)).toContain(
      `  ${'＝'.repeat(29)}\n`,
    );
    expect(rowSep).toHaveBeenCalledTimes(1);
  });

  test.each([
    [{ theme: { heading: (text) => `漢${text}` } }, 13],
    [{ headings: { usage: '使い方', aliases: '別名' } }, 12],
  ])('when the usage heading is made wide by %j', async (settings, column) => {
    const formatter = new (await fresh()).HelpFormatter({ width: 40, ...settings });
    const text = await formatter.render({ usage: `app${' WORD'.repeat(8)}`, sections: [] });
    expect(text.split('\n')[1].indexOf('WORD')).toBe(column);
  });
});

describe('wrapping', () => {
  test('carries styles and links over a break as wrap-ansi does', () => {
    const link = (text) => `\x1b]8;;https://example.com\x07${text}\x1b]8;;\x07`;
    const rgb = (text) => `\x1b[38;2;1;2;3m${text}\x1b[39m`;
    const both = (text) => style.bold(style.bgRedBright(text));
    const run = fc
      .tuple(
        fc.array(fc.stringMatching(/^[a-z漢]{1,5}$/), { minLength: 1, maxLength: 6 }),
        fc.constantFrom(String, style.red, style.underline, link, rgb, both),
      )
      .map(([words, styled]) => styled(words.join(' ')));
    const property = fc.property(
      fc.array(run, { maxLength: 6 }),
      fc.integer({ min: 10, max: 40 }),
      (runs, width) => {
        expect(wrap(runs.join(' '), width).join('\n')).toBe(
          wrapAnsi(runs.join(' '), width, { hard: true }),
        );
      },
    );
    fc.assert(property, { seed: 3, numRuns: 300 });
  });

  test.each([
    'https://example.com/a/very/long/address?with=query',
    '(/usr/local/share/some/program/settings.toml)',
    'C:\\Users\\someone\\AppData\\Roaming\\program',
    '~/書類/とても長い名前のフォルダ/設定ファイル.toml',
  ])('%s runs over', (address) => {
    expect(wrap(`See ${address} first.`, 20)).toEqual(['See', address, 'first.']);
  });

  test('a URL amid text with no spaces stays whole, and a list of choices is still cut', () => {
    const url = 'https://example.com/long/address';
    expect(wrap(`詳細は${url}を参照`, 12)).toEqual(['詳細は', url, 'を参照']);
    expect(wrap('[text/html|text/css]', 12)).toEqual(['[text/html|t', 'ext/css]']);
  });

  test('a long text is segmented in short runs, none of which splits a character', async () => {
    const segment = jest.spyOn(Intl.Segmenter.prototype, 'segment');
    const description = '漢👩‍💻e\u0301'.repeat(1000);
    const text = await new HelpFormatter({ width: 42, rowSep: Hline.solid }).render({
      description,
      sections: [],
    });
    const longest = segment.mock.calls.reduce((most, [run]) => Math.max(most, run.length), 0);
    segment.mockRestore();
    expect(longest).toBeLessThan(300);
    expect(text.replace(/\s/g, '')).toBe(description);
    expect(
      new Set(
        text
          .trimEnd()
          .split('\n')
          .map((line) => stringWidth(line)),
      ),
    ).toEqual(new Set([42]));
  });
});

describe('usage', () => {
  test('shows the arguments of the groups above', async () => {
    const root = group('app')
      .argument('host')
      .addCommand(group('db').argument('name').addCommand(command('go').argument('file')));
    const usage = 'Usage: app HOST db NAME go [OPTIONS] FILE\n';
    expect(await help(root, 'h db n go')).toContain(usage);
    expect((await run(root, 'h db n go')).stderr).toContain(usage);
  });

  test('keeps each option with its value, at any width that has room for them', async () => {
    const program = app({ usage: 'full' })
      .option('--user')
      .option('--host', { required: true })
      .choice('--colour-scheme', ['dark', 'light'])
      .option('--tag', { multiple: true });
    for (let width = 40; width < 100; width++) {
      const [usage] = (await help(program, '', { width })).split('\n\n');
      for (const piece of [
        '[--user TEXT]',
        '--host TEXT',
        '[--colour-scheme [dark|light]]',
        '[--tag TEXT]...',
      ]) {
        expect(usage).toContain(piece);
      }
      expect(usage.split('\n').filter(({ length }) => length > width)).toEqual([]);
    }
  });
});

test.each([
  ['Copy files, links etc. to a host.', ' More.'],
  ['Copy files, links etc.', ' Then stop.'],
  ['Run a guide (eg. intro.md) and save it.', ' More.'],
  ['Run a guide (see p. 4. Or not) now.', ' More.'],
  ['Wait approx. 5 s, i.e. briefly.', ' More.'],
  ['Install it.', ' npm is used.'],
  ['Frown :( at it.', ' More.'],
])('the summary is %j, without %j', (first, rest) => {
  expect(firstSentence(first + rest)).toBe(first);
});

test.each(['classic', 'sentences'] as const)(
  'names, choices and advice cannot act on the terminal: %s',
  async (helpStyle) => {
    const [clear, red] = ['\x1b[2J', '\x1b[31m'];
    const root = group(`app${red}`, {
      aliases: [`a${red}`],
      deprecated: `no${clear}`,
      settings: { helpStyle, formatter: { theme: {} } },
    })
      .choice('--mode', [`x${red}`, `y${clear}`], { deprecated: `never${clear}` })
      .addCommand(command(`go${red}`, { aliases: [`g${red}`] }));
    const text = await help(root, '', { color: true });
    expect(text).not.toContain('\x1b');
    expect(text).toContain('[x\\x1b[31m|y\\x1b[2J]');
  },
);
