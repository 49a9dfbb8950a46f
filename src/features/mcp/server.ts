// Serves a catalog over stdio, through the SDK.
import { setTimeout as sleep } from 'node:timers/promises';
import type { CallToolResult, ServerContext } from '@modelcontextprotocol/server';
import { programVersion } from '../../builders/standard-options.js';
import { Abort, CliError } from '../../core/model/errors.js';
import type { Io } from '../../core/model/io.js';
import type { Messages } from '../../core/model/messages.js';
import type { Session } from '../../core/model/session.js';
import { describe } from '../../core/report/report.js';
import { currentContext } from '../../core/resolve/current-context.js';
import { RunSession } from '../../core/run/session.js';
import { codeOf } from '../../core/support/thrown.js';
import { stripStyles } from '../../core/text/escape.js';
import { mask } from '../../core/text/mask.js';
import { dedented } from '../../core/text/paragraphs.js';
import { allowedFolders } from '../../system/files/allowed-paths.js';
import { withOwnExitCode } from '../../system/process/exit-code.js';
import {
  abortedBy,
  dieAtExit,
  SIGNALS,
  watchSignals,
  type Signal,
} from '../../system/process/signals.js';
import { ToolCall, unknownTool } from './call.js';
import type { Catalog } from './catalog.js';
import { isolateProcess } from './isolate-process.js';
import { describeTools, type Tool } from './listing.js';
import { LineTransport } from './transport.js';
import { MOST_BYTES, wireResult, wireTool } from './wire.js';

const SDK = '@modelcontextprotocol/server';
/** A loop may advance its bar a million times, and the agent needs to hear of few. */
const NOTICE_MS = 50;
/** How many secrets of finished calls are remembered. A callback may make a new one for each. */
const MOST_SECRETS = 1000;
const INVALID_PARAMS = -32602;

async function loadSdk({ needsPackage }: Messages) {
  try {
    const { McpServer, ProtocolError, deserializeMessage } =
      await import('@modelcontextprotocol/server');
    const { serveStdio } = await import('@modelcontextprotocol/server/stdio');
    return { McpServer, ProtocolError, deserializeMessage, serveStdio };
  } catch (cause) {
    if (!/MODULE_NOT_FOUND|PATH_NOT_EXPORTED/.test(codeOf(cause) ?? '')) throw cause;
    throw new CliError(needsPackage(`${SDK}@2`), { cause });
  }
}

/** Passes `progress()` on as notices. Their numbers must only grow, even from one bar to the next. */
function relayProgress(session: Session, { mcpReq }: ServerContext): void {
  const progressToken = mcpReq._meta?.progressToken;
  let [base, last, sent, sentAt] = [0, 0, -1, -Infinity];
  session.onProgress = ({ label, done, total }) => {
    if (done < last) base += last;
    last = done;
    const isDue =
      done === total ||
      sent < 1 ||
      performance.now() - sentAt >= NOTICE_MS ||
      (total ?? Infinity) <= 100;
    if (progressToken === undefined || base + done <= sent || !isDue) return;
    [sent, sentAt] = [base + done, performance.now()];
    const params = {
      progressToken,
      progress: sent,
      ...(total !== undefined && { total: base + total }),
      ...(label && { message: mask(label, session) }),
    };
    mcpReq.notify({ method: 'notifications/progress', params }).catch(() => undefined);
  };
}

type Sdk = Awaited<ReturnType<typeof loadSdk>>;

class Server {
  private readonly running = new Map<RunSession, Promise<unknown>>();

  constructor(
    private readonly sdk: Sdk,
    private readonly catalog: Catalog,
    private readonly tools: readonly Tool[],
    /** It has the `io` of every call, and reports the errors that are no call's. */
    private readonly session: RunSession,
  ) {}

  /** Serves until the input ends or its session is interrupted, and then ends every call. */
  async serve(): Promise<void> {
    const { io, surroundings } = this.session;
    const { signal } = this.session.lifetime;
    const { messages, shutdownTimeout } = this.catalog.root.settings;
    const input = surroundings.stdin;
    const { write, leave } = isolateProcess(
      { input, output: io.stdout ?? process.stdout, log: io.stderr ?? process.stderr },
      (error) => this.onStray(error),
    );
    const transport = new LineTransport(input, write, this.sdk.deserializeMessage, messages);
    const handle = this.sdk.serveStdio(() => this.protocolServer(), { transport });
    const interrupt = (): void => {
      const cause: unknown = signal.reason ?? new Abort();
      for (const { lifetime } of this.running.keys()) lifetime.interrupt(cause, shutdownTimeout);
      void transport.close();
    };
    signal.addEventListener('abort', interrupt);
    try {
      if (!signal.aborted) await transport.ended;
      // Requests that came down a pipe are answered if they are quick.
      const end = performance.now() + shutdownTimeout / 2;
      const isBusy = (): boolean => transport.unanswered.size > 0 && !signal.aborted;
      while (isBusy() && performance.now() < end) await sleep(5);
      interrupt();
      await handle.close();
      await Promise.allSettled(this.running.values());
    } finally {
      signal.removeEventListener('abort', interrupt);
      leave();
    }
  }

  private protocolServer(): InstanceType<Sdk['McpServer']> {
    const { definition, params } = this.catalog.root;
    const version = params.map((param) => programVersion.of(param)).find(Boolean) ?? '0.0.0';
    const made = new this.sdk.McpServer(
      { name: this.session.io.programName ?? definition.name, version },
      { instructions: definition.config.help && stripStyles(dedented(definition.config.help)) },
    );
    // Straight on the protocol layer: the SDK's own checks of an input would come before ours.
    made.server.registerCapabilities({ tools: {} });
    made.server.setRequestHandler('tools/list', () => ({ tools: this.tools.map(wireTool) }));
    made.server.setRequestHandler('tools/call', ({ params: asked }, request) =>
      this.answer(asked.name, asked.arguments, request),
    );
    return made;
  }

  private async answer(
    name: string,
    input: unknown,
    request: ServerContext,
  ): Promise<CallToolResult> {
    const { catalog } = this;
    const [tool, spec] = [this.tools.find((each) => each.name === name), catalog.tools.get(name)];
    if (!tool || !spec) {
      const [problem] = unknownTool(name, catalog).problems;
      const message = [problem?.message, problem?.tip].filter(Boolean).join('; ');
      throw new this.sdk.ProtocolError(INVALID_PARAMS, message);
    }
    const io = { ...this.session.io, signal: request.mcpReq.signal };
    const call = new ToolCall(catalog, io, { sendsJson: true, mostText: MOST_BYTES });
    const { session } = call;
    relayProgress(session, request);
    session.lifetime.onLateError = (error) => void describe(error, session);
    const report = call.run(name, input);
    this.running.set(session, report);
    try {
      return wireResult(await report, { tool, spec }, session);
    } finally {
      this.running.delete(session);
      this.noteSecretsOf(session);
    }
  }

  private noteSecretsOf(call: Session): void {
    const { secrets } = this.session;
    for (const secret of call.secrets) {
      // The oldest are the first to go, and one that every call has never gets old.
      secrets.delete(secret);
      secrets.add(secret);
    }
    for (const secret of secrets) if (secrets.size > MOST_SECRETS) secrets.delete(secret);
  }

  /** A stray error ends the call that it came from, if that is known and still running. */
  private onStray(error: unknown): void {
    const origin = currentContext({ silent: true })?.session;
    const session = origin?.caller ? origin : this.session;
    // It may have passed through a queue that calls share, and hold the secret of any.
    for (const call of this.running.keys()) this.noteSecretsOf(call);
    for (const secret of this.session.secrets) session.secrets.add(secret);
    const running = [...this.running.keys()].find((each) => each === session);
    if (running) running.lifetime.interrupt(error, 0);
    else if (session.caller) session.lifetime.fail(error);
    else void describe(error, session);
  }
}

/** With no run around it, a server takes signals as `main` does. */
async function untilSignalled({ lifetime }: RunSession, serving: Promise<void>): Promise<void> {
  let heard: Signal | undefined;
  const setListening = watchSignals((signal) => {
    heard = signal;
    lifetime.interrupt(abortedBy(signal), 0);
  });
  setListening(true);
  await serving.finally(() => setListening(false));
  if (!heard) return;
  process.exitCode = SIGNALS[heard];
  dieAtExit(heard);
  setTimeout(() => process.exit(), 0).unref();
}

/** Serves until the input ends, `io.signal` aborts, or the run around it is interrupted. */
export async function serve(
  catalog: Catalog,
  given: Io,
  moreFolders: readonly string[] = [],
): Promise<void> {
  const { messages, handleSignals } = catalog.root.settings;
  const ctx = currentContext({ silent: true });
  const sdk = await loadSdk(messages);
  const allowPaths = [...(await allowedFolders(new RunSession(given))), ...moreFolders];
  const session = new RunSession({ ...given, allowPaths });
  for (const secret of ctx?.session.secrets ?? []) session.secrets.add(secret);
  const server = new Server(sdk, catalog, await describeTools(catalog, session.io), session);
  ctx?.signal.addEventListener('abort', () => session.lifetime.interrupt(ctx.signal.reason, 0));
  ctx?.signal.throwIfAborted();
  // An exit code that no running call has set is the server's to drop, and no other call's.
  const serving = withOwnExitCode(session.lifetime, () => server.serve());
  // `main` gives up on its handler just as the calls begin to close, but it waits for `onClose`.
  ctx?.onClose(() => serving);
  await (ctx || !handleSignals ? serving : untilSignalled(session, serving));
}
