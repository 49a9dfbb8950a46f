import { PassThrough } from 'node:stream';
import { echo } from 'clovehitch';
import { progress, prompt } from 'clovehitch/terminal';
import { app, sink } from '../../support/run.js';

/** The lines that a terminal would show after this output, each cut down to its words and count. */
function screenAfter(output: string): string[] {
  const lines = [''];
  let row = 0;
  // eslint-disable-next-line no-control-regex -- the sequences that the bars use
  for (const piece of output.split(/(\r\x1b\[K|\x1b\[A|\n)/)) {
    if (piece === '\n') lines[++row] ??= '';
    else if (piece === '\x1b[A') row--;
    else lines[row] = piece === '\r\x1b[K' ? '' : lines[row] + piece;
  }
  return lines.filter(Boolean).map((line) => line.replace(/ {2}.*% {2}(\S+).*/, ' $1'));
}

async function onTerminal(handler, io = {}) {
  const stream = sink({ isTTY: true, columns: 70, rows: 4 });
  await app()
    .action((_, ctx) => handler(() => screenAfter(stream.text), ctx))
    .run([], { env: {}, stdout: stream, stderr: stream, ...io });
  return stream.text;
}

beforeEach(() => jest.useFakeTimers({ doNotFake: ['nextTick', 'queueMicrotask', 'setImmediate'] }));
afterEach(() => jest.useRealTimers());

test('a few quick steps show at once, since the next may never yield', () =>
  onTerminal((screen) => {
    const bar = progress({ label: 'A', total: 1000 });
    for (let step = 0; step < 4; step++) bar.advance();
    expect(screen()).toEqual(['A 4/1000']);
  }));

test('many quick steps are drawn seldom, and the last of them soon', async () => {
  const output = await onTerminal((screen) => {
    const bar = progress({ label: 'A', total: 100_000 });
    for (let step = 0; step < 60_500; step++) bar.advance();
    expect(screen()).toEqual(['A 60000/100000']);
    jest.advanceTimersByTime(100);
    expect(screen()).toEqual(['A 60500/100000']);
  });
  expect(output.split('\r').length).toBeLessThan(100);
});

test('each bar has a line, below other output and finished bars', async () => {
  const output = await onTerminal((screen) => {
    const [a, b] = ['A', 'B'].map((label) => progress({ label, total: 5 }));
    a.advance();
    b.advance(2);
    expect(screen()).toEqual(['A 1/5', 'B 2/5']);
    echo('news');
    jest.advanceTimersByTime(100);
    expect(screen()).toEqual(['news', 'A 1/5', 'B 2/5']);
    b.finish();
    a.advance();
    expect(screen()).toEqual(['news', 'B 2/5', 'A 2/5']);
  });
  expect(screenAfter(output)).toEqual(['news', 'B 2/5', 'A 2/5']);
});

test('no more bars are drawn than the window has rows', () =>
  onTerminal((screen) => {
    for (const label of 'ABCDEF') progress({ label, total: 1 });
    expect(screen()).toEqual(['A 0/1', 'B 0/1', 'C 0/1', 'D 0/1']);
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
      expect(screen()).toEqual(['half done', 'Name: ']);
      stdin.end('x\n');
      await answer;
      jest.advanceTimersByTime(100);
      expect(screen()).toEqual(['half done', 'Name: ', 'A 2/5']);
    },
    { stdin },
  );
});

test('a listener hears of each step, in place of the terminal', async () => {
  const notices = [];
  const output = await onTerminal((_, ctx) => {
    ctx.session.onProgress = (notice) => notices.push(notice);
    expect([...progress(['a', 'b'], { label: 'A' })]).toEqual(['a', 'b']);
  });
  expect([output, notices]).toEqual([
    '',
    [0, 1, 2].map((done) => ({ label: 'A', done, total: 2 })),
  ]);
});
