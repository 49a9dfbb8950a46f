import { cac } from 'cac';

const cli = cac('greet').help();
cli
  .command('<name>', 'Greet someone.')
  .option('-c, --count <n>', 'How many times.', { default: 1 })
  .option('-l, --loud', 'Shout.')
  .option('-j, --json', 'Write JSON.')
  .option('--csv', 'Write CSV.')
  .action((name, { count, loud, json, csv }) => {
    if (json && csv) throw new Error('--json and --csv cannot be used together');
    console.log(`Hello, ${name}! x${count}${loud ? ' loud' : ''}`);
  });
cli.parse();
