import { Args, Command, Flags } from '@oclif/core';

export default class Greet extends Command {
  static description = 'Greet someone.';
  static args = { name: Args.string({ required: true }) };
  static flags = {
    count: Flags.integer({ char: 'c', default: 1, description: 'How many times.' }),
    loud: Flags.boolean({ char: 'l', description: 'Shout.' }),
    json: Flags.boolean({ char: 'j', exclusive: ['csv'], description: 'Write JSON.' }),
    csv: Flags.boolean({ description: 'Write CSV.' }),
  };

  async run() {
    const { args, flags } = await this.parse(Greet);
    console.log(`Hello, ${args.name}! x${flags.count}${flags.loud ? ' loud' : ''}`);
  }
}
