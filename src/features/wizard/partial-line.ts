// The line that the wizard is building. It is kept in scanned form, since it may still lack an
// argument, and as words a subcommand's name would then be taken for that argument.
import { compile, loaded } from '../../core/compile/compile.js';
import type { Route } from '../../core/model/command.js';
import type { Line, Occurrence, Segment } from '../../core/model/line.js';
import type { ParamSpec } from '../../core/model/param.js';

/** A line's segments, root first. Each names its parent by place, so that a copy is easy to make. */
export type PartialLine = readonly LinePart[];

export interface LinePart extends Pick<
  Segment,
  'spec' | 'occurrences' | 'shifted' | 'extra' | 'verb'
> {
  readonly parent: number | undefined;
}

/** What was typed, without the wizard's own flag. */
export function partialLineOf({ segments }: Line): PartialLine {
  return segments.map(({ spec, parent, occurrences, shifted, extra, verb }) => ({
    shifted,
    spec,
    parent: parent && segments.indexOf(parent),
    occurrences: occurrences.filter(({ param }) => !param.action?.restarts),
    extra,
    verb,
  }));
}

/** The line with `occurrences` in place of whatever one of its parts had for a parameter. */
export function withAnswer(
  line: PartialLine,
  part: number,
  param: ParamSpec,
  occurrences: readonly Occurrence[],
): PartialLine {
  const old = line[part] as LinePart;
  const others = old.occurrences.filter((each) => each.param !== param);
  return line.with(part, { ...old, occurrences: [...others, ...occurrences] });
}

/** The line, gone on to a subcommand or verb of its last command. */
export async function withRoute(line: PartialLine, { command, verb }: Route): Promise<PartialLine> {
  const last = line.at(-1) as LinePart;
  if (verb) return line.with(-1, { ...last, verb });
  const spec = compile(await loaded(command), last.spec);
  return [...line, { spec, parent: line.length - 1, occurrences: [], extra: [] }];
}

/** The line as the scanner would have given it, but with no places in argv. */
export function asScanned(line: PartialLine): Line {
  const segments: Segment[] = [];
  for (const [index, part] of line.entries()) {
    const child = line.find(({ parent }) => parent === index)?.spec.definition.name;
    segments.push({
      ...part,
      parent: part.parent === undefined ? undefined : segments[part.parent],
      start: 0,
      next:
        child !== undefined && part.spec.definition.config.chain ? '*' : (child ?? part.verb?.name),
    });
  }
  return { argv: [], segments, unclaimed: [] };
}
