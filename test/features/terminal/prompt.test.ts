import { Abort, types } from 'clovehitch';
import { confirm, log, prompt } from 'clovehitch/terminal';
import { app, run } from '../../support/run.js';

const inRun = (handler, io = {}) => run(app().action(handler), '', io);

test('prompt reads any type, and asks again', async () => {
  const asking = async () => [
    await prompt('Size', { type: types.bytes() }),
    await prompt('Point', { type: types.tuple(types.int(), types.int()) }),
    await prompt('Jobs', { default: 2 }),
  ];
  const { result, stderr } = await inRun(asking, { input: 'big\n2k\n1 2\n\n' });
  expect(result).toEqual([2000, [1, 2], 2]);
  expect(stderr).toBe(
    'Size: \nerror: expected a size, such as 512, 2KB or 1MiB\nSize: \nPoint: \nJobs [2]: \n',
  );
});

test('questions asked at once take turns', async () => {
  expect(
    (await inRun(() => Promise.all([prompt('A'), prompt('B')]), { input: '1\n2\n' })).result,
  ).toEqual(['1', '2']);
});

test('confirm', async () => {
  const asking = async () => [
    await confirm('A?'),
    await confirm('B?', { default: true }),
    await confirm('C?', { default: null }),
  ];
  expect(await inRun(asking, { input: '\n\n\ny\n' })).toMatchObject({
    result: [false, true, true],
    stderr: 'A? [y/N]: \nB? [Y/n]: \nC? [y/n]: \nC? [y/n]: \n',
  });
  expect(
    (await inRun(() => confirm('Sure?', { abort: true }), { input: 'n\n' })).error,
  ).toBeInstanceOf(Abort);
});

test('a hidden answer is masked, even one that its type refuses', async () => {
  const type = (text: string) => {
    if (text !== 'sesame') throw new Error(`${text} is no pin`);
    return text;
  };
  const asking = async () => log.info('got', await prompt('Pin', { hideInput: true, type }));
  expect((await inRun(asking, { input: 'hunter2\nsesame\n' })).stderr).toBe(
    'Pin: \nerror: *** is no pin\nPin: \ngot ***\n',
  );
});

test('a secret is masked in a confirmation, and so is the password of a default', async () => {
  const asking = async () => {
    const key = await prompt('Key', { hideInput: true });
    await confirm(`Revoke ${key}?`);
    return prompt('Database', { default: 'pg://ann:marlin@db/x' });
  };
  const { result, stderr } = await inRun(asking, { input: 'bowline7\ny\n\n' });
  expect(stderr).toBe('Key: \nRevoke ***? [y/N]: \nDatabase [pg://ann:***@db/x]: \n');
  expect(result).toBe('pg://ann:marlin@db/x');
});
