import { helpOf, type Shell } from './shell.js';

/** Between double quotes, Nushell reads JSON's escapes and expands nothing. */
const quote = (text: string): string => JSON.stringify(text);

const unquote = (word: string): string =>
  word.replace(
    /(['`])(.*?)(?:\1|$)|"((?:\\.|[^"])*)"?/gs,
    (_, _mark, raw?: string, escaped?: string) => raw ?? escaped?.replace(/\\(.)/g, '$1') ?? '',
  );

/** Whether a bare word reaches a program unchanged. Three dots would become `../..`. */
const needsNoQuotes = (word: string): boolean =>
  /^(?!.*\.{3})(~\/)?[\p{L}\w./\\:=+@,-]+$/u.test(word);

export const nushell: Shell = {
  quote,

  // Nushell has one completer for all programs, so this one hands other lines to the one before it.
  // An `extern` would change how the program's own lines are parsed.
  // Before 0.116, the first parameter gets the words. Since then each parameter gets the input that
  // it is named for, and the words are `place.command`; so the other completer's names are read.
  script: ({ program, ask }) => `$env.config.completions.external.completer = do {
  let other = $env.config.completions.external.completer
  {|place, token?, buffer?|
    let named = if ($place | describe) starts-with record { {place: $place, token: $token, buffer: $buffer} } else { {} }
    let spans = $named.place?.command? | default $place
    let program = $spans.0 | str replace -ra '^[\\x27"\`^]+|[\\x27"\`]$' ''
    if ($program | path basename | str replace -r '\\.(exe|cmd)$' '') == ${program} {
      (run-external $program ${ask} $"($env.config.completions.case_sensitive)" ...($spans | skip) | complete).stdout | lines | each { from json }
    } else if $other != null {
      let names = view source $other | parse -r '^\\{\\s*\\|([^|]*)' | get capture0 | str join | parse -r '(\\w+)\\??(?:\\s*:\\s*[\\w<>]+)?'
      do $other ...($names | each {|name| {$name.capture0: $spans} | merge $named | get $name.capture0 })
    }
  }
}
`,

  // Nushell inserts a value as it is, with no quotes and no space of its own.
  async answer([isCaseSensitive, ...words], find) {
    const offers = await find(words.map(unquote), { ignoresCase: isCaseSensitive !== 'true' });
    return offers.map((offer) =>
      JSON.stringify({
        value:
          (needsNoQuotes(offer.value) ? offer.value : quote(offer.value)) +
          (offer.unfinished ? '' : ' '),
        description: helpOf(offer) || undefined,
      }),
    );
  },
};
