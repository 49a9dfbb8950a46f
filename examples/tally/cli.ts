import {
  command,
  echo,
  Equal,
  flag,
  If,
  mutuallyExclusive,
  acceptNone,
  types,
  type Command,
} from 'clovehitch';
import { table } from 'clovehitch/terminal';

const UNITS = ['lines', 'words', 'bytes'] as const;
type Counts = Record<(typeof UNITS)[number], number>;

const SPACES = new Set(Buffer.from(' \t\n\v\f\r'));

/** Counts a stream chunk by chunk, so that a file of any size will do. */
async function count(chunks: AsyncIterable<Buffer>): Promise<Counts> {
  const counts = { lines: 0, words: 0, bytes: 0 };
  let inWord = false;
  for await (const chunk of chunks) {
    counts.bytes += chunk.length;
    for (const byte of chunk) {
      if (byte === 10) counts.lines++;
      if (!inWord && !SPACES.has(byte)) counts.words++;
      inWord = !SPACES.has(byte);
    }
  }
  return counts;
}

const csvField = (text: string): string =>
  /[",\r\n]/.test(text) ? `"${text.replaceAll('"', '""')}"` : text;

const tally: Command = command('tally', {
  help: 'Count the lines, words and bytes in files.',
  examples: [
    { command: 'tally --sort words --reverse *.md', help: 'List the longest documents first.' },
  ],
})
  .argument('files', { type: types.file(), nargs: '+', help: 'Files to count; - is stdin.' })
  .optionGroup(
    'Format',
    [flag('--json', { help: 'Write JSON.' }), flag('--csv', { help: 'Write CSV.' })],
    { constraint: mutuallyExclusive },
  )
  .choice('-s, --sort <KEY>', ['none', ...UNITS], { help: 'Order by lines, words or bytes.' })
  .flag('-r, --reverse', { help: 'Put the largest first.' })
  .constraint(If(Equal('sort', 'none'), acceptNone), ['reverse'])
  .versionOption('1.0.0')
  .completionOption()
  .action(async ({ files, json, csv, sort, reverse }) => {
    const rows = [];
    for (const file of files) rows.push({ ...(await count(file.stream())), name: file.name });
    if (sort !== 'none') rows.sort((a, b) => (a[sort] - b[sort]) * (reverse ? -1 : 1));

    if (json) return echo(JSON.stringify(rows));
    const columns = [...UNITS, 'name'] as const;
    if (!csv) return echo(table(rows, columns));
    echo(columns.join());
    for (const row of rows) echo(columns.map((key) => csvField(String(row[key]))).join());
  });

export default tally;
