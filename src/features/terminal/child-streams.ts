// What `exec` connects a child's stdin, stdout and stderr to.
import type { ChildProcess } from 'node:child_process';
import { closeSync, mkdtempSync, openSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { Socket } from 'node:net';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { Duplex, type Readable, type Writable } from 'node:stream';
import type { Channel, Session } from '../../core/model/session.js';

/** How long the pipes of a child that has exited may be silent before they count as ended. */
const QUIET_MS = 200;

export interface ChildInput {
  readonly stdio: number | 'pipe';
  readonly feed?: (pipe: Writable) => void;
  /** Called when the child has ended. */
  readonly close?: () => void;
}

/**
 * Input that is all there, as that of `invoke` is, is lent as a file. A pipe would swallow what the
 * child does not read, such as the answer to a later question.
 */
function lentAsFile(stdin: Readable): ChildInput {
  const data = stdin.read() as Buffer | string;
  stdin.unshift(data);
  const folder = mkdtempSync(join(tmpdir(), 'input-'));
  writeFileSync(join(folder, 'stdin'), data);
  const fd = openSync(join(folder, 'stdin'), 'r');
  const close = (): void => {
    const rest = readFileSync(fd);
    closeSync(fd);
    rmSync(folder, { recursive: true, force: true });
    if (rest.length < Buffer.byteLength(data) && stdin.read() !== null) stdin.unshift(rest);
  };
  return { stdio: fd, close };
}

/** A child's stdin: `input`, or else the run's. */
export function inputFor(input: string | Uint8Array | undefined, { io }: Session): ChildInput {
  if (input !== undefined) return { stdio: 'pipe', feed: (pipe) => pipe.end(input) };
  const { stdin } = io;
  if (!stdin || stdin === process.stdin) return { stdio: 0 };
  const isComplete = stdin instanceof Duplex && stdin.writableEnded && stdin.writableLength === 0;
  if (isComplete && stdin.readableLength > 0) return lentAsFile(stdin);
  let target: Writable | undefined;
  return {
    stdio: 'pipe',
    feed: (pipe) => (stdin.readable ? stdin.pipe((target = pipe)) : pipe.end()),
    close: () => target && stdin.unpipe(target),
  };
}

/** The descriptor that a child can inherit, if a channel leads to one of the process's streams. */
export function descriptorOf({ stream }: Channel): number | undefined {
  if (stream === process.stdout) return 1;
  return stream === process.stderr ? 2 : undefined;
}

/** A daemon that a child has started inherits its pipes, and may never close them. */
export function endWhenQuiet(child: ChildProcess, pipe: Readable): void {
  child.once('exit', () => {
    if (pipe.destroyed || !(pipe instanceof Socket)) return;
    let seen = -1;
    const timer = setInterval(() => {
      const isWaiting = pipe.readableLength === 0;
      if (isWaiting && pipe.bytesRead === seen) pipe.push(null);
      seen = isWaiting ? pipe.bytesRead : -1;
    }, QUIET_MS);
    pipe.once('close', () => clearInterval(timer));
  });
}

/** Copies a child's output to a channel, no faster than the channel takes it. */
export async function relay(pipe: Readable, channel: Channel): Promise<void> {
  for await (const chunk of pipe) {
    await new Promise<void>((resolve, reject) => {
      channel.writeBytes(chunk as Buffer, (error) => (error ? reject(error) : resolve()));
    });
  }
}

/** A child's output as text, or undefined as soon as it is past `limit` bytes. */
export async function textOf(pipe: Readable, limit: number): Promise<string | undefined> {
  const chunks: Buffer[] = [];
  let size = 0;
  for await (const chunk of pipe as AsyncIterable<Buffer>) {
    size += chunk.length;
    if (size > limit) return undefined;
    chunks.push(chunk);
  }
  return Buffer.concat(chunks).toString();
}
