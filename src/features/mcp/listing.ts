// What an agent is told of a tool: what it does, what it takes, and the rules between its inputs.
import { mappedDefault } from '../../core/compile/default-map.js';
import { vocabularyOf } from '../../core/constraints/vocabulary.js';
import { wordRule } from '../../core/constraints/wording.js';
import { writtenDefault } from '../../core/help/default-text.js';
import { listingOf, paramOf } from '../../core/model/command.js';
import type { Io } from '../../core/model/io.js';
import { adviceIn, type ParamSpec } from '../../core/model/param.js';
import { keysOf } from '../../core/model/rule.js';
import type { CommandRun, ParamState } from '../../core/model/run-state.js';
import { within } from '../../core/resolve/current-context.js';
import { ownStates } from '../../core/resolve/state.js';
import { openLevels } from '../../core/run/context.js';
import { RunSession } from '../../core/run/session.js';
import type { JsonSchema } from '../../core/shape/self-contained.js';
import { toData, toJsonSchema } from '../../core/shape/to-json-schema.js';
import { stripStyles, urlPasswordsIn } from '../../core/text/escape.js';
import { paragraphsOf } from '../../core/text/paragraphs.js';
import { valueText } from '../../core/text/value.js';
import type { ToolSpec } from '../docs/description/tools.js';
import { ownResultOf } from '../results/define.js';
import { callerOf, lineFor, type Catalog, type OfferedTool } from './catalog.js';
import { movedTo, resultSchemaOf } from './result-schema.js';

/** A command as an agent sees it. */
export interface Tool {
  readonly name: string;
  /** The command's help, and the rules between its inputs. */
  readonly description: string;
  readonly effect: 'read' | 'write' | 'destructive';
  /** A JSON Schema of one flat object, by parameter key. */
  readonly inputSchema: {
    readonly type: 'object';
    readonly properties: Readonly<Record<string, Readonly<Record<string, unknown>>>>;
    readonly required: readonly string[];
  };
  /** A JSON Schema of the result, if `returns` has a schema that offers one. */
  readonly outputSchema?: Readonly<Record<string, unknown>>;
}

interface WordedRule {
  readonly params: readonly ParamSpec[];
  readonly text: string;
}

const plainText = (text = ''): string =>
  stripStyles(
    paragraphsOf(text)
      .map(({ lines, verbatim }) => lines.join(verbatim ? '\n' : ' '))
      .join('\n\n'),
  );

/** Each rule that bears on a tool's inputs, such as "{file, url}: exactly 1 required". */
function rulesOf(levels: readonly CommandRun[], tool: OfferedTool): WordedRule[] {
  return levels.flatMap(({ spec, ctx }) =>
    spec.bindings.flatMap((binding) => {
      const m = spec.settings.messages;
      const params = keysOf(binding).map((key) => paramOf(spec, key));
      const wording = within(ctx, () => wordRule(binding.rule, vocabularyOf(spec, ctx)));
      if (!wording || !params.some((param) => tool.keys.has(param))) return [];
      const names = binding.members
        .map((member) => member.filter((key) => !paramOf(spec, key).hidden))
        .map((member) => member.map((key) => tool.keys.get(paramOf(spec, key)) ?? key))
        .flatMap((keys) => (keys.length > 1 ? `(${keys.join(', ')})` : keys));
      const rule = binding.guard ? m.conditional(wording, m.anySet(binding.guard)) : wording;
      return { params, text: `{${names.join(', ')}}: ${stripStyles(rule)}` };
    }),
  );
}

function notesOn({ param, level: { spec } }: ParamState): (string | false | undefined)[] {
  const m = spec.settings.messages;
  const { type, deprecated } = param;
  const guard = param.required && spec.guards.get(param.key);
  const { min, max } = type.limits ?? {};
  const metavar = type.metavar ?? type.name.toUpperCase();
  return [
    guard && m.conditional(m.requiredNote, m.anySet(guard)),
    // The schema says only "object" or "string" of these.
    param.shape.kind === 'record'
      ? `{NAME: ${metavar}}`
      : (type.kind === 'keyValue' || ['url', 'uuid', 'regex'].includes(type.name)) && metavar,
    type.jsonSchema?.()?.format as string | undefined,
    type.note?.(m),
    (min ?? max) !== undefined && [min, 'x', max].filter((part) => part !== undefined).join('<='),
    ...param.forms.map(
      ({ help, value }) => param.kind === 'switch' && help && `${valueText(value)}: ${help}`,
    ),
    deprecated !== false && m.deprecatedNote(adviceIn(deprecated)),
  ];
}

/** A call has no stdin, so a file to read cannot fall back on `-`. */
function defaultsToStdin(state: ParamState): boolean {
  const { readsStdin } = state.param.type;
  return [writtenDefault(state.param, state.level.spec)]
    .flat()
    .some((each) => typeof each === 'string' && readsStdin?.(each));
}

function propertyOf(state: ParamState, rules: readonly WordedRule[]): JsonSchema {
  const { param, level } = state;
  const own = rules.filter(({ params }) => params.includes(param)).map(({ text }) => text);
  const notes = [...new Set([...notesOn(state), ...own])].filter(Boolean);
  const description = [
    plainText(param.confirmation ? (param.prompt ?? param.help) : param.help),
    param.confirmation && level.spec.settings.messages.mustBeTrue,
    notes.length > 0 && `[${stripStyles(notes.join('; '))}]`,
  ].filter(Boolean);
  const written = writtenDefault(state.param, state.level.spec);
  const isShown =
    written !== undefined &&
    typeof written !== 'function' &&
    param.showDefault !== false &&
    urlPasswordsIn(valueText(written)).length === 0 &&
    !defaultsToStdin(state);
  const preset = isShown ? toData(param, written, 'tool') : undefined;
  return {
    ...toJsonSchema(param, 'tool'),
    ...(description.length > 0 && { description: description.join(' ') }),
    ...(preset !== undefined && { default: preset }),
  };
}

/** Whether a call that leaves a parameter out is sure to be refused, config files aside. */
function isNeeded(state: ParamState): boolean {
  const { param } = state;
  const { spec, ctx } = state.level;
  if (param.envvars.some((name) => ctx.env[name])) return false;
  if (defaultsToStdin(state)) return true;
  const isRequired =
    param.confirmation !== undefined || (param.required && !spec.guards.has(param.key));
  return isRequired && mappedDefault(param, spec) === undefined;
}

/** Whether a tool's handler is known, without running it, to give its result an item at a time. */
export function streams({ verb, spec }: ToolSpec): boolean {
  const handler = verb?.run ?? spec.definition.handler;
  return Object.prototype.toString.call(handler).endsWith('GeneratorFunction]');
}

export async function describeTool(tool: OfferedTool, catalog: Catalog, io: Io): Promise<Tool> {
  const { name, effect, spec, verb } = tool;
  const session = new RunSession(io, true);
  session.caller = callerOf(tool);
  const levels = openLevels(lineFor(tool, catalog).segments, session);
  const rules = rulesOf(levels, tool);
  const states = levels.flatMap(ownStates).filter(({ param }) => tool.keys.has(param));
  const keyOf = ({ param }: ParamState): string => tool.keys.get(param) ?? param.key;
  const m = spec.settings.messages;
  const { help, shortHelp } = spec.definition.config;
  const { deprecated } = listingOf(spec);
  const description = [
    plainText(verb?.help),
    plainText(help ?? shortHelp),
    deprecated && `[${m.deprecatedNote(adviceIn(deprecated))}]`,
    rules.length > 0 && [`${m.constraintsHeading}:`, ...rules.map(({ text }) => text)].join('\n- '),
  ];
  // Under its group's schema a command may give nothing, which a client would refuse.
  const item = await resultSchemaOf(ownResultOf(spec)?.schema);
  return {
    name,
    description: description.filter(Boolean).join('\n\n'),
    effect,
    inputSchema: {
      type: 'object',
      properties: Object.fromEntries(
        states.map((state) => [keyOf(state), propertyOf(state, rules)]),
      ),
      required: states.filter(isNeeded).map(keyOf),
    },
    ...(item && {
      outputSchema: streams(tool) ? { type: 'array', items: movedTo('items', item) } : item,
    }),
  };
}

export function describeTools(catalog: Catalog, io: Io): Promise<Tool[]> {
  return Promise.all([...catalog.tools.values()].map((tool) => describeTool(tool, catalog, io)));
}
