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
  /** The innermost object around it that may be left out as a whole. */
  readonly optional: Optional | undefined;
}

interface Optional {
  readonly path: readonly string[];
  /** It, or an object around it, has a catch, which supplies what it lacks. */
  readonly mayFillIn: boolean;
}

/** An object or record that must be there whenever what holds it is, if only as `{}`. */
export type NeededPaths = (readonly string[])[];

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

/** The leaves under a key, or none if its value is neither an object nor a record. */
export function treeOf(key: string, root: ZodLike): { leaves: Leaf[]; needed: NeededPaths } {
  const leaves: Leaf[] = [];
  const needed: NeededPaths = [];
  const visit = (schema: ZodLike, path: string[], outer: ZodDef[], optional?: Optional): void => {
    const core = coreOf(schema);
    const fields = fieldsOf(schema, outer);
    const member = core.type === 'record' ? core.valueType : undefined;
    const mayLack = (fields.length > 0 || member) && !isNeeded(schemaType(schema));
    if (mayLack === false) needed.push(path);
    const mayFillIn = optional?.mayFillIn === true || zodInput(schema).catches === true;
    for (const [name, field] of fields) {
      visit(field, [...path, name], [...outer, core], mayLack ? { path, mayFillIn } : optional);
    }
    if (fields.length > 0 || (path.length === 0 && !member)) return;
    // The key itself is taken by the option that reads JSON.
    const below = path.length > 0 ? path : ['entries'];
    leaves.push({ path, key: [key, ...below].join('.'), schema, member, optional });
  };
  visit(root, [], []);
  return { leaves, needed };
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
