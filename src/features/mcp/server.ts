// Serves a catalog over stdio, through the SDK.
import { setTimeout as sleep } from 'node:timers/promises';
import type { CallToolResult, ServerContext } from '@modelcontextprotocol/server';
import type { ToolSpec } from '../docs/description/tools.js';
import { CliError } from '../../core/model/errors.js';
import type { Io } from '../../core/model/io.js';
import type { Messages } from '../../core/model/messages.js';
import type { Session } from '../../core/model/session.js';
import { describe } from '../../core/report/report.js';
import { currentContext } from '../../core/resolve/current-context.js';
import { RunSession } from '../../core/run/session.js';
import { codeOf } from '../../core/support/thrown.js';
import { stripStyles } from '../../core/text/escape.js';
import { withoutSecrets } from '../../core/text/mask.js';
import { dedented } from '../../core/text/paragraphs.js';
import { call, callSession } from './call.js';
import type { Catalog } from './catalog.js';
import { describeTools } from './listing.js';
import { shelter } from './shelter.js';
import { LineTransport } from './transport.js';
import { wireResult, wireTool } from './wire.js';

const SDK = '@modelcontextprotocol/server';
/** A loop may advance its bar a million times, and the agent needs to hear of few. */
const NOTICE_MS = 50;

async function loadSdk({ needsPackage }: Messages) {
  try {
    const { McpServer, deserializeMessage } = await import('@modelcontextprotocol/server');
    const { serveStdio } = await import('@modelcontextprotocol/server/stdio');
    return { McpServer, deserializeMessage, serveStdio };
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
      ...(label && { message: withoutSecrets(label, session.secrets) }),
    };
    mcpReq.notify({ method: 'notifications/progress', params }).catch(() => undefined);
  };
}

/** Waits until `isDone`, but no longer than `patience` milliseconds. */
async function until(isDone: () => boolean, patience: number): Promise<void> {
  const end = performance.now() + patience;
  while (!isDone() && performance.now() < end) await sleep(5);
}

/** Serves until the input ends or `io.signal` aborts. */
export async function serve(catalog: Catalog, io: Io): Promise<void> {
  const { definition, settings, params } = catalog.root;
  const { McpServer, deserializeMessage, serveStdio } = await loadSdk(settings.messages);
  const tools = await describeTools(catalog, io);
  const listed = new Map(
    tools.map((tool) => [tool.name, { tool, spec: catalog.tools.get(tool.name) as ToolSpec }]),
  );
  const running = new Set<Session>();

  const answer = async (
    name: string,
    input: unknown,
    request: ServerContext,
  ): Promise<CallToolResult> => {
    const echoed: string[] = [];
    const session = callSession(io, echoed, request.mcpReq.signal);
    relayProgress(session, request);
    running.add(session);
    try {
      return wireResult(
        await call(catalog, name, input, session, echoed),
        listed.get(name),
        session,
      );
    } finally {
      running.delete(session);
    }
  };
  // A stray error fails the call that it came from, if that is known and still running.
  const onStray = (error: unknown): void => {
    const session = currentContext({ silent: true })?.session ?? new RunSession(io);
    if (running.has(session)) session.lifetime.fail(error);
    else void describe(error, session);
  };
  const makeServer = (): InstanceType<typeof McpServer> => {
    const version = params.find((param) => param.version)?.version ?? '0.0.0';
    const made = new McpServer(
      { name: io.programName ?? definition.name, version },
      { instructions: definition.config.help && stripStyles(dedented(definition.config.help)) },
    );
    // Straight on the protocol layer: the SDK's own checks of an input would come before ours.
    made.server.registerCapabilities({ tools: {} });
    made.server.setRequestHandler('tools/list', () => ({ tools: tools.map(wireTool) }));
    made.server.setRequestHandler('tools/call', ({ params: asked }, request) =>
      answer(asked.name, asked.arguments, request),
    );
    return made;
  };

  const { write, leave } = shelter(
    io.stdout ?? process.stdout,
    io.stderr ?? process.stderr,
    onStray,
  );
  const transport = new LineTransport(
    io.stdin ?? process.stdin,
    write,
    deserializeMessage,
    settings.messages,
  );
  const handle = serveStdio(makeServer, { transport });
  const stop = (): void => void transport.close();
  io.signal?.addEventListener('abort', stop);
  try {
    if (!io.signal?.aborted) await transport.ended;
    // Requests that came down a pipe are answered if they are quick. Closing aborts the rest.
    const isIdle = (): boolean => transport.unanswered.size === 0 || io.signal?.aborted === true;
    await until(isIdle, settings.shutdownTimeout / 2);
    await handle.close();
    await until(() => running.size === 0, settings.shutdownTimeout);
  } finally {
    io.signal?.removeEventListener('abort', stop);
    leave();
  }
}
