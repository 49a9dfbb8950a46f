// How several uses of a parameter make one value.
import type { Occurrence } from '../model/line.js';
import type { Awaitable } from '../model/param-type.js';
import type { EitherShape, ListShape, Shape } from '../model/shape.js';
import { mapInTurn } from '../support/awaitable.js';

/** Whether a use gives the constant, and no value of its own. */
export function givesConstant({ when }: EitherShape, use: Occurrence | undefined): boolean {
  if (!use?.form) return false;
  return when === 'off' ? use.form.value === false : use.words.length === 0;
}

function byMember(uses: readonly Occurrence[]): Map<string, Occurrence[]> {
  const members = new Map<string, Occurrence[]>();
  for (const use of uses) {
    const { member = '' } = use;
    if (!members.get(member)?.push(use)) members.set(member, [use]);
  }
  return members;
}

/** The uses that count. Lists of any length add up, and otherwise the last use wins. */
export function effectiveUses(shape: Shape, uses: readonly Occurrence[]): readonly Occurrence[] {
  switch (shape.kind) {
    case 'either': {
      // A constant takes back what came before it.
      const after = uses.slice(uses.findLastIndex((use) => givesConstant(shape, use)) + 1);
      return after.length > 0 ? effectiveUses(shape.otherwise, after) : uses.slice(-1);
    }
    case 'record':
      return [...byMember(uses).values()].flatMap((own) => effectiveUses(shape.value, own));
    case 'list':
      return shape.max === undefined ? uses : uses.slice(-1);
    case 'count':
      return uses;
    default:
      return uses.slice(-1);
  }
}

export interface UseValues {
  /** What one use gives. */
  of(use: Occurrence): unknown;
  /** The value of a whole list, which its type may still have to check. */
  ofList(shape: ListShape, items: unknown[], uses: readonly Occurrence[]): Awaitable<unknown>;
}

/** Puts together the values of the uses that count. */
export async function combine(
  shape: Shape,
  uses: readonly Occurrence[],
  values: UseValues,
): Promise<unknown> {
  const last = uses.at(-1);
  if (shape.kind === 'either' && !givesConstant(shape, last)) {
    return combine(shape.otherwise, uses, values);
  }
  if (shape.kind === 'record') {
    const members = await mapInTurn([...byMember(uses)], async ([name, own]) => {
      return [name, await combine(shape.value, own, values)] as const;
    });
    return Object.fromEntries(members);
  }
  if (shape.kind !== 'list') return last && values.of(last);
  const each = uses.map((use) => values.of(use));
  return values.ofList(shape, shape.of === 'uses' ? each : each.flat(), uses);
}
