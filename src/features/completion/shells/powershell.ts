import { sep } from 'node:path';
import { helpOf, type Shell } from './shell.js';

/** PowerShell takes typographic quotes for plain ones. */
const quote = (text: string): string => `'${text.replace(/['\u2018-\u201b]/g, '$&$&')}'`;

/** An escape, or a string whose end may be still to come. */
const QUOTED = /`.|'(?:[^']|'')*'?|"(?:`.|[^"]|"")*"?/gs;

const unquote = (word: string): string =>
  word.replace(QUOTED, (part) =>
    part.startsWith("'")
      ? part.slice(1).replace(/'('?)/g, '$1')
      : part.replace(/^"|`(.)|"("?)/gs, '$1$2'),
  );

/** Whether a bare word reaches a program unchanged. `-a.b` would be cut in two. */
const needsNoQuotes = (word: string): boolean =>
  /^(?!-[^-].*[.:])(~[/\\])?[\p{L}\w./\\:=+-]+$/u.test(word);

export const powershell: Shell = {
  quote,

  // The words go out in Base64 and the candidates come back in ASCII, since Windows would lose
  // quotes on the way to a `.cmd` file, and read the answer in the console's code page.
  // An empty result stops PowerShell from offering files in place of none.
  script: ({
    program,
    ask,
  }) => `Register-ArgumentCompleter -Native -CommandName ${program} -ScriptBlock {
  param($word, $ast, $at)
  $parts = @($ast.CommandElements.Extent | ? StartOffset -lt $at)
  $words = @($parts | % { $_.Text.Substring(0, [Math]::Min($_.EndOffset, $at) - $_.StartOffset) })
  if ($parts[-1].EndOffset -lt $at) { $words += '' }
  if ($words[-1] -match '^\\$.*[/\\\\]') { return }
  $sent = [Convert]::ToBase64String([Text.Encoding]::UTF8.GetBytes($words -join [char]0))
  $found = & $ast.GetCommandName() ${ask} $sent 2>$null | % {
    New-Object Management.Automation.CompletionResult ([regex]::Unescape($_) -split '\\t')
  }
  if ($found) { $found } else { '' }
}
`,

  async answer([sent = ''], find) {
    const words = Buffer.from(sent, 'base64').toString().split('\0').slice(1);
    const last = words.at(-1) ?? '';
    // PowerShell replaces only what follows a comma outside quotes, or the colon of `-x:`.
    const plain = last.replace(QUOTED, (part) => ' '.repeat(part.length));
    const kept = unquote(last.slice(0, /^.*,|^-\w+:|/.exec(plain)?.[0].length));
    return (await find(words.map(unquote))).flatMap((offer) => {
      // After a container, the line editor puts the cursor inside the closing quote.
      const isDirectory = offer.unfinished && /[/\\]$/.test(offer.value);
      const text = (isDirectory ? offer.value.slice(0, -1) + sep : offer.value).slice(kept.length);
      const isBare = needsNoQuotes(text) && !(kept && text.startsWith('-'));
      // Quotes after a bare comma would reach the program as part of the word.
      if (!isBare && kept.endsWith(',')) return [];
      return [
        isBare ? text : quote(text),
        offer.value,
        isDirectory ? 'ProviderContainer' : 'ParameterValue',
        helpOf(offer) || offer.value,
      ]
        .join('\t')
        .replace(/[^ -~]|\\/g, (char) => `\\u${char.charCodeAt(0).toString(16).padStart(4, '0')}`);
    });
  },
};
