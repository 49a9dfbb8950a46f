// What completion needs to know of a shell.
import { escapeControls, stripStyles } from '../../../core/text/escape.js';
import type { Offer } from '../values.js';

/** All that a script holds of its program. */
export interface Names {
  /** The program's name, quoted. */
  readonly program: string;
  /** A function name that is this program's alone. */
  readonly id: string;
  /** The words after the program's name that ask it for candidates, quoted. */
  readonly ask: string;
}

export interface Wanted {
  /** Whether a path may differ in case from what is typed. By default it may, as in most shells. */
  readonly ignoresCase?: boolean;
  /** The last word is not the program's, but a file for the shell, as in `app > out`. */
  readonly isRedirected?: boolean;
}

/** The candidates for the last of the words that follow the program's name. */
export type Find = (words: readonly string[], wanted?: Wanted) => Promise<Offer[]>;

export interface Shell {
  /** Text as one word of a script. */
  readonly quote: (text: string) => string;
  /**
   * The script only passes the line to the program and lists what comes back, so it never goes
   * stale. Where the shell expands a variable at the start of a path, that path is left to it.
   */
  script(names: Names): string;
  /**
   * From the words that the script sends, to the lines that it expects.
   * Users save scripts, so those of earlier releases must still be understood.
   */
  answer(sent: readonly string[], find: Find): Promise<string[]>;
}

/** A candidate's help, as one line of plain text. */
export function helpOf({ help = '' }: Offer): string {
  return escapeControls(stripStyles(help).replace(/\s+/g, ' ').trim());
}
