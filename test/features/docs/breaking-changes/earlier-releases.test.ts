import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { breakingChanges, describeCommand } from 'clovehitch/docs';
import released from '../../../support/released-program.js';

const saved = (name: string) =>
  JSON.parse(readFileSync(join(__dirname, '../../../fixtures', name), 'utf8'));

const messages = (before, after) => breakingChanges(before, after).map(({ message }) => message);

test('against 0.1, an unchanged program shows only the lines that now mean something else', async () => {
  const before = saved('description-0.1-settings.json');
  expect(messages(before, await describeCommand(released))).toEqual([
    'since clovehitch 0.3, --tags takes no more words after a value that is attached with =',
    'since clovehitch 0.3, --tags adds up when it is repeated',
    'since clovehitch 0.3, --pair takes no more words after a value that is attached with =',
  ]);
  expect(messages(before, before)).toEqual([]);
});
