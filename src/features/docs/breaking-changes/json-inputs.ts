// Whether a schema that takes JSON still takes all that it took.
import { LOWER_BOUNDS, UPPER_BOUNDS } from '../description/input-schema.js';
import { fieldOf, listIn, nodeIn, shapesOf, typesOf, valuesOf, type Node } from './json-shapes.js';

const covers = (later: string, earlier: string): boolean =>
  later === earlier || later === 'anything' || (later === 'number' && earlier === 'integer');

/** A bound that is tighter in the later shape. An open and a closed one of a number are one. */
function tighterBound(was: Node, is: Node): string | undefined {
  const isTighter = (keyword: string, sign: number): boolean => {
    const twins = /imum$/.test(keyword)
      ? (sign > 0 ? LOWER_BOUNDS : UPPER_BOUNDS).slice(0, 2)
      : [keyword];
    const limit = sign * Number(is[keyword]);
    const isImplied = (twin: string): boolean => {
      const earlier = sign * Number(was[twin]);
      return (
        earlier > limit || (earlier === limit && (twin === keyword || twin.startsWith('exclusive')))
      );
    };
    const values = valuesOf(was).map((value) =>
      typeof value === 'string' ? value.length : Number(value),
    );
    const isMet = (value: number): boolean =>
      keyword.startsWith('exclusive') ? sign * value > limit : sign * value >= limit;
    return (
      typeof is[keyword] === 'number' &&
      !twins.some(isImplied) &&
      !(values.length > 0 && values.every(isMet))
    );
  };
  return (
    LOWER_BOUNDS.find((each) => isTighter(each, 1)) ??
    UPPER_BOUNDS.find((each) => isTighter(each, -1))
  );
}

class InputComparison {
  /** The pairs being compared, which are taken to agree, since a schema may refer to itself. */
  private readonly open: [unknown, unknown][] = [];

  constructor(
    private readonly before: Node,
    private readonly after: Node,
    private readonly isComparedApart: (path: string) => boolean,
  ) {}

  /** Something that the earlier schema took at one place, and the later refuses. */
  loss(earlier: unknown, later: unknown, path: string): string | undefined {
    const isSame =
      JSON.stringify(earlier) === JSON.stringify(later) &&
      !JSON.stringify(later ?? {}).includes('$ref');
    const isOpen = this.open.some(([a, b]) => a === earlier && b === later);
    if (isSame || isOpen || earlier === false || this.isComparedApart(path)) return undefined;
    const name = path || 'the JSON';
    if (later === false) return `${name} is no longer allowed`;
    this.open.push([earlier, later]);
    const offered = shapesOf(nodeIn(later), this.after).filter((shape) => !shape.not);
    const losses = shapesOf(nodeIn(earlier), this.before)
      .filter((shape) => !shape.not)
      .flatMap((shape): Node[] =>
        valuesOf(shape).length > 1 ? valuesOf(shape).map((value) => ({ const: value })) : [shape],
      )
      .flatMap((was) =>
        typesOf(was).flatMap((type) => {
          const alike = offered.filter((is) => typesOf(is).some((each) => covers(each, type)));
          const reasons = alike.map((is) => this.lossIn(was, is, path));
          if (reasons.includes(undefined)) return [];
          return reasons[0] ?? `${name} can no longer be ${type}`;
        }),
      );
    this.open.pop();
    return losses[0];
  }

  /** The same for two shapes of one JSON type. */
  private lossIn(was: Node, is: Node, path: string): string | undefined {
    const name = path || 'the JSON';
    const [[value], values] = [valuesOf(was), valuesOf(is)];
    if (values.length > 0 && !values.includes(value)) {
      return `${name} is now one of ${values.map((each) => JSON.stringify(each)).join(', ')}`;
    }
    const bound = tighterBound(was, is);
    if (bound) return `the ${bound} of ${name} is now ${String(is[bound])}`;

    const below = (step: string): string => (path ? `${path}.${step}` : step);
    const needed = listIn(is.required).find(
      (field) =>
        !listIn(was.required).includes(field) && !this.isComparedApart(below(String(field))),
    );
    if (needed !== undefined) return `${below(needed as string)} is now required`;
    const itemAt = (shape: Node, index: number): unknown =>
      listIn(shape.prefixItems)[index] ?? shape.items;
    const places = Math.max(...[was, is].map(({ prefixItems }) => listIn(prefixItems).length));
    const pairs: [unknown, unknown, string][] = [
      ...Object.keys(nodeIn(was.properties)).map((field): [unknown, unknown, string] => [
        fieldOf(was, field),
        fieldOf(is, field) ?? is.additionalProperties,
        below(field),
      ]),
      [was.additionalProperties, is.additionalProperties, below('*')],
      ...Array.from({ length: places + 1 }, (_, index): [unknown, unknown, string] => [
        itemAt(was, index),
        itemAt(is, index),
        `${path}[${index < places ? index : ''}]`,
      ]),
    ];
    return pairs.map((pair) => this.loss(...pair)).find(Boolean);
  }
}

/**
 * In words, something that the earlier JSON Schema took and the later refuses. A dotted path for
 * which `isComparedApart` holds has an option of its own, and is passed over.
 */
export function lostInput(
  before: Node,
  after: Node,
  isComparedApart: (path: string) => boolean,
): string | undefined {
  return new InputComparison(before, after, isComparedApart).loss(before, after, '');
}
