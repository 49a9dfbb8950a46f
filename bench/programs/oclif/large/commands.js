import { Command, Flags } from '@oclif/core';

export const commands = {};
for (let c = 0; c < 500; c++) {
  const flags = {};
  for (let o = 0; o < 20; o++) flags[`opt${o}`] = Flags.string({ description: `Option ${o}.` });
  commands[`cmd${c}`] = class extends Command {
    static description = `Command ${c}.`;
    static flags = flags;

    async run() {
      console.log(`cmd${c} ${(await this.parse()).flags.opt7}`);
    }
  };
}
