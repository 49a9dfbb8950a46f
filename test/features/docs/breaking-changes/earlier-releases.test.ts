import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { group } from 'clovehitch';
import { breakingChanges, describeCommand, toConfigSchema, toMarkdown } from 'clovehitch/docs';
import { readDescription } from '../../../../src/features/docs/description/read.js';
import programOf02 from '../../../support/program-of-0.2.js';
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

test('against 0.2 likewise, though keys, tools and schemas are described in a new way', async () => {
  const before = saved('description-0.2.json');
  expect(messages(before, await describeCommand(programOf02))).toEqual([
    'since clovehitch 0.3, --only adds up when it is repeated',
    'since clovehitch 0.3, TIME reads a time with no zone as local time',
  ]);
});

test('a description that 0.2 saved opens whole, and shows a change to its program', async () => {
  const before = saved('description-0.2.json');
  expect(readDescription(before)).toEqual(before);
  expect(toMarkdown(before)).toContain('--filter');
  expect(toConfigSchema(before).properties).toHaveProperty('show');
  expect(messages(before, await describeCommand(group('old')))).toContain("'since' was removed");
});
