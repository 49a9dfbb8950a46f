// Refuses the rules that are malformed, or that would run and mean something other than they say.
import { paramOf, type CommandSpec } from '../model/command.js';
import { DefinitionError } from '../model/errors.js';
import type { TypeSpec } from '../model/param-type.js';
import type { ParamSpec } from '../model/param.js';
import { keysOf, rulesIn, sameValue, testsIn, type Bound, type Rule } from '../model/rule.js';
import { constantIn, holdsSeveral, withoutConstants } from '../shape/shape-of.js';
import { quote } from '../text/escape.js';
import { valueText } from '../text/value.js';

/** Whether a rule can ask for a member, and does not only forbid them. */
function mayRequire(rule: Rule): boolean {
  return rulesIn(rule).some((inner) =>
    inner.kind === 'count'
      ? inner.min !== 0
      : inner.kind === 'allOrNone' || inner.kind === 'custom',
  );
}

const written = (value: unknown): string =>
  typeof value === 'string' ? quote(value) : valueText(value);

/** The `typeof` of a type's values, where they are all of one primitive type. */
function primitiveOf({ kind, either, path, traits }: TypeSpec): string | undefined {
  if (!kind || either || path || kind === 'date' || kind === 'keyValue') return undefined;
  if (kind === 'text') return 'string';
  if (kind === 'boolean') return kind;
  return traits?.big ? 'bigint' : 'number';
}

/** Refuses an `Equal` with a value that its parameter cannot have. */
function checkCompared(param: ParamSpec, value: unknown): void {
  const { type, label, default: own, shape } = param;
  const isUnchecked = own?.strict && own.compute && !own.fromSchema;
  if (type.opaque || param.callback || isUnchecked) return;
  const isOneOf = (some: unknown[]) => (given: unknown) =>
    some.some((each) => sameValue(each, given));
  const bare = constantIn(shape, 'bare')?.constant;
  if (isOneOf([undefined, own?.value, bare, constantIn(shape, 'off')?.constant])(value)) return;
  const refuse = (actual: string): never => {
    throw new DefinitionError(
      `Equal compares ${label} with ${written(value)}, but its value is ${actual}`,
    );
  };

  if (withoutConstants(shape).kind === 'record') {
    if (typeof value !== 'object') refuse('an object');
    return;
  }
  const isList = holdsSeveral(shape);
  const choices = param.kind === 'switch' ? param.forms : type.choices;
  const values = param.kind === 'flag' ? [true, false] : choices?.map((each) => each.value);
  if (values) {
    const mayBe = isOneOf([...values, bare]);
    if (isList ? Array.isArray(value) && value.flat().every(mayBe) : mayBe(value)) return;
    refuse(`${isList ? 'a list of' : 'one of'} ${values.map(written).join(', ')}`);
  }
  if (isList && !Array.isArray(value)) refuse('a list');
  const primitive = isList || value === null ? undefined : primitiveOf(type);
  if (primitive && typeof value !== primitive) refuse(`a ${primitive}`);
}

/** Refuses a condition that a default would meet, where that default is shown but applied later. */
function checkDefaultIsSeen({ label, default: own }: ParamSpec, value: unknown): void {
  if (!own?.fromSchema || own.compute || own.written === undefined) return;
  if (!sameValue(own.written, value)) return;
  throw new DefinitionError(
    `a condition cannot see the default of ${label}, which its object's schema fills in; test the object with definePredicate`,
  );
}

/** Refuses a rule that would run, but mean something other than it says. */
export function checkBinding({ rule, members }: Bound, spec: CommandSpec): void {
  for (const test of testsIn(rule)) {
    if (test.kind === 'equal') {
      checkCompared(paramOf(spec, test.key), test.value);
      checkDefaultIsSeen(paramOf(spec, test.key), test.value);
    } else if (test.kind !== 'custom') {
      for (const key of test.keys) checkDefaultIsSeen(paramOf(spec, key), true);
    }
  }
  const params = mayRequire(rule) ? members.flat().map((key) => paramOf(spec, key)) : [];
  const choice = params.find((param) => param.default?.isImplicit);
  if (choice) {
    throw new DefinitionError(
      `${choice.label} defaults to its first choice, so it always meets the rule that requires it; give it \`required: false\`, or a \`default\``,
    );
  }
}

export function checkRules(spec: CommandSpec): void {
  const { bindings, byKey } = spec;
  for (const binding of bindings) {
    const unknown = keysOf(binding).find((key) => !byKey.has(key));
    if (unknown !== undefined) {
      throw new DefinitionError(
        `a rule names '${unknown}', which is not a parameter; the keys are ${[...byKey.keys()].join(', ')}`,
      );
    }
    const keys = binding.members.flat();
    if (keys.length === 0) throw new DefinitionError('a rule has no parameters to apply to');
    if (new Set(keys).size < keys.length) {
      throw new DefinitionError(`a rule names a parameter twice: ${keys.join(', ')}`);
    }
    checkBinding(binding, spec);
  }
}
