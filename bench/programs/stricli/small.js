import { buildApplication, buildCommand, numberParser, run } from '@stricli/core';

const command = buildCommand({
  func({ count, loud, json, csv }, name) {
    if (json && csv) throw new Error('--json and --csv cannot be used together');
    console.log(`Hello, ${name}! x${count}${loud ? ' loud' : ''}`);
  },
  parameters: {
    positional: { kind: 'tuple', parameters: [{ brief: 'Name.', parse: String }] },
    flags: {
      count: { kind: 'parsed', parse: numberParser, default: '1', brief: 'How many times.' },
      loud: { kind: 'boolean', brief: 'Shout.' },
      json: { kind: 'boolean', brief: 'Write JSON.' },
      csv: { kind: 'boolean', brief: 'Write CSV.' },
    },
    aliases: { c: 'count', l: 'loud', j: 'json' },
  },
  docs: { brief: 'Greet someone.' },
});
run(buildApplication(command, { name: 'greet' }), process.argv.slice(2), { process });
