import { command, group, HelpFormatter, Hline, style } from 'clovehitch';
import stringWidth from 'string-width';
import { firstSentence } from '../../../src/core/text/paragraphs.js';
import { app, help, run } from '../../support/run.js';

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
    const calls = jest.fn();
    class Wide extends HelpFormatter {
      override writeRows(rows): void {
        calls();
        super.writeRows([...rows, ['漢字', 'C']]);
      }
    }
    expect(await new Wide({ width: 60 }).render(page)).toContain('  b     B\n  漢字  C\n');
    expect(calls).toHaveBeenCalledTimes(1);
  });

  test('when a row separator is wide', async () => {
    const rowSep = jest.fn(Hline('＝'));
    expect(await new HelpFormatter({ width: 60, rowSep }).render(page)).toContain(
      `  ${'＝'.repeat(29)}\n`,
    );
    expect(rowSep).toHaveBeenCalledTimes(1);
  });

  test.each([
    [{ theme: { heading: (text) => `漢${text}` } }, 13],
    [{ headings: { usage: '使い方', aliases: '別名' } }, 12],
  ])('when the usage heading is made wide by %j', async (settings, column) => {
    const formatter = new HelpFormatter({ width: 40, ...settings });
    const text = await formatter.render({ usage: `app${' WORD'.repeat(8)}`, sections: [] });
    expect(text.split('\n')[1].indexOf('WORD')).toBe(column);
  });
});

test('only a page that holds styles loads wrap-ansi', async () => {
  const load = jest.fn(() => jest.requireActual('wrap-ansi'));
  jest.resetModules();
  jest.doMock('wrap-ansi', load);
  const fresh = await import('clovehitch');
  await fresh.command('app', { help: 'Plain, or 漢字.' }).getHelp({ color: true });
  expect(load).not.toHaveBeenCalled();
  await fresh.command('app', { help: style.red('Red.') }).getHelp({ color: true });
  expect(load).toHaveBeenCalled();
});

describe('wrapping', () => {
  const wrap = async (epilog, width) =>
    (await new HelpFormatter({ width }).render({ epilog, sections: [] })).trimEnd().split('\n');

  test.each([
    ['a style', style.underline],
    ['a link', (text) => `\x1b]8;;https://example.com/a b\x07${text}\x1b]8;;\x07`],
  ])('%s ends with each line, and starts again on the next', async (_, styled) => {
    expect(await wrap(styled('one 漢字 three abcdefghijkl'), 9)).toEqual(
      ['one 漢字', 'three abc', 'defghijkl'].map(styled),
    );
  });

  test.each([
    'https://example.com/a/very/long/address?with=query',
    '(/usr/local/share/some/program/settings.toml)',
    'C:\\Users\\someone\\AppData\\Roaming\\program',
    '~/書類/とても長い名前のフォルダ/設定ファイル.toml',
  ])('%s runs over', async (address) => {
    for (const shown of [address, style.underline(address)]) {
      expect(await wrap(`See ${shown} first.`, 20)).toEqual(['See', shown, 'first.']);
    }
  });

  test('a URL amid text with no spaces stays whole, and a list of choices is still cut', async () => {
    const url = 'https://example.com/long/address';
    expect(await wrap(`詳細は${url}を参照`, 12)).toEqual(['詳細は', url, 'を参照']);
    expect((await wrap(style.red(`詳細は${url}を参照`), 12)).join('\n')).toContain(url);
    expect(await wrap('[text/html|text/css]', 12)).toEqual(['[text/html|t', 'ext/css]']);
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
