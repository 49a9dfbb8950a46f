import yargs from 'yargs';

yargs(process.argv.slice(2))
  .scriptName('greet')
  .command(
    '$0 <name>',
    'Greet someone.',
    {
      count: { alias: 'c', type: 'number', default: 1, describe: 'How many times.' },
      loud: { alias: 'l', type: 'boolean', describe: 'Shout.' },
      json: { alias: 'j', type: 'boolean', conflicts: 'csv', describe: 'Write JSON.' },
      csv: { type: 'boolean', describe: 'Write CSV.' },
    },
    ({ name, count, loud }) => console.log(`Hello, ${name}! x${count}${loud ? ' loud' : ''}`),
  )
  .strict()
  .parse();
