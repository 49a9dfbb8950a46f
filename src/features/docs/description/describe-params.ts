import { mappedDefault } from '../../../core/compile/default-map.js';
import { textFor } from '../../../core/constraints/vocabulary.js';
import type { CommandSpec } from '../../../core/model/command.js';
import type { TypeSpec } from '../../../core/model/param-type.js';
import { givesOffValue, type Form, type ParamSpec } from '../../../core/model/param.js';
import type { JsonSchema } from '../../../core/shape/self-contained.js';
import { constantIn, shapeOfUse, withoutConstants } from '../../../core/shape/shape-of.js';
import { toData, toJsonSchema } from '../../../core/shape/to-json-schema.js';
import { isPlainObject } from '../../../core/types/objects.js';
import { readsConfig } from '../../config/extensions.js';
import { resultSpec } from '../../results/define.js';
import type { ParamDescription, TypeDescription, ValueDescription } from './format.js';
import { demandsOf } from './input-schema.js';
import { outputSchemaOf } from './output-schema.js';

export function describeValue(param: ParamSpec, value: unknown): ValueDescription | undefined {
  if (value === undefined) return undefined;
  if (Array.isArray(value)) return value.map((item) => textFor(param, item));
  const isPlain =
    (param.kind === 'flag' && typeof value === 'boolean') ||
    (param.kind === 'counter' && typeof value === 'number');
  return isPlain ? value : textFor(param, value);
}

function describeType({
  name,
  kind,
  pure,
  path,
  example,
  choices,
  caseSensitive,
  takesJson,
  jsonSchema,
  bounds,
  traits,
  members,
  item,
  either,
}: TypeSpec): TypeDescription {
  const finite = (bound: number | undefined): number | undefined =>
    Number.isFinite(bound) ? bound : undefined;
  return {
    name,
    kind,
    custom: (!pure && !path && !members && !item && example === undefined) || undefined,
    fromSchema: jsonSchema !== undefined,
    example,
    choices: choices?.map(({ text }) => text),
    caseSensitive,
    takesJson,
    bounds: bounds && { ...bounds, min: finite(bounds.min), max: finite(bounds.max) },
    traits,
    members: members?.map(describeType),
    item: item && describeType(item),
    either: either?.map(describeType),
    input: takesJson ? demandsOf(jsonSchema?.()) : undefined,
  };
}

function describeSpellings(param: ParamSpec): ParamDescription['spellings'] {
  const meaning = (form: Form): ValueDescription | undefined => {
    if (givesOffValue(param, form)) return false;
    return param.kind === 'switch' && param.secret ? undefined : describeValue(param, form.value);
  };
  return param.forms.map((form) => ({
    text: form.text,
    value: meaning(form),
    implied: form.implied,
    envvars: form.envvars,
  }));
}

/** A schema library's defaults and examples may be secrets. `areNames`: the keys are not keywords. */
function withoutSamples(node: unknown, areNames = false): unknown {
  if (Array.isArray(node)) return node.map((each) => withoutSamples(each));
  if (!isPlainObject(node)) return node;
  return Object.fromEntries(
    Object.entries(node)
      .filter(([key]) => areNames || (key !== 'default' && key !== 'examples'))
      .map(([key, value]) => [key, withoutSamples(value, !areNames && key === 'properties')]),
  );
}

function configSchemaOf(param: ParamSpec, mapped: unknown): JsonSchema {
  const schema = withoutSamples(toJsonSchema(param, 'file')) as JsonSchema;
  if (param.secret) return param.kind === 'switch' ? { type: 'string' } : schema;
  const written = mapped ?? param.default?.written ?? param.default?.value;
  const isKnown = written !== undefined && typeof written !== 'function';
  return isKnown ? { ...schema, default: toData(param, written, 'file') } : schema;
}

export async function describeParam(
  param: ParamSpec,
  spec: CommandSpec,
): Promise<ParamDescription> {
  const { key, kind, secret, shape, action } = param;
  const returns = resultSpec.of(param);
  const [off, bare] = [constantIn(shape, 'off'), constantIn(shape, 'bare')];
  const use = withoutConstants(shapeOfUse(shape));
  const { reads, rules } = readsConfig.of(param) ?? {};
  const mapped = mappedDefault(param, spec);
  const shown = (value: unknown): ValueDescription | undefined =>
    secret ? undefined : describeValue(param, value);
  const defaultValue = (): ValueDescription | undefined => {
    if (mapped !== undefined) return typeof mapped === 'function' ? undefined : shown(mapped);
    const { written, compute, value } = param.default ?? {};
    // The false of a flag, or the empty list of `multiple`, gives no secret away.
    return written === undefined && !compute
      ? describeValue(param, value)
      : shown(value ?? written);
  };
  return {
    key,
    kind,
    label: param.label,
    spellings: describeSpellings(param),
    help: param.help,
    type: describeType(kind === 'switch' && secret ? { name: 'text', read: String } : param.type),
    nargs: param.nargs,
    isArrayPerOccurrence: use.kind === 'list' && use.of === 'words',
    multiple: param.multiple,
    family: withoutConstants(shape).kind === 'record' || undefined,
    accumulate: param.accumulate || undefined,
    required: param.required && mapped === undefined,
    guard: spec.guards.get(key),
    default: param.default || mapped !== undefined ? { value: defaultValue() } : undefined,
    mapped: mapped !== undefined,
    offValue: off && { value: shown(off.constant) },
    optionalValue: bare && { value: shown(bare.constant), takeNext: param.takeNext },
    allowLeadingDash: param.allowLeadingDash,
    envvars: param.envvars,
    strictEnv: param.strictEnv,
    configurable: param.configurable,
    prompt: param.prompt !== undefined,
    confirmationPrompt: param.confirmationPrompt !== undefined,
    eager: param.eager,
    opaque: Boolean(param.callback ?? param.type.opaque),
    answers: action?.when === 'first',
    action: action ? { when: action.when, order: action.order } : false,
    builtIn: param.builtIn,
    returns: returns && { schema: await outputSchemaOf(returns.schema) },
    loadsConfig: rules !== undefined,
    reads,
    configFiles: rules,
    configSchema: param.configurable ? configSchemaOf(param, mapped) : undefined,
    global: param.global,
    hidden: param.hidden,
    secret,
    deprecated: param.deprecated,
  };
}
