import { Command, Option } from 'commander';

new Command('greet')
  .description('Greet someone.')
  .argument('<name>')
  .option('-c, --count <n>', 'How many times.', Number, 1)
  .option('-l, --loud', 'Shout.')
  .addOption(new Option('-j, --json', 'Write JSON.').conflicts('csv'))
  .option('--csv', 'Write CSV.')
  .action((name, { count, loud }) => console.log(`Hello, ${name}! x${count}${loud ? ' loud' : ''}`))
  .parse();
