import type { State } from './context.js';
import type { Settings } from './settings.js';

/* eslint-disable @typescript-eslint/ban-ts-comment -- the published types must load without @types/node */
/** @ts-ignore */
export type Readable = import('node:stream').Readable;
/** @ts-ignore */
export type Writable = import('node:stream').Writable;
/* eslint-enable @typescript-eslint/ban-ts-comment */

export type Env = Readonly<Record<string, string | undefined>>;

/** Somewhere to write: a Node stream, or any object with `write`. */
export interface Output {
  write(text: string): unknown;
  readonly isTTY?: boolean | undefined;
  readonly columns?: number | undefined;
}

/** What a run takes from its surroundings. Each defaults to the process's. */
export interface Io {
  readonly env?: Env | undefined;
  readonly stdin?: Readable | undefined;
  readonly stdout?: Output | undefined;
  readonly stderr?: Output | undefined;
  readonly cwd?: string | undefined;
  /**
   * The folders that a path in a tool's input may lead into. By default the working folder, or none
   * if that is the root or the home folder.
   */
  readonly allowPaths?: readonly string[] | undefined;
  /** The width of help and error reports, in place of the terminal's. */
  readonly width?: number | undefined;
  /** Turns colour on or off for both streams. */
  readonly color?: boolean | undefined;
  /** `false` asks nothing, as `noInputOption` does. */
  readonly interactive?: boolean | undefined;
  /** What usage lines call the program. By default, the root command's name. */
  readonly programName?: string | undefined;
  /** Shared state to start with, as `[state, value]` pairs. */
  readonly state?: Iterable<readonly [State<unknown>, unknown]> | undefined;
  /** Aborts `ctx.signal`, and any prompt. */
  readonly signal?: AbortSignal | undefined;
  /** Beats the settings of every command. */
  readonly settings?: Settings | undefined;
}
