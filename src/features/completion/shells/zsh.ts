import { shellWord } from '../../../core/text/escape.js';
import { splitShellLine } from '../shell-words.js';
import { helpOf, type Shell } from './shell.js';

export const zsh: Shell = {
  quote: shellWord,

  // On `fpath` the whole script is a function, which runs at Tab, when `compstate` is set.
  // zsh expands an alias itself, unless `complete_aliases` is on.
  script: ({
    program,
    id,
    ask,
  }) => `${/^[\w.+-]+$/.test(program) ? `#compdef ${program}\n` : ''}${id}() {
  local name=${program} line
  local -a before finished unfinished matcher
  if [[ -z $QIPREFIX && $words[CURRENT] == \\$*/* ]]; then
    _files
    return
  fi
  before=($words[1,CURRENT-1])
  if [[ -o complete_aliases && -n $aliases[$words[1]] ]]; then
    before=(\${(z)aliases[$words[1]]})
    before=(\${\${before[(r)(|*/)$name,-1]}:-\${(q)name}} $words[2,CURRENT-1])
  fi
  for line in "\${(@f)$("\${\${(Q)before[1]}/#\\~\\//$HOME/}" ${ask} "$before $QIPREFIX$PREFIX" 2>/dev/null </dev/null)}"; do
    case $line in
      ('='*) finished+=("\${line#?}") ;;
      (/*) unfinished+=("\${line#?}") ;;
      (i) matcher=(-M 'm:{a-zA-Z}={A-Za-z}') ;;
    esac
  done
  _describe -t values value finished $matcher -- unfinished -S ''
}
(( $+functions[compdef] )) || { autoload -Uz compinit && compinit }
compdef ${id} ${program}
(( ! $+compstate )) || ${id} "$@"
`,

  // zsh filters the candidates again, by the user's own rule for case, unless a line says `i`.
  async answer([line = ''], find) {
    const escaped = (text: string): string => text.replace(/[\\:]/g, '\\$&');
    return (await find(splitShellLine(line).words.slice(1))).flatMap((offer) => [
      ...(offer.ignoresCase ? ['i'] : []),
      `${offer.unfinished ? '/' : '='}${escaped(offer.value)}${helpOf(offer) && `:${helpOf(offer).replaceAll('\\', '\\\\')}`}`,
    ]);
  },
};
