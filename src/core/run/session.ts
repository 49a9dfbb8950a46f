import type { Context, State } from '../model/context.js';
import type { Io } from '../model/io.js';
import type { Resolution } from '../model/run-state.js';
import type { Caller, Channel, Presenter, Session, Surroundings } from '../model/session.js';
import { defaultSettings, type ResolvedSettings } from '../model/settings.js';
import { currentContext, redirection } from '../resolve/current-context.js';
import { standardSources } from '../resolve/sources/index.js';
import { mask } from '../text/mask.js';
import { style } from '../text/style.js';
import { StreamChannel } from './channel.js';
import { RunLifetime } from './lifetime.js';
import { RunSurroundings } from './surroundings.js';

export class RunSession implements Session {
  readonly surroundings: Surroundings;
  stdout: Channel;
  readonly stderr: Channel;
  readonly lifetime: RunLifetime;
  readonly sources = standardSources();
  readonly secrets = new Set<string>();
  readonly state: Map<State<unknown>, unknown>;
  resolution: Resolution | undefined;
  ctx: Context | undefined;
  showsCauses = false;
  isProgram = false;
  presenter: Presenter | undefined;
  caller: Caller | undefined;
  onProgress: Session['onProgress'];

  constructor(
    readonly io: Io,
    readonly resilient = false,
  ) {
    this.surroundings = new RunSurroundings(io, () => this.settings.messages);
    this.stdout = new StreamChannel('stdout', io);
    this.stderr = new StreamChannel('stderr', io);
    this.lifetime = new RunLifetime(io.signal, (error) => void this.failProcess(error));
    this.state = new Map(io.state);
  }

  get settings(): ResolvedSettings {
    return this.ctx?.settings ?? defaultSettings;
  }

  warn(message: string, ctx: Context): void {
    if (this.resilient) return;
    const { warningLabel } = ctx.settings.messages;
    this.stderr.write(`${style.bold(style.yellow(`${warningLabel}:`))} ${mask(message, this)}\n`);
  }

  complain(message: string, ctx?: Context): void {
    const { errorLabel } = (ctx ?? this).settings.messages;
    this.stderr.write(`${style.bold(style.red(`${errorLabel}:`))} ${message}\n`);
  }

  /** The run's caller has its outcome already, so only the process is left to tell. */
  private async failProcess(error: unknown): Promise<void> {
    process.exitCode = 1;
    const { describe } = await import('../report/report.js');
    await describe(
      error,
      Object.assign(new RunSession({}), { ctx: this.ctx, secrets: this.secrets }),
    );
  }
}

/** The session of the running command; outside a run, a new one over the process. */
export function currentSession(): Session {
  return (
    currentContext({ silent: true })?.session ?? new RunSession(redirection.getStore()?.io ?? {})
  );
}
