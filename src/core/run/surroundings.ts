import { CliError } from '../model/errors.js';
import type { Env, Io, Readable } from '../model/io.js';
import type { Messages } from '../model/messages.js';
import type { Surroundings } from '../model/session.js';

export class RunSurroundings implements Surroundings {
  env: Env;
  readonly realEnv: Env;
  readonly envFiles = new Map<string, string>();
  isStdinTaken = false;
  hasStdio = true;
  interactive: boolean;
  readonly isWindows = process.platform === 'win32';
  private directory: string | undefined;

  constructor(
    private readonly io: Io,
    private readonly messages: () => Messages,
  ) {
    this.env = this.realEnv = io.env ?? process.env;
    this.directory = io.cwd;
    this.interactive = io.interactive ?? true;
  }

  get cwd(): string {
    try {
      return (this.directory ??= process.cwd());
    } catch (cause) {
      throw new CliError(this.messages().folderGone, { cause });
    }
  }

  set cwd(directory: string) {
    const isAbsolute = /^([/\\]|[a-z]:[/\\])/i.test(directory);
    this.directory = isAbsolute
      ? directory
      : `${this.cwd}${this.isWindows ? '\\' : '/'}${directory}`;
  }

  get stdin(): Readable {
    return this.io.stdin ?? process.stdin;
  }

  async home(): Promise<string | undefined> {
    const { HOME, USERPROFILE } = this.realEnv;
    if (this.io.env) return this.isWindows ? (USERPROFILE ?? HOME) : (HOME ?? USERPROFILE);
    return (await import('node:os')).homedir();
  }
}
