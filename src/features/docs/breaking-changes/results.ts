// What other programs rely on: the fields of a command's JSON result, and the tools that agents call.
import { quote } from '../../../core/text/escape.js';
import type { ToolDescription } from '../description/format.js';
import type { BreakingChange, Code, Comparison } from './comparison.js';
import {
  covers,
  fieldOf,
  fieldPath,
  listIn,
  nodeIn,
  partsOf,
  shapesOf,
  typesOf,
  type Node,
} from './json-schemas.js';
import type { Command, Param } from './tree.js';

/** Reports each field that a reader of a result may no longer find, or find with another type. */
function compareSchemas(before: Node, after: Node, report: (message: string) => void): void {
  /** The places compared so far, since a schema may refer to itself. */
  const seen = new Set<string>();
  const ids = new Map<unknown, number>();
  const idOf = (node: unknown): number => ids.get(node) ?? ids.set(node, ids.size).size - 1;
  const ofType = (type: string, shapes: Node[]): Node[] =>
    shapes.filter((shape) => typesOf(shape).includes(type));

  // One place has several schemas, since each member of a union has its own for a field.
  function compareAt(path: string, earlier: unknown[], later: unknown[]): void {
    const pair = [earlier, later].map((nodes) => [...new Set(nodes.map(idOf))].sort()).join(' ');
    if (seen.has(pair)) return;
    seen.add(pair);
    const was = earlier.flatMap((node) => shapesOf(nodeIn(node), before));
    const is = later.flatMap((node) => shapesOf(nodeIn(node), after));
    const [oldTypes, types] = [
      [...new Set(was.flatMap(typesOf))],
      [...new Set(is.flatMap(typesOf))],
    ];
    if (!types.every((type) => oldTypes.some((each) => covers(each, type)))) {
      const name = path ? `the field ${path} of its result` : 'its result';
      report(`${name} was ${oldTypes.join(' or ')} and is now ${types.join(' or ')}`);
      return;
    }
    const [from, to] = [ofType('object', was), ofType('object', is)];
    const kept: string[] = [];
    for (const field of new Set(from.flatMap((shape) => Object.keys(nodeIn(shape.properties))))) {
      const isRequired = (shape: Node): boolean => listIn(shape.required).includes(field);
      if (to.every((shape) => fieldOf(shape, field) === undefined)) {
        report(`its result no longer has the field ${fieldPath(path, field)}`);
        continue;
      }
      kept.push(field);
      if (from.every(isRequired) && !to.every(isRequired)) {
        report(`its result may now lack the field ${fieldPath(path, field)}`);
      }
    }
    for (const part of partsOf(path, kept, was)) {
      const holders = ofType(part.type, is);
      const had = ofType(part.type, was).map(part.schemaIn).filter(Boolean);
      const has = holders.map(part.schemaIn).filter(Boolean);
      if (had.length > 0 && holders.length > 0) {
        compareAt(part.path, had, has.length > 0 ? has : [{}]);
      }
    }
  }

  compareAt('', [before], [after]);
}

/** The `returns` that describes a command's result: its own, or else that of the nearest group. */
function returnsOf(command: Command): Param['returns'] {
  const { owner = command, returns } = command.visible.find((param) => param.returns) ?? {};
  // A group that has a result of its own keeps its schema for that.
  const hasOwnResult = owner.chain || (!owner.needsCommand && owner.defaultCommand === undefined);
  return owner !== command && hasOwnResult ? { schema: undefined } : returns;
}

export function compareResults(comparison: Comparison): void {
  const { before, after } = comparison;
  const [was, is] = [returnsOf(before), returnsOf(after)];
  // A change to a group's `returns` is reported for the group alone.
  if (!was || ![...before.params, ...after.params].some(({ returns }) => returns)) return;
  const report = (message: string): void => comparison.report('changed-output', message);
  if (!is) report('it no longer prints its result');
  else if (was.schema && is.schema) compareSchemas(was.schema, is.schema, report);
  else if (was.schema) report('its result no longer has a schema');
}

/** From the least harmful. */
const EFFECTS = ['read', 'write', 'destructive'];

export function compareTools(
  before: readonly ToolDescription[],
  after: readonly ToolDescription[],
): BreakingChange[] {
  const changes: BreakingChange[] = [];
  const byName = new Map(after.map((tool) => [tool.name, tool]));
  for (const { name, command, effect, inputs } of before) {
    const report = (code: Code, message: string): void =>
      void changes.push({ code, command, message });
    const [tool, later] = [`the tool ${quote(name)}`, byName.get(name)];
    if (!later) {
      report('removed-tool', `there is no longer a tool called ${quote(name)}`);
      continue;
    }
    for (const { key, label } of inputs) {
      const renamed = later.inputs.find((each) => each.label === label && each.key !== key);
      const kept = later.inputs.find((each) => each.key === key);
      if (kept?.label === label || (kept && !renamed)) continue;
      const fate = renamed ? `is now ${quote(renamed.key)}` : 'is gone';
      report('removed-input', `the input ${quote(key)} of ${tool} ${fate}`);
    }
    if (EFFECTS.indexOf(later.effect) > EFFECTS.indexOf(effect)) {
      report('changed-meaning', `the effect of ${tool} was ${effect} and is now ${later.effect}`);
    }
  }
  return changes;
}
