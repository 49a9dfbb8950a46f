/** A command line as far as the cursor, split as a POSIX shell would split it. */
export interface ShellLine {
  /** Without their quotes. The last is the one being typed, and may be empty. */
  readonly words: readonly string[];
  /** The quote that the last word has opened and not closed. */
  readonly openQuote: '' | "'" | '"';
}

/** Such as `2>/dev/null`, once it is typed to its end. */
const REDIRECTION = /^[\d&]?(?:>>|[<>])&?[ \t]*(?:\\.|'[^']*'|"[^"]*"|[^\s'"\\])+(?=\s)/;

/**
 * Takes off quotes, backslashes and redirections.
 * Nothing is expanded, since completing must run nothing.
 */
export function splitShellLine(line: string): ShellLine {
  const words: string[] = [];
  let word: string | undefined;
  let quote: ShellLine['openQuote'] = '';
  for (let at = 0; at < line.length; at++) {
    const char = line.charAt(at);
    const next = line.charAt(at + 1);
    const [redirection] = (word === undefined && REDIRECTION.exec(line.slice(at))) || [];
    if (redirection) {
      at += redirection.length - 1;
    } else if (char === '\\' && (quote === '' || (quote === '"' && '$`"\\\n'.includes(next)))) {
      at++;
      if (next !== '\n') word = (word ?? '') + next;
    } else if (quote ? char === quote : char === "'" || char === '"') {
      quote = quote ? '' : (char as "'" | '"');
      word ??= '';
    } else if (quote || !/[ \t\n]/.test(char)) {
      word = (word ?? '') + char;
    } else if (word !== undefined) {
      words.push(word);
      word = undefined;
    }
  }
  return { words: [...words, word ?? ''], openQuote: quote };
}

/** Text that bash will read back unchanged, when it is inserted inside `openQuote`. */
export function quoteForBash(text: string, openQuote: ShellLine['openQuote']): string {
  if (openQuote === "'") return text.replaceAll("'", `'\\''`);
  // Between double quotes, a backslash does not protect `!` from history expansion.
  if (openQuote === '"') return text.replace(/[$`"\\]/g, '\\$&').replaceAll('!', `"'!'"`);
  return text.replace(/[^\w@%+=:,./\u00a1-\uffff-]/g, '\\$&');
}
