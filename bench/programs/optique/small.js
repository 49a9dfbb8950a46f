import { object, or } from '@optique/core/constructs';
import { message } from '@optique/core/message';
import { optional, withDefault } from '@optique/core/modifiers';
import { argument, flag, option } from '@optique/core/primitives';
import { integer, string } from '@optique/core/valueparser';
import { run } from '@optique/run';

const parser = object({
  name: argument(string()),
  count: withDefault(
    option('-c', '--count', integer(), { description: message`How many times.` }),
    1,
  ),
  loud: option('-l', '--loud', { description: message`Shout.` }),
  format: optional(
    or(
      flag('-j', '--json', { description: message`Write JSON.` }),
      flag('--csv', { description: message`Write CSV.` }),
    ),
  ),
});
const { name, count, loud } = run(parser, {
  programName: 'greet',
  help: 'option',
  brief: message`Greet someone.`,
});
console.log(`Hello, ${name}! x${count}${loud ? ' loud' : ''}`);
