import { Args, Command, Flags } from '@oclif/core';
import { serve } from '../../serve-config.js';

export default class Serve extends Command {
  static description = 'Serve a folder.';
  static args = { folder: Args.string({ required: true }) };
  static flags = {
    config: Flags.string(),
    port: Flags.string({ description: 'Where to listen.' }),
    admin: Flags.string({ description: 'Whom to tell.' }),
  };

  async run() {
    const { args, flags } = await this.parse(Serve);
    serve(args.folder, flags);
  }
}
