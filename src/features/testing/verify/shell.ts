// Finds the commands in an example, which may be a whole shell script.
import { ShellLexer, type LexedWord } from '../../completion/shell-words.js';

/** One word of a command, without its quotes. */
export interface ShellWord {
  readonly text: string;
  /** Its text is not what the program would get: it holds a variable, a pattern or a `<name>`. */
  readonly isUnknown: boolean;
  /** It may become several words, or none. */
  readonly isOpenEnded: boolean;
}

export interface ShellCommand {
  readonly words: readonly ShellWord[];
  /** The variables that are assigned in front of it. */
  readonly assigned: readonly string[];
}

const SPACE = /(?:[^\S\n]|\\\n|#.*)+/y;
const SEPARATOR = /[\n|&;()]/y;
/** Words that may stand in front of a command: a prompt, keywords, and programs that run another. */
const PRELUDE =
  /^([$%!{]|if|then|elif|else|while|until|do|time|exec|command|env|export|sudo|nohup|npx)$/;

function wordOf({ text, parts }: LexedWord): ShellWord {
  const bare = parts.map((part) => (/^(?:["'\\]|\$')/.test(part) ? ' ' : part)).join('');
  const isOpenEnded =
    /[*?`]|\$\S|\{.*,.*\}|^\[.*\]$|(?:\.\.\.|…)$/.test(bare) || parts.includes('"$@"');
  const isExpanded = parts.some((part) =>
    /^\$'|^".*(?:\$[^\s"]|`)/s.test(part.replace(/\\./gs, '')),
  );
  return {
    text,
    isUnknown: isOpenEnded || isExpanded || /^~|[<>]/.test(bare),
    isOpenEnded,
  };
}

function commandOf(words: readonly ShellWord[]): ShellCommand {
  const nameIn = ({ text }: ShellWord): string | undefined => /^([A-Za-z_]\w*)=/.exec(text)?.[1];
  const found = words.findIndex((word) => !nameIn(word) && !PRELUDE.test(word.text));
  const start = found < 0 ? words.length : found;
  return {
    words: words.slice(start),
    assigned: words.slice(0, start).flatMap((word) => nameIn(word) ?? []),
  };
}

/** The simple commands of a script, without their redirections. Undefined if a quote is left open. */
export function commandsIn(script: string): ShellCommand[] | undefined {
  const lexer = new ShellLexer(script);
  /** The words that end the here-documents which start on the next line. */
  const delimiters: string[] = [];
  const skipHereDocuments = (): void => {
    while (delimiters.length > 0 && !lexer.isDone) {
      if (lexer.take(/[^\n]*\n?/y)?.trim() === delimiters[0]) delimiters.shift();
    }
  };

  const commands: ShellWord[][] = [[]];
  for (lexer.take(SPACE); !lexer.isDone; lexer.take(SPACE)) {
    const redirection = lexer.redirection();
    if (redirection) {
      lexer.take(SPACE);
      const target = lexer.word();
      if (target && /^\d*<<-?$/.test(redirection)) delimiters.push(target.text);
      continue;
    }
    const separator = lexer.take(SEPARATOR);
    if (separator === '\n') skipHereDocuments();
    if (separator) {
      commands.push([]);
      continue;
    }
    const word = lexer.word();
    if (!word) return undefined;
    commands.at(-1)?.push(wordOf(word));
  }
  return commands.map(commandOf);
}
