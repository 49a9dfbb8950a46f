/** A command line as far as the cursor, split as a POSIX shell would split it. */
export interface ShellLine {
  /** Without their quotes. The last is the one being typed, and may be empty. */
  readonly words: readonly string[];
  /** The quote that the last word has opened and not closed. */
  readonly openQuote: '' | "'" | '"';
  /** Whether the last word is the target of a redirection. */
  readonly isRedirected: boolean;
}

/**
 * Takes off quotes, backslashes and redirections.
 * Nothing is expanded, since completing must run nothing.
 */
export function splitShellLine(line: string): ShellLine {
  const words: string[] = [];
  let word: string | undefined;
  let quote: ShellLine['openQuote'] = '';
  let isRedirected = false;
  const endWord = (): void => {
    if (word === undefined) return;
    if (!isRedirected) words.push(word);
    word = undefined;
    isRedirected = false;
  };
  for (let at = 0; at < line.length; at++) {
    const char = line.charAt(at);
    const next = line.charAt(at + 1);
    if (!quote && '<>'.includes(char)) {
      // In `2>` and `&>`, what comes before the sign is part of it.
      if (/^(\d|&)$/.test(word ?? '')) word = undefined;
      endWord();
      isRedirected = true;
    } else if (char === '\\' && (quote === '' || (quote === '"' && '$`"\\\n'.includes(next)))) {
      at++;
      if (next !== '\n') word = (word ?? '') + next;
    } else if (quote ? char === quote : char === "'" || char === '"') {
      quote = quote ? '' : (char as "'" | '"');
      word ??= '';
    } else if (quote || !/[ \t\n]/.test(char)) {
      word = (word ?? '') + char;
    } else endWord();
  }
  return { words: [...words, word ?? ''], openQuote: quote, isRedirected };
}

/** Text that bash will read back unchanged, when it is inserted inside `openQuote`. */
export function quoteForBash(text: string, openQuote: ShellLine['openQuote']): string {
  if (openQuote === "'") return text.replaceAll("'", `'\\''`);
  // Between double quotes, a backslash does not protect `!` from history expansion.
  if (openQuote === '"') return text.replace(/[$`"\\]/g, '\\$&').replaceAll('!', `"'!'"`);
  return text.replace(/[^\w@%+=:,./\u00a1-\uffff-]/g, '\\$&');
}
