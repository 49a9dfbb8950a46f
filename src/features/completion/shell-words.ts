// Reads words as a POSIX shell does, for completion and for the examples that `verify` checks.
// Nothing is expanded or run.

/** `<file>`, as an example writes what its reader is to fill in. */
const PLACEHOLDER = String.raw`<[A-Za-z][\w .:/|-]*(?<! \d?)>`;
const NESTED = String.raw`\((?:[^()]|\((?:[^()]|\([^()]*\))*\))*\)`;
const EXPANSION = String.raw`\$${NESTED}|\$\{[^}]*\}|\$[\w@*#?!$]|\x60[^\x60]*\x60`;
const DOUBLE_QUOTED = String.raw`"(?:\\[^]|${EXPANSION}|[^"\\\x60$]|\$(?![({\w@*#?!$]))*"`;
/** One stretch of a word. */
const PART = new RegExp(
  [
    String.raw`\$'(?:\\[^]|[^'\\])*'|'[^']*'|\\[^]?`,
    DOUBLE_QUOTED,
    EXPANSION,
    PLACEHOLDER,
    String.raw`[<>]${NESTED}|\[[^\s\]'"]*\|[^\s\]'"]*\]|[^ \t\r\n'"\x60|&;()<>]`,
  ].join('|'),
  'y',
);
const REDIRECTION = new RegExp(
  String.raw`(?!${PLACEHOLDER}|[<>]\()(?:&>>?|\d*(?:<<[<-]?|>[>|&]?|<[>&]?))`,
  'y',
);

function unquoted(part: string): string {
  if (part.startsWith('\\')) return part === '\\\n' ? '' : part.slice(1);
  if (part.startsWith('"')) return part.slice(1, -1).replace(/\\(?:\n|([$`"\\]))/g, '$1');
  return part.replace(/^\$?'(.*)'$/s, '$1');
}

export interface LexedWord {
  /** Without its quotes. */
  readonly text: string;
  /** As written: its quoted strings, escapes, expansions and single characters. */
  readonly parts: readonly string[];
}

/** Each method takes what it names from the front of the script, if that is there. */
export class ShellLexer {
  private at = 0;

  constructor(private readonly script: string) {}

  get isDone(): boolean {
    return this.at >= this.script.length;
  }

  /** `pattern` must be sticky. */
  take(pattern: RegExp): string | undefined {
    pattern.lastIndex = this.at;
    const [match] = pattern.exec(this.script) ?? [];
    this.at += match?.length ?? 0;
    return match;
  }

  redirection(): string | undefined {
    return this.take(REDIRECTION);
  }

  word(): LexedWord | undefined {
    const parts: string[] = [];
    for (let part = this.take(PART); part; part = this.take(PART)) parts.push(part);
    return parts.length > 0 ? { text: parts.map(unquoted).join(''), parts } : undefined;
  }
}

/** A command line as far as the cursor. */
export interface ShellLine {
  /** Without their quotes. The last is the one being typed, and may be empty. */
  readonly words: readonly string[];
  /** The quote that the last word has opened and not closed. */
  readonly openQuote: '' | "'" | '"';
  /** Whether the last word is the target of a redirection. */
  readonly isRedirected: boolean;
}

/** Ends the word that is being typed, even an empty one. No command line can hold it. */
const CURSOR = '\0';

/** The words of a line that `openQuote` completes. Undefined if it leaves a quote open. */
function splitClosed(line: string, openQuote: ShellLine['openQuote']): ShellLine | undefined {
  const lexer = new ShellLexer(line + CURSOR + openQuote);
  const words: string[] = [];
  let isRedirected = false;
  while (!lexer.isDone) {
    if (lexer.redirection()) isRedirected = true;
    else if (!lexer.take(/[ \t\r\n|&;()]|\\\n/y)) {
      const word = lexer.word();
      if (!word) break;
      const [text = '', afterCursor] = word.text.split(CURSOR);
      if (afterCursor !== undefined) return { words: [...words, text], openQuote, isRedirected };
      if (!isRedirected) words.push(text);
      isRedirected = false;
    }
  }
  return undefined;
}

/** Takes off quotes, backslashes and redirections. */
export function splitShellLine(line: string): ShellLine {
  const split = splitClosed(line, '') ?? splitClosed(line, "'") ?? splitClosed(line, '"');
  return split ?? { words: [''], openQuote: '', isRedirected: false };
}

/** Text that bash will read back unchanged, when it is inserted inside `openQuote`. */
export function quoteForBash(text: string, openQuote: ShellLine['openQuote']): string {
  if (openQuote === "'") return text.replaceAll("'", `'\\''`);
  // Between double quotes, a backslash does not protect `!` from history expansion.
  if (openQuote === '"') return text.replace(/[$`"\\]/g, '\\$&').replaceAll('!', `"'!'"`);
  return text.replace(/[^\w@%+=:,./\u00a1-\uffff-]/g, '\\$&');
}
