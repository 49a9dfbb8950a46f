import { shellWord } from '../../text/escape.js';
import { splitShellLine } from '../shell-words.js';
import { helpOf, type Shell } from './shell.js';

export const zsh: Shell = {
  quote: shellWord,

  script: ({
    program,
    id,
    ask,
  }) => `${/^[\w.+-]+$/.test(program) ? `#compdef ${program}\n` : ''}${id}() {
  local program=\${\${(Q)words[1]}/#\\~\\//$HOME/} line
  local -a finished unfinished
  if [[ -z $QIPREFIX && $words[CURRENT] == \\$*/* ]]; then
    _files
    return
  fi
  for line in "\${(@f)$("$program" ${ask} "\${(j: :)words[1,CURRENT-1]} $QIPREFIX$PREFIX" 2>/dev/null </dev/null)}"; do
    case $line in
      ('='*) finished+=("\${line#?}") ;;
      (/*) unfinished+=("\${line#?}") ;;
    esac
  done
  _describe -t values value finished -- unfinished -S ''
}
if [[ $zsh_eval_context[-1] == loadautofunc ]]; then
  ${id} "$@"
else
  (( $+functions[compdef] )) || { autoload -Uz compinit && compinit }
  compdef ${id} ${program}
fi
`,

  async answer([line = ''], find) {
    const escaped = (text: string): string => text.replace(/[\\:]/g, '\\$&');
    return (await find(splitShellLine(line).words.slice(1))).map(
      (offer) =>
        `${offer.unfinished ? '/' : '='}${escaped(offer.value)}${helpOf(offer) && `:${helpOf(offer).replaceAll('\\', '\\\\')}`}`,
    );
  },
};
