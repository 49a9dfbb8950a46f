// From the wizard's line to words. Only the scanner knows how words will be read, so each way to
// write the line is scanned, and the first that comes back unchanged is the one.
import { hasProblems } from '../../core/model/diagnostics.js';
import type { Occurrence } from '../../core/model/line.js';
import { isPositional, type ParamSpec } from '../../core/model/param.js';
import type { Session } from '../../core/model/session.js';
import { scan } from '../../core/parsing/scan.js';
import { toArgv } from '../../core/shape/to-argv.js';
import { byText } from '../../core/text/case.js';
import { escapeControls, shellWord } from '../../core/text/escape.js';
import { partialLineOf, type LinePart, type PartialLine } from './partial-line.js';
import { tryOut } from './trial.js';

/** Where a command's arguments go. After `--` is for the last command alone. */
type Order = 'optionsFirst' | 'argumentsFirst' | 'afterDashes';

/** Gives the text to write for a word of some parameter, or for one that none took. */
type Show = (text: string, param?: ParamSpec) => string;

export interface WrittenLine {
  readonly argv: string[];
  /** The same words, each value put through `show`. */
  shown(show: Show): string[];
}

function partWords(part: LinePart, order: Order, show: Show): string[] {
  const { spec, occurrences, extra, verb, parent } = part;
  const { name, isGroup, isUnnamed, config } = spec.definition;
  const isImplied = isUnnamed ?? (config.hidden && spec.parent?.routes?.fallback?.name === name);
  const names = parent === undefined || isImplied ? [] : name.split(' ');
  const verbs = verb?.name.split(' ') ?? [];
  const options = occurrences
    .filter(({ param }) => !isPositional(param))
    .flatMap((each) => toArgv(each, (text) => show(text, each.param)));
  const operands = spec.arguments
    .flatMap((param) => valueWords(occurrences, param, show))
    .concat(extra.map((text) => show(text)));
  const body = {
    optionsFirst: [...options, ...operands],
    argumentsFirst: [...operands, ...options],
    afterDashes: [...options, '--', ...operands],
  }[order];
  // A group's arguments come before its subcommand. A command's come after its verb.
  return isGroup ? [...names, ...body, ...verbs] : [...names, ...verbs, ...body];
}

function valueWords(occurrences: readonly Occurrence[], param: ParamSpec, show: Show): string[] {
  return occurrences.flatMap((each) =>
    each.param === param ? each.words.map(({ text }) => show(text, param)) : [],
  );
}

function lineWords(
  line: PartialLine,
  [others, last]: readonly [Order, Order],
  show: Show,
): string[] {
  const passed = line.flatMap(({ spec, occurrences }) =>
    spec.passThrough ? valueWords(occurrences, spec.passThrough, show) : [],
  );
  return [
    ...line.flatMap((part) => partWords(part, part === line.at(-1) ? last : others, show)),
    ...(passed.length > 0 ? ['--', ...passed] : []),
  ];
}

/** What a line means, as text that can be compared. A list may be written as one use or several. */
function meaningOf(line: PartialLine): string {
  const itemsOf = ({ param, form, member, words }: Occurrence): unknown[] =>
    words.length > 0
      ? words.map(({ text }) => [param.key, member, text])
      : [[param.key, member, form && param.forms.indexOf(form)]];
  return JSON.stringify(
    line.map(({ spec, occurrences, extra, verb }) => [
      [spec.definition.name, verb?.name, extra],
      occurrences.toSorted((a, b) => byText(a.param.key, b.param.key)).flatMap(itemsOf),
    ]),
  );
}

/** Words that mean exactly this line, or undefined if there are none. */
export async function writeOut(
  line: PartialLine,
  session: Session,
): Promise<WrittenLine | undefined> {
  const root = (line[0] as LinePart).spec;
  for (const others of ['optionsFirst', 'argumentsFirst'] as const) {
    for (const last of ['optionsFirst', 'argumentsFirst', 'afterDashes'] as const) {
      const shown = (show: Show): string[] => lineWords(line, [others, last], show);
      const argv = shown((text) => text);
      const scanned = await scan(root, argv, 'whole', session.surroundings);
      if (hasProblems(scanned.diagnostics)) continue;
      const read = partialLineOf(scanned.line);
      const placed = read.some(({ shifted }) => shifted)
        ? (await tryOut(read, session)).line
        : read;
      if (meaningOf(placed) === meaningOf(line)) return { argv, shown };
    }
  }
  return undefined;
}

/** A word quoted for the shell. A control character is spelled out, so that it cannot act. */
export function quotedForShell(word: string, isWindows: boolean): string {
  const visible = escapeControls(word);
  if (isWindows) return /^[\w+=:./\\-]+$/.test(word) ? word : `'${visible.replaceAll("'", "''")}'`;
  if (visible === word) return shellWord(word);
  const spelled = Array.from(word, (char) =>
    escapeControls(char) === char
      ? char.replace(/['\\]/, '\\$&')
      : Buffer.from(char).toString('hex').replace(/../g, '\\x$&'),
  );
  return `$'${spelled.join('')}'`;
}
