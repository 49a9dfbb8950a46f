import { command, flag, mutuallyExclusive } from 'clovehitch';

command('greet', { help: 'Greet someone.' })
  .argument('name')
  .option('-c, --count', { default: 1, help: 'How many times.' })
  .flag('-l, --loud', { help: 'Shout.' })
  .use(
    mutuallyExclusive(
      flag('-j, --json', { help: 'Write JSON.' }),
      flag('--csv', { help: 'Write CSV.' }),
    ),
  )
  .action(({ name, count, loud }) => console.log(`Hello, ${name}! x${count}${loud ? ' loud' : ''}`))
  .main();
