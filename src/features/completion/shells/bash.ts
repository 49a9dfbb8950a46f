import { shellWord } from '../../../core/text/escape.js';
import { quoteForBash, splitShellLine } from '../shell-words.js';
import type { Shell } from './shell.js';

export const bash: Shell = {
  quote: shellWord,

  // The script keeps to bash 3.2, which macOS ships. That has no `compopt` to hold back the space
  // after a lone candidate, so it is given a second one that differs only at the end.
  // An alias is not run, since its words might start a command. They are put into the line.
  script: ({ program, id, ask }) => `${id}() {
  local name=${program} program=$1 line=\${COMP_LINE:0:COMP_POINT} text spacing=
  COMPREPLY=()
  if [[ $2 == \\$*/* ]]; then
    compopt -o bashdefault -o default 2>/dev/null
    return 0
  fi
  if text=$(alias -- "$1" 2>/dev/null); then
    eval "text=\${text#*=}' '"
    program=\${text%% *}
    [[ $program == */"$name" ]] || program=$name
    [[ $text == *"$name "* ]] && line="_ \${text#*"$name "}\${line#*"$1"}"
  fi
  [[ $program == '~/'* ]] && program=$HOME\${program#?}
  while IFS= read -r text; do
    [[ $spacing ]] && COMPREPLY+=("$text") || spacing=$text
  done < <("$program" ${ask} "$line" "$2" "$(bind -v 2>&1 | grep ignore-case)" 2>/dev/null </dev/null)
  if [[ $spacing == nospace ]] && ! compopt -o nospace 2>/dev/null; then
    [[ \${#COMPREPLY[@]} == 1 ]] && COMPREPLY+=("$COMPREPLY ")
  fi
  return 0
}
complete -F ${id} -- ${program}
`,

  // bash replaces only the end of a word, from its last `=`, `:` or quote, and quotes nothing
  // itself.
  async answer([line = '', replaced = '', settings = ''], find) {
    const { words, openQuote, isRedirected } = splitShellLine(line);
    const kept = splitShellLine(line.slice(0, line.length - replaced.length)).words.at(-1) ?? '';
    const ignoresCase = settings.includes('completion-ignore-case on');
    const offers = await find(words.slice(1), { ignoresCase, isRedirected });
    const quoted = (text: string): string => {
      if (!openQuote) {
        return text.startsWith('~/') && !kept
          ? `~${quoteForBash(text.slice(1), '')}`
          : quoteForBash(text, '');
      }
      // readline takes a quote at either end for the word's own opening or closing one.
      const inside = quoteForBash(text, openQuote);
      return `${inside.startsWith(openQuote) ? openQuote : ''}${inside}${inside.endsWith(openQuote) ? openQuote : ''}`;
    };
    return [
      offers.some(({ unfinished }) => unfinished) ? 'nospace' : 'space',
      ...offers.map(({ value }) => quoted(value.slice(kept.length))),
    ];
  },
};
