import { helpOf, type Shell } from './shell.js';

export const fish: Shell = {
  // fish, unlike a POSIX shell, reads backslashes inside single quotes.
  quote: (text) => (/^[\w.+-]+$/.test(text) ? text : `'${text.replace(/['\\]/g, '\\$&')}'`),

  script: ({ program, id, ask }) => `function ${id}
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
`,

  async answer(words, find) {
    return (await find(words)).map(
      (offer) => `${offer.value}${helpOf(offer) && `\t${helpOf(offer)}`}`,
    );
  },
};
