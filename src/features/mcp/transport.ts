// JSON-RPC messages over two streams, a line each. The SDK's own transport hangs up on a message
// that is too large, and drops the answers that are still to come when its input ends.
import type { JSONRPCMessage, Transport } from '@modelcontextprotocol/server';
import type { Readable } from '../../core/model/io.js';
import type { Messages } from '../../core/model/messages.js';

const MOST_BYTES = 10_000_000;
/** How much of each end of an oversized message is kept, to find its id. */
const EDGE = 100;
/** How many characters of answers may wait for others. */
const BATCH = 65_536;
const NEWLINE = 10;
const PARSE_ERROR = -32700;
const INVALID_REQUEST = -32600;

/** The id of a message that could not be read, if it stands plainly at either end. */
function idIn(text: string): unknown {
  const id = String.raw`"id":\s*(\d+|"[\w-]*")`;
  const found =
    new RegExp(String.raw`^\{(?:"jsonrpc":\s*"2.0",\s*)?${id}`).exec(text.slice(0, EDGE)) ??
    new RegExp(String.raw`${id}\s*\}\s*$`).exec(text.slice(-EDGE));
  return found?.[1] === undefined ? undefined : JSON.parse(found[1]);
}

export class LineTransport implements Transport {
  onclose?: () => void;
  onmessage?: (message: JSONRPCMessage) => void;
  /** Resolves once no more will be read. */
  readonly ended: Promise<void>;
  /** The ids of the requests that have had neither an answer nor a cancellation. */
  readonly unanswered = new Set<unknown>();
  private end = (): void => undefined;
  private chunks: Buffer[] = [];
  private size = 0;
  private unsent = '';

  constructor(
    private readonly input: Readable,
    private readonly write: (line: string) => void,
    private readonly parse: (line: string) => JSONRPCMessage,
    private readonly messages: Messages,
  ) {
    this.ended = new Promise((resolve) => (this.end = resolve));
  }

  start(): Promise<void> {
    const { input } = this;
    input.on('data', this.receive);
    for (const event of ['end', 'close', 'error']) input.on(event, this.finish);
    if (input.readableEnded || input.destroyed) this.finish();
    return Promise.resolve();
  }

  send(message: object): Promise<void> {
    const isAnswer = 'id' in message && !('method' in message);
    const isFirst = this.unsent === '';
    this.unsent += `${JSON.stringify(message)}\n`;
    if (isAnswer) this.unanswered.delete(message.id);
    // Answers that are ready together share a write. A notice cannot wait: its call may not yield.
    if (!isAnswer || this.unanswered.size === 0 || this.unsent.length > BATCH) this.flush();
    else if (isFirst) process.nextTick(this.flush);
    return Promise.resolve();
  }

  close(): Promise<void> {
    const { input } = this;
    this.flush();
    input.off('data', this.receive).pause();
    for (const event of ['end', 'close', 'error']) input.off(event, this.finish);
    this.end();
    this.onclose?.();
    return Promise.resolve();
  }

  private readonly flush = (): void => {
    const { unsent } = this;
    this.unsent = '';
    if (unsent) this.write(unsent);
  };

  private readonly finish = (): void => {
    this.endLine();
    this.end();
  };

  private readonly receive = (data: Buffer | string): void => {
    let rest = typeof data === 'string' ? Buffer.from(data) : data;
    for (let at = rest.indexOf(NEWLINE); at >= 0; at = rest.indexOf(NEWLINE)) {
      this.keep(rest.subarray(0, at));
      this.endLine();
      rest = rest.subarray(at + 1);
    }
    this.keep(rest);
  };

  private keep(bytes: Buffer): void {
    this.chunks.push(bytes);
    if ((this.size += bytes.length) <= MOST_BYTES) return;
    const all = Buffer.concat(this.chunks);
    this.chunks = [all.subarray(0, EDGE), all.subarray(-EDGE)].map((edge) => Buffer.from(edge));
  }

  private endLine(): void {
    const line = Buffer.concat(this.chunks).toString();
    const isTooLarge = this.size > MOST_BYTES;
    [this.chunks, this.size] = [[], 0];
    const refuse = (code: number, message: string): void =>
      void this.send({ jsonrpc: '2.0', id: idIn(line), error: { code, message } });
    if (isTooLarge) {
      refuse(INVALID_REQUEST, this.messages.inputTooLarge(MOST_BYTES, 'bytes'));
      return;
    }
    if (line.trim() === '') return;
    let message: JSONRPCMessage;
    try {
      message = this.parse(line);
    } catch (error) {
      const isJson = (error as Error).name !== 'SyntaxError';
      refuse(isJson ? INVALID_REQUEST : PARSE_ERROR, this.messages.badSyntax('JSON-RPC'));
      return;
    }
    if ('method' in message && 'id' in message) this.unanswered.add(message.id);
    else if ('method' in message) this.unanswered.delete(message.params?.requestId);
    this.onmessage?.(message);
  }
}
