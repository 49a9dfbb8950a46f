// The options for a key that holds an object or a record: `--db.host`, `--label.*`, and a hidden
// `--db` that takes the whole as JSON.
import { defineOption } from '../../core/compile/kinds.js';
import type { Check, Item, Scope } from '../../core/model/command.js';
import { InvalidText, type Awaitable, type TypeSpec } from '../../core/model/param-type.js';
import type { ParamSpec } from '../../core/model/param.js';
import type { CommandRun, ParamState, Resolution } from '../../core/model/run-state.js';
import { jsonReader } from '../../core/types/json.js';
import { paramType } from '../../core/types/param-type.js';
import { schemaType } from '../../core/types/schema.js';
import { jsonSchemaOf, validate } from '../../core/types/standard-schema.js';
import type { ZodLike } from '../../core/types/zod-def.js';
import { zodInput } from '../../core/types/zod-facts.js';
import { currentContext } from '../../core/resolve/current-context.js';
import { stateOf } from '../../core/resolve/state.js';
import { delimited } from '../../core/text/case.js';
import { assemble, feedLeaves } from './assemble.js';
import { checkKeyConfig, defineField, joinerFor, type KeyConfig } from './fields.js';
import { PART, partsAmendment, partState } from './parts.js';
import { isNeeded, type Branch, type Leaf, type Nested } from './tree.js';

/** The parameters of one key are settled together, and seen by the same commands. */
function sharedBy(configs: readonly KeyConfig[]): KeyConfig {
  const some = (key: 'eager' | 'global'): boolean => configs.some((config) => config[key]);
  return { eager: some('eager'), global: some('global') };
}

/** A default for help to show. The schema applies it when the whole object is validated. */
function shownOnly(fallback: TypeSpec['fallback']): TypeSpec['fallback'] {
  return fallback && { value: fallback.value, compute: () => undefined };
}

function defineHolder({ key, schema }: Nested, own: KeyConfig, scope: Scope): ParamSpec {
  const { decl = key, ...config } = own;
  const { description, fallback } = schemaType(schema);
  const json = jsonReader(zodInput(schema));
  const adopt = (value: unknown): unknown => {
    if (typeof value !== 'object' || Array.isArray(value)) {
      throw new InvalidText((m) => m.expectedTable);
    }
    return value;
  };
  const type: TypeSpec = {
    ...json,
    opaque: true,
    description,
    fallback: shownOnly(fallback),
    jsonSchema: () => jsonSchemaOf(schema),
    adopt,
    readObject: adopt,
    read: (text, reading) => adopt(json.read(text, reading)),
  };
  return defineOption(decl, { ...config, name: key, type: paramType(type), hidden: true }, scope);
}

/** Reads a leaf's text as the schema's input, and leaves validating it to the whole object. */
function inputType(schema: ZodLike, { prompt, strictEnv }: KeyConfig): TypeSpec {
  // A bad answer is asked for again and a bad variable is let go, so those cannot wait.
  const isUrgent = Boolean(prompt) || strictEnv === false;
  const type = schemaType(schema, async (input) => {
    if (isUrgent) await validate(schema, input);
    return input;
  });
  return { ...type, fallback: shownOnly(type.fallback) };
}

function defineLeaf(leaf: Leaf, prefix: string, own: KeyConfig, scope: Scope): ParamSpec {
  const { key, path, schema, member, mayFillIn } = leaf;
  const joiner = joinerFor(own, scope);
  const dotted = [prefix, ...path.map((name) => delimited(name, joiner))].join('.');
  if (!member) {
    const type = inputType(schema, own);
    const required = !mayFillIn && isNeeded(type);
    const param = defineField({ key, schema, type, required, dotted }, own, scope);
    // Its default applies only once the object is there, so it has no value that could meet a rule.
    const shown = { written: param.default?.written, fromSchema: true, strict: true };
    return { ...param, default: param.default && shown };
  }
  const { decl = `${dotted}.*`, ...config } = own;
  const type = paramType({ ...inputType(member, own), fallback: undefined });
  return defineOption(
    decl,
    { help: schemaType(schema).description, ...config, name: key, type },
    scope,
  );
}

/** `configs` has `perKey`: the key's own under its name, and a leaf's under its dotted name. */
export function nestedItems(nested: Nested, configs: ReadonlyMap<string, KeyConfig>): Item[] {
  const { key, leaves, tree } = nested;
  const own = configs.get(key) ?? {};
  const ofLeaves = leaves.map((leaf) => configs.get(leaf.key) ?? {});
  for (const each of [nested, ...leaves]) checkKeyConfig(each.key, configs.get(each.key) ?? {});
  const shared = sharedBy([own, ...ofLeaves]);
  const secret = [own, ...ofLeaves].some((config) => config.secret || config.hideInput);
  const holderIn = (scope: Scope): ParamSpec =>
    defineHolder(nested, { ...own, ...shared, secret }, scope);
  const { hidden, deprecated, optionNameMode } = own;
  const inherited = { hidden, deprecated, optionNameMode, secret: own.secret };

  /** For a level on which a leaf's question was put off, the work that waits for the answer. */
  const putOff = new WeakMap<CommandRun, () => Promise<void>>();
  const finish = ({ level }: ParamState, resolution: Resolution): Awaitable<void> => {
    const work = (): Promise<void> => assemble(nested, stateOf(level, key), resolution);
    const { skippedPrompts } = resolution.diagnostics;
    const waits = leaves.some((leaf) => skippedPrompts.includes(partState(level, leaf)));
    return waits ? void putOff.set(level, work) : work();
  };
  const afterQuestions: Check = {
    keys: leaves.map((leaf) => leaf.key),
    async run() {
      await putOff.get(currentContext().level)?.();
      return [];
    },
  };

  const definePart = (leaf: Leaf, scope: Scope): ParamSpec => {
    const { label } = holderIn(scope);
    const prefix = label.startsWith('--') ? label : `--${delimited(key, '-')}`;
    const help = leaf.path.length === 0 && own.help !== undefined && { help: own.help };
    const config = { ...inherited, ...help, ...configs.get(leaf.key), ...shared };
    const load = leaf === leaves.at(-1) ? finish : undefined;
    return PART.on(
      {
        ...defineLeaf(leaf, prefix, config, scope),
        exposeValue: false,
        load,
      },
      { whole: key, isGenerated: config.decl === undefined, envvars: [config.envvar ?? []].flat() },
    );
  };
  const itemOf = (node: Leaf | Branch): Item =>
    Array.isArray(node)
      ? { kind: 'group', isOptional: true, items: node.map(itemOf) }
      : { kind: 'param', define: (scope) => definePart(node, scope) };

  const load = (state: ParamState): void => feedLeaves(nested, state);
  const items: Item[] = [
    { kind: 'param', define: (scope) => ({ ...holderIn(scope), load }) },
    ...tree.map(itemOf),
    partsAmendment,
  ];
  const asks = ofLeaves.some(({ prompt }) => prompt);
  return asks ? [...items, { kind: 'check', check: afterQuestions }] : items;
}
