// A key that holds an object or a record, taken apart into the values that get options.
import type { TypeSpec } from '../../core/model/param-type.js';
import { isRecord } from '../../core/types/json.js';
import { schemaType } from '../../core/types/schema.js';
import { coreOf, layersOf, type ZodDef, type ZodLike } from '../../core/types/zod-def.js';
import { zodInput } from '../../core/types/zod-facts.js';

/** A value inside a key's object, or the key's own record. */
export interface Leaf {
  /** The keys that lead to it, below the top one. */
  readonly path: readonly string[];
  /** Its parameter's key. */
  readonly key: string;
  readonly schema: ZodLike;
  /** For a record, which becomes a family, the schema of its values. */
  readonly member: ZodLike | undefined;
  /** An optional object around it has a catch, which supplies what it lacks. */
  readonly mayFillIn: boolean;
}

/** Leaves, with those of each object that may be left out whole in a list of their own. */
export type Branch = (Leaf | Branch)[];

/** A key of the top object. It has no leaves if its value is neither an object nor a record. */
export interface Nested {
  readonly key: string;
  readonly schema: ZodLike;
  readonly tree: Branch;
  readonly leaves: readonly Leaf[];
  /** The objects and records that must be there whenever what holds them is, if only as `{}`. */
  readonly needed: readonly (readonly string[])[];
}

export function isNeeded({ optional, fallback }: TypeSpec): boolean {
  return !optional && !fallback;
}

/** The fields of an object that can be spelled as options. One that holds itself stays JSON. */
function fieldsOf(schema: ZodLike, outer: readonly ZodDef[]): [string, ZodLike][] {
  const core = coreOf(schema);
  const fields = Object.entries(core.shape ?? {});
  const isWhole = layersOf(schema).every(({ _zod }) => _zod.def.type !== 'intersection');
  const canSpell = fields.every(([name]) => /^[\p{L}\d][\p{L}\d_-]*$/u.test(name));
  return isWhole && canSpell && !outer.includes(core) && outer.length < 8 ? fields : [];
}

export function nestedOf(key: string, root: ZodLike): Nested {
  const leaves: Leaf[] = [];
  const needed: string[][] = [];
  const visit = (schema: ZodLike, path: string[], outer: ZodDef[], mayFillIn: boolean): Branch => {
    const core = coreOf(schema);
    const fields = fieldsOf(schema, outer);
    const member = core.type === 'record' ? core.valueType : undefined;
    const hasParts = fields.length > 0 || member !== undefined;
    const isOptional = hasParts && !isNeeded(schemaType(schema));
    if (hasParts && !isOptional) needed.push(path);
    if (fields.length > 0) {
      const fillsIn = mayFillIn || (isOptional && zodInput(schema).catches === true);
      const inner = fields.flatMap(([name, field]) =>
        visit(field, [...path, name], [...outer, core], fillsIn),
      );
      return isOptional ? [inner] : inner;
    }
    if (path.length === 0 && !member) return [];
    // The key itself is taken by the option that reads JSON.
    const below = path.length > 0 ? path : ['entries'];
    const leaf = { path, key: [key, ...below].join('.'), schema, member, mayFillIn };
    leaves.push(leaf);
    return [leaf];
  };
  return { key, schema: root, tree: visit(root, [], [], false), leaves, needed };
}

export function valueAt(data: unknown, path: readonly string[]): unknown {
  return path.reduce(
    (inner, name) => (isRecord(inner) && Object.hasOwn(inner, name) ? inner[name] : undefined),
    data,
  );
}

/** A copy of `data` with a value at a path, and with the objects on the way to it. */
export function withValue(
  data: unknown,
  [name, ...rest]: readonly string[],
  value: unknown,
): unknown {
  if (name === undefined) return value;
  return { ...(isRecord(data) && data), [name]: withValue(valueAt(data, [name]), rest, value) };
}
