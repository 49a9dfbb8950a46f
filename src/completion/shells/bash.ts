import { shellWord } from '../../text/escape.js';
import { quoteForBash, splitShellLine } from '../shell-words.js';
import type { Shell } from './shell.js';

export const bash: Shell = {
  quote: shellWord,

  script: ({ program, id, ask }) => `${id}() {
  local program=\${1/#\\~\\//$HOME/} line first=1
  COMPREPLY=()
  if [[ $2 == \\$*/* ]]; then
    compopt -o bashdefault -o default 2>/dev/null
    return 0
  fi
  while IFS= read -r line; do
    if [[ -n $first ]]; then
      first=
      [[ $line == nospace ]] && compopt -o nospace 2>/dev/null
    else
      COMPREPLY+=("$line")
    fi
  done < <("$program" ${ask} "\${COMP_LINE:0:COMP_POINT}" "$2" 2>/dev/null </dev/null)
  return 0
}
complete -F ${id} -- ${program}
`,

  // bash replaces only the end of a word, from its last `=`, `:` or quote, and quotes nothing
  // itself.
  async answer([line = '', replaced = ''], find) {
    const { words, openQuote } = splitShellLine(line);
    const kept = splitShellLine(line.slice(0, line.length - replaced.length)).words.at(-1) ?? '';
    const offers = await find(words.slice(1));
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
