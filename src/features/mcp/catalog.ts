// The tools that one listing, call or server offers.
import { withDefinitionSite } from '../../core/compile/defined-at.js';
import { textFor } from '../../core/constraints/vocabulary.js';
import type { CommandSpec } from '../../core/model/command.js';
import { DefinitionError } from '../../core/model/errors.js';
import { emptySegment, type Line, type Segment } from '../../core/model/line.js';
import type { ParamSpec } from '../../core/model/param.js';
import type { Caller } from '../../core/model/session.js';
import { NO_LINE } from '../../core/run/pipeline.js';
import { constantIn } from '../../core/shape/shape-of.js';
import { MASK } from '../../core/text/escape.js';
import { toolFaults, toolsOf, type ToolInput, type ToolSpec } from '../docs/description/tools.js';
import { toJson } from '../results/json.js';
import { PART } from '../zod/parts.js';

/** A tool, without the parameters that were given on the server's command line. */
export interface OfferedTool extends ToolSpec {
  /** The parameters that a caller may give, by key. */
  readonly params: ReadonlyMap<string, ParamSpec>;
  /** The same, the other way round. */
  readonly keys: ReadonlyMap<ParamSpec, string>;
}

export interface Catalog {
  readonly root: CommandSpec;
  readonly tools: ReadonlyMap<string, OfferedTool>;
  /** The command line that started the server. What was typed on it applies to every call. */
  readonly line: Line;
}

/** A record of `schemaOptions` has the parameter key `labels.entries`, but the input key `labels`. */
function inputKey({ param, owner }: ToolInput, { inputs }: ToolSpec): string {
  const isEntries = param.shape.kind === 'record' && !param.label.endsWith('.entries.*');
  const whole = isEntries && owner.byKey.get(param.key.replace(/\.entries$/, ''));
  if (!whole || PART.of(param)?.whole !== whole.key) return param.key;
  return inputs.some((each) => each.param.key === whole.key) ? param.key : whole.key;
}

function offer(tool: ToolSpec, typed: readonly ParamSpec[]): OfferedTool {
  const open = tool.inputs.filter(
    ({ param, owner }) =>
      !typed.some(
        (each) =>
          each === param || (owner.params.includes(each) && PART.of(param)?.whole === each.key),
      ),
  );
  const keys = new Map(open.map((input) => [input.param, inputKey(input, tool)]));
  return { ...tool, keys, params: new Map([...keys].map(([param, key]) => [key, param])) };
}

export async function catalogOf(root: CommandSpec, line: Line = NO_LINE): Promise<Catalog> {
  const all = await toolsOf(root);
  const [fault] = toolFaults(all);
  if (fault) {
    throw withDefinitionSite(new DefinitionError(fault.message), fault.tool.spec.definition);
  }
  const typed = line.segments.flatMap(({ occurrences }) => occurrences.map(({ param }) => param));
  const offered = all.map((tool) => offer(tool, typed));
  return { root, line, tools: new Map(offered.map((tool) => [tool.name, tool])) };
}

/** The command line that a call stands for: its commands, with the server's own options for them. */
export function lineFor({ path, verb }: ToolSpec, { line }: Catalog): Line {
  const segments: Segment[] = [];
  path.forEach((spec, depth) => {
    const child = path[depth + 1]?.definition.name;
    segments.push({
      ...emptySegment(spec, segments.at(-1)),
      occurrences: line.segments.find((each) => each.spec === spec)?.occurrences ?? [],
      verb: child === undefined ? verb : undefined,
      next: child !== undefined && spec.definition.config.chain ? '*' : (child ?? verb?.name),
    });
  });
  return { ...NO_LINE, argv: line.argv, segments };
}

/** Makes messages name input keys, and advise only what the caller is able to do. */
export function callerOf({ keys }: OfferedTool): Caller {
  const nameOf = (param: ParamSpec): string => keys.get(param) ?? param.key;
  return {
    nameOf,
    example(param, value) {
      const isOff = value === constantIn(param.shape, 'off')?.constant;
      const isNamed = param.type.choices && param.kind !== 'flag' && !isOff;
      return `${nameOf(param)}: ${param.secret ? MASK : toJson(isNamed ? textFor(param, value) : value)}`;
    },
    can: (change, { param, inputs, displaced }) =>
      keys.has(param) &&
      (change === 'add' || [...inputs, ...displaced].every(({ source }) => source === 'argv')),
  };
}
