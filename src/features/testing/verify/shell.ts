// Reads an example as a POSIX shell would, as far as is needed to find the commands in it.
// Nothing is expanded or run.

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

const PLACEHOLDER = String.raw`<[A-Za-z][\w .:/|-]*(?<! )>`;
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
    String.raw`[<>]${NESTED}|\[[^\s\]'"]*\|[^\s\]'"]*\]|[^\s'"\x60|&;()<>]`,
  ].join('|'),
  'y',
);
const SPACE = /(?:[^\S\n]|\\\n|#.*)+/y;
const REDIRECTION = new RegExp(
  String.raw`(?!${PLACEHOLDER}|[<>]\()(?:&>>?|\d*(?:<<[<-]?|>[>|&]?|<[>&]?))`,
  'y',
);
const SEPARATOR = /[\n|&;()]/y;
/** Words that may stand in front of a command: a prompt, keywords, and programs that run another. */
const PRELUDE =
  /^([$%!{]|if|then|elif|else|while|until|do|time|exec|command|env|export|sudo|nohup|npx)$/;

function wordOf(parts: readonly string[]): ShellWord {
  const unquoted = (part: string): string => {
    if (part.startsWith('\\')) return part === '\\\n' ? '' : part.slice(1);
    if (part.startsWith('"')) return part.slice(1, -1).replace(/\\(?:\n|([$`"\\]))/g, '$1');
    return part.startsWith("'") ? part.slice(1, -1) : part;
  };
  const bare = parts.map((part) => (/^(?:["'\\]|\$')/.test(part) ? ' ' : part)).join('');
  const isOpenEnded =
    /[*?`]|\$\S|\{.*,.*\}|^\[.*\]$|(?:\.\.\.|…)$/.test(bare) || parts.includes('"$@"');
  const isExpanded = parts.some((part) =>
    /^\$'|^".*(?:\$[^\s"]|`)/s.test(part.replace(/\\./gs, '')),
  );
  return {
    text: parts.map(unquoted).join(''),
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
  let at = 0;
  const take = (pattern: RegExp): string | undefined => {
    pattern.lastIndex = at;
    const [match] = pattern.exec(script) ?? [];
    at += match?.length ?? 0;
    return match;
  };
  const takeWord = (): ShellWord | undefined => {
    const parts: string[] = [];
    for (let part = take(PART); part; part = take(PART)) parts.push(part);
    return parts.length > 0 ? wordOf(parts) : undefined;
  };
  /** The words that end the here-documents which start on the next line. */
  const delimiters: string[] = [];
  const skipHereDocuments = (): void => {
    while (delimiters.length > 0 && at < script.length) {
      if (take(/[^\n]*\n?/y)?.trim() === delimiters[0]) delimiters.shift();
    }
  };

  const commands: ShellWord[][] = [[]];
  for (take(SPACE); at < script.length; take(SPACE)) {
    const redirection = take(REDIRECTION);
    if (redirection) {
      take(SPACE);
      const target = takeWord();
      if (target && /^\d*<<-?$/.test(redirection)) delimiters.push(target.text);
      continue;
    }
    const separator = take(SEPARATOR);
    if (separator === '\n') skipHereDocuments();
    if (separator) {
      commands.push([]);
      continue;
    }
    const word = takeWord();
    if (!word) return undefined;
    commands.at(-1)?.push(word);
  }
  return commands.map(commandOf);
}
