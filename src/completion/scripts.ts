import { shellWord } from '../text/escape.js';

export type Shell = 'bash' | 'zsh' | 'fish';

interface Names {
  /** The program's name, quoted. */
  readonly program: string;
  /** A function name that is this program's alone. */
  readonly id: string;
  /** The words after the program's name that ask it for candidates, quoted. */
  readonly ask: string;
}

// Each script only passes the line to the program and lists what comes back, so none holds any
// text of the program's but its name, and none goes stale when the program changes.
// A path that starts with a variable is left to the shell, which alone can expand it.

const bash = ({ program, id, ask }: Names): string => `${id}() {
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
`;

const zsh = ({
  program,
  id,
  ask,
}: Names): string => `${/^[\w.+-]+$/.test(program) ? `#compdef ${program}\n` : ''}${id}() {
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
`;

const fish = ({ program, id, ask }: Names): string => `function ${id}
  set -l words (commandline -opc)
  set -l current (commandline -ct)
  if string match -q -- '$*/*' "$current"
    complete -C "${id}_path $current"
    return
  end
  set -l plain (string unescape -- "$current"; or echo $current)
  set -l program (string replace -r '^~/' "$HOME/" -- $words[1])
  $program ${ask} $words[2..-1] "$plain" 2>/dev/null </dev/null
end
complete -c ${program} -e
complete -c ${program} -f -k -a '(${id})'
`;

/** fish, unlike a POSIX shell, reads backslashes inside single quotes. */
function fishWord(text: string): string {
  return /^[\w.+-]+$/.test(text) ? text : `'${text.replace(/['\\]/g, '\\$&')}'`;
}

/** The script that completes `program`. `path` is the words that reach its `--completion`. */
export function completionScript(shell: Shell, program: string, path: readonly string[]): string {
  const word = shell === 'fish' ? fishWord : shellWord;
  const id = `_clovehitch_${program.replace(/[^a-z\d]/gi, (char) => `_${char.charCodeAt(0).toString(16)}`)}`;
  return { bash, zsh, fish }[shell]({
    program: word(program),
    id,
    ask: [...path, '--completion', shell, '--'].map(word).join(' '),
  });
}
