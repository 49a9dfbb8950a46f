// Prints how long a new process takes over its first parse, with the consistency check on or off.
import { allOrNone, command, If, mutuallyExclusive, requireAll } from 'clovehitch';

const program = command('app', { settings: { checkConsistency: process.argv[2] === 'on' } });
for (const key of 'abcdefghij') program.option(`--${key}`);
program
  .constraint(mutuallyExclusive, ['a', 'b', 'c'])
  .constraint(allOrNone, ['d', 'e'])
  .constraint(If('f', requireAll), ['g', 'h']);

const began = performance.now();
await program.parse(['--a', 'x']);
const ms = performance.now() - began;
console.log(ms);
