// Whether a reader of a command's JSON result still finds each field, with the type that it had.
import type { ParamDescription } from '../description/format.js';
import type { Comparison } from './comparison.js';
import { fieldOf, listIn, nodeIn, shapesOf, typesOf, type Node } from './json-shapes.js';
import { last } from './path.js';

/** The schemas of what lies at one place in a result, in one version. */
interface Place {
  readonly nodes: readonly unknown[];
  readonly root: Node;
}

class ResultComparison {
  readonly losses: string[] = [];
  /** The pairs of places compared so far, since a schema may refer to itself. */
  private readonly seen = new Set<string>();
  private readonly ids = new Map<unknown, number>();

  compare(before: Place, after: Place, path: string): void {
    if (!this.isNew(before, after)) return;
    const [earlier, later] = [before, after].map(({ nodes, root }) =>
      nodes.flatMap((node) => shapesOf(nodeIn(node), root)),
    ) as [Node[], Node[]];
    const [was, is] = [new Set(earlier.flatMap(typesOf)), new Set(later.flatMap(typesOf))];
    const isKnown = (type: string): boolean =>
      was.has(type) || was.has('anything') || (type === 'integer' && was.has('number'));
    const name = path ? `the field ${path} of its result` : 'its result';
    if (![...is].every(isKnown)) {
      this.losses.push(`${name} was ${[...was].join(' or ')} and is now ${[...is].join(' or ')}`);
      return;
    }
    const descend = (type: string, step: string, pick: (shape: Node) => unknown): void => {
      const [from, to] = [earlier, later].map((shapes) =>
        shapes.filter((shape) => typesOf(shape).includes(type)).map(pick),
      ) as [unknown[], unknown[]];
      // A union's members each have fields of their own.
      const [had, has] = [from.filter(Boolean), to.filter(Boolean)];
      if (had.length === 0 || to.length === 0) return;
      const nodes = has.length > 0 ? has : [{}];
      this.compare({ ...before, nodes: had }, { ...after, nodes }, path + step);
    };
    for (const field of this.keptFields(earlier, later, path)) {
      descend('object', path ? `.${field}` : field, (shape) => fieldOf(shape, field));
    }
    descend('object', path ? '.*' : '*', (shape) => shape.additionalProperties);
    descend('array', '[]', (shape) => shape.items);
    const length = Math.max(0, ...earlier.map((shape) => listIn(shape.prefixItems).length));
    for (let index = 0; index < length; index++) {
      descend('array', `[${index}]`, (shape) => listIn(shape.prefixItems)[index] ?? shape.items);
    }
  }

  /** Notes each field that is gone or may now be missing, and gives the names of those that stay. */
  private keptFields(earlier: readonly Node[], later: readonly Node[], path: string): string[] {
    const [from, to] = [earlier, later].map((shapes) =>
      shapes.filter((shape) => typesOf(shape).includes('object')),
    ) as [Node[], Node[]];
    const fields = new Set(from.flatMap((shape) => Object.keys(nodeIn(shape.properties))));
    return [...fields].filter((field) => {
      const name = path ? `${path}.${field}` : field;
      const isRequired = (shape: Node): boolean => listIn(shape.required).includes(field);
      const isKept = to.some((shape) => fieldOf(shape, field) !== undefined);
      if (!isKept) this.losses.push(`its result no longer has the field ${name}`);
      else if (from.every(isRequired) && !to.every(isRequired)) {
        this.losses.push(`its result may now lack the field ${name}`);
      }
      return isKept;
    });
  }

  private isNew(...places: Place[]): boolean {
    const idOf = (node: unknown): number =>
      this.ids.get(node) ?? this.ids.set(node, this.ids.size).size - 1;
    const pair = places.map(({ nodes }) => [...new Set(nodes.map(idOf))].sort().join()).join(' ');
    return !this.seen.has(pair) && Boolean(this.seen.add(pair));
  }
}

/** Compares the flag that `returns` added with what became of it. */
export function compareResult(
  comparison: Comparison,
  before: ParamDescription,
  after: ParamDescription | undefined,
): void {
  // The flag may have been renamed, which is reported with its spelling.
  const returns =
    after?.returns ?? last(comparison.after).params.find((each) => each.returns)?.returns;
  const [was, is] = [before.returns?.schema, returns?.schema];
  if (!returns) comparison.report('changed-output', 'it no longer prints its result');
  else if (was && !is) comparison.report('changed-output', 'its result no longer has a schema');
  if (!was || !is) return;
  const results = new ResultComparison();
  results.compare({ nodes: [was], root: was }, { nodes: [is], root: is }, '');
  for (const loss of results.losses) comparison.report('changed-output', loss);
}
