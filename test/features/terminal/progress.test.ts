import { PassThrough } from 'node:stream';
import { CliError, DefinitionError, echo, returns } from 'clovehitch';
import { log, progress, prompt, spinner, verbosityOption } from 'clovehitch/terminal';
import { app, run } from '../../support/run.js';
import { onTerminal } from './screen.js';

/** Each line of a bar, cut down to its label and count. */
const brief = (lines: string[]) => lines.map((line) => line.replace(/ {2}.*% {2}(\S+).*/, ' $1'));

beforeEach(() => jest.useFakeTimers({ doNotFake: ['nextTick', 'queueMicrotask', 'setImmediate'] }));
afterEach(() => jest.useRealTimers());

test('a few quick steps show at once, since the next may never yield', () =>
  onTerminal((screen) => {
    const bar = progress({ label: 'A', total: 1000 });
    for (let step = 0; step < 4; step++) bar.advance();
    expect(brief(screen())).toEqual(['A 4/1000']);
  }));

test('many quick steps are drawn seldom, and the last of them soon', async () => {
  const { output } = await onTerminal((screen) => {
    const bar = progress({ label: 'A', total: 100_000 });
    for (let step = 0; step < 60_500; step++) bar.advance();
    expect(brief(screen())).toEqual(['A 60000/100000']);
    jest.advanceTimersByTime(100);
    expect(brief(screen())).toEqual(['A 60500/100000']);
  });
  expect(output.split('\r').length).toBeLessThan(100);
});

test('each bar has a line, below other output and finished bars', async () => {
  const { screen } = await onTerminal((screen) => {
    const [a, b] = ['A', 'B'].map((label) => progress({ label, total: 5 }));
    a.advance();
    b.advance(2);
    expect(brief(screen())).toEqual(['A 1/5', 'B 2/5']);
    echo('news');
    jest.advanceTimersByTime(100);
    expect(brief(screen())).toEqual(['news', 'A 1/5', 'B 2/5']);
    b.finish();
    a.advance();
    expect(brief(screen())).toEqual(['news', 'B 2/5', 'A 2/5']);
  });
  expect(brief(screen)).toEqual(['news', 'B 2/5', 'A 2/5']);
});

test('no more bars are drawn than the window has rows', () =>
  onTerminal((screen) => {
    for (const label of 'ABCDEF') progress({ label, total: 1 });
    expect(brief(screen())).toEqual(['A 0/1', 'B 0/1', 'C 0/1', 'D 0/1']);
  }));

test('a bar stays off an unfinished line, and off a question', () => {
  const stdin = new PassThrough();
  return onTerminal(
    async (screen) => {
      const bar = progress({ label: 'A', total: 5 });
      echo('half', { newline: false });
      bar.advance();
      echo(' done');
      const answer = prompt('Name');
      await new Promise(setImmediate);
      bar.advance();
      jest.advanceTimersByTime(100);
      expect(brief(screen())).toEqual(['half done', 'Name: ']);
      stdin.end('x\n');
      await answer;
      jest.advanceTimersByTime(100);
      expect(brief(screen())).toEqual(['half done', 'Name: ', 'A 2/5']);
    },
    { stdin },
  );
});

test('a listener hears of each step, in place of the terminal', async () => {
  const notices = [];
  const { output } = await onTerminal((_, ctx) => {
    ctx.session.onProgress = (notice) => notices.push(notice);
    expect([...progress(['a', 'b'], { label: 'A' })]).toEqual(['a', 'b']);
  });
  expect([output, notices]).toEqual([
    '',
    [0, 1, 2].map((done) => ({ label: 'A', done, total: 2 })),
  ]);
});

test('off a terminal a bar is silent, and passes the items on', async () => {
  async function* stream() {
    yield* [1, 2];
  }
  const program = app().action(async () => {
    const seen = [...progress(new Set([1, 2]))];
    for await (const item of progress(stream())) seen.push(item);
    return seen;
  });
  expect(await run(program, '')).toMatchObject({ result: [1, 2, 1, 2], stderr: '' });
});

test('a bar ends on a line of its own, and its label cannot move the cursor', async () => {
  const { screen } = await onTerminal(() => {
    for (const item of progress(['a', 'b'], { label: 'Copy\x1b[2J' })) echo(item);
  });
  expect(screen).toEqual(['a', 'b', expect.stringMatching(/^Copy\\x1b\[2J {2}█+ {2}100% {2}2\/2/)]);
});

test('a bar that is driven by hand is finished by the end of the run', async () => {
  const { output } = await onTerminal((_, ctx) => {
    ctx.onClose(() => echo('closed'));
    progress({ total: 4 }).advance(3);
  });
  expect(output).toMatch(/closed\n.* 75% {2}3\/4\n$/);
});

test.each([
  [200, 61, 'Go  █████░░░░░░░░░░░░░░░   25%  50/200  2.0/s  1m15s left'],
  [200, 21, 'Go   25%  50/200'],
  [undefined, 61, '⠹ Go  50  2.0/s'],
])('of %s in %i columns, a bar shows the figures that fit', (total, width, line) =>
  onTerminal(
    (screen) => {
      const bar = progress({ label: 'Go', total });
      jest.advanceTimersByTime(25_000);
      bar.advance(50);
      expect(screen()).toEqual([line]);
    },
    { width },
  ),
);

test('with no total a bar moves by itself, and leaves its count', async () => {
  const { screen } = await onTerminal((screen) => {
    const bar = progress({ label: 'Go' });
    const [before] = screen();
    jest.advanceTimersByTime(100);
    expect([before, ...screen()]).toEqual(['⠋ Go  0', '⠙ Go  0']);
    bar.advance(5);
  });
  expect(screen).toEqual(['Go  5  50.0/s']);
});

describe('spinner', () => {
  const deploying = () =>
    spinner('Deploying', (update) => {
      update('Checking');
      return 5;
    });

  test('shows its label and the time, gives its result, and leaves nothing', async () => {
    const { screen } = await onTerminal(async (screen) => {
      const result = await spinner('Packing', async (update) => {
        jest.advanceTimersByTime(3200);
        expect(screen()).toEqual(['⠋ Packing  3s']);
        update('Sending');
        expect(screen()).toEqual(['⠋ Sending  3s']);
        return 5;
      });
      expect(result).toBe(5);
    });
    expect([screen, jest.getTimerCount()]).toEqual([[], 0]);
  });

  test('is taken away when its work fails', () =>
    onTerminal(async (screen) => {
      const error = new CliError('no');
      await expect(spinner('Go', () => Promise.reject(error))).rejects.toBe(error);
      expect(screen()).toEqual([]);
    }));

  test('shares the screen with a bar, a log and a question', async () => {
    const stdin = new PassThrough();
    const working = (screen) =>
      spinner('Go', async () => {
        const bar = progress({ label: 'A', total: 5 });
        log.warn('slow');
        bar.advance();
        expect(brief(screen())).toEqual(['warning: slow', '⠋ Go  0s', 'A 1/5']);
        const answer = prompt('Name');
        await new Promise(setImmediate);
        jest.advanceTimersByTime(100);
        expect(screen()).toEqual(['warning: slow', 'Name: ']);
        stdin.end('x\n');
        await answer;
      });
    const { screen } = await onTerminal(working, { stdin });
    expect(brief(screen)).toEqual(['warning: slow', 'Name: ', 'A 1/5']);
  });

  test('in a narrow terminal, its label is cut and its time is kept', () =>
    onTerminal(
      (screen) =>
        spinner('日本語のとても長いラベル', () => expect(screen()).toEqual(['⠋ 日本語の…  0s'])),
      { width: 16 },
    ));

  test.each([
    ['', '5\n', 'Deploying\n'],
    ['--json', '5\n', 'Deploying\n'],
    ['-q', '5\n', ''],
  ])('off a terminal, with %j, it writes its label at most once', async (line, stdout, stderr) => {
    const program = app().use(verbosityOption()).use(returns()).action(deploying);
    expect(await run(program, line)).toMatchObject({ stdout, stderr });
  });

  test('a dumb terminal gets the label, and under -q a terminal gets nothing', async () => {
    const both = () => deploying().then(() => [...progress([1])]);
    expect((await onTerminal(both, { env: { TERM: 'dumb' } })).output).toBe('Deploying\n');
    const program = app().use(verbosityOption());
    expect((await onTerminal(both, { program, line: '-q' })).output).toBe('');
  });

  test('its labels are masked, and stay on one line', () =>
    onTerminal(
      (screen) =>
        spinner('with swordfish', (update) => {
          expect(screen()).toEqual(['⠋ with ***  0s']);
          update('swordfish\nagain');
          expect(screen()).toEqual(['⠋ ***\\nagain  0s']);
        }),
      { program: app().option('--key', { secret: true }), line: '--key swordfish' },
    ));

  test('a listener hears of each label, and of each second that the work goes on', async () => {
    const notices = [];
    const { output } = await onTerminal((_, ctx) => {
      ctx.session.onProgress = ({ label, done }) => notices.push(`${label} ${done}`);
      return spinner('A', (update) => {
        update('B');
        jest.advanceTimersByTime(1000);
      });
    });
    expect([output, notices, jest.getTimerCount()]).toEqual(['', ['A 0', 'B 1', 'B 2'], 0]);
  });

  test('refuses a promise in place of a function', () =>
    expect(spinner('Go', Promise.resolve() as never)).rejects.toThrow(DefinitionError));
});
