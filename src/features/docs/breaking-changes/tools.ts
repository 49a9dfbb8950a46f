// What agents rely on: the names of tools, the keys of their input, and what each may do.
import type { ToolDescription } from '../description/format.js';
import { quote } from '../../../core/text/escape.js';
import type { BreakingChange } from './comparison.js';

const EFFECTS = ['read', 'write', 'destructive'];

type Report = (code: BreakingChange['code'], message: string) => void;

function compareInputs(before: ToolDescription, after: ToolDescription, report: Report): void {
  const tool = `the tool ${quote(before.name)}`;
  for (const { key, label } of before.inputs) {
    const renamed = after.inputs.find((each) => each.label === label && each.key !== key);
    const kept = after.inputs.find((each) => each.key === key);
    if (kept?.label === label || (kept && !renamed)) continue;
    const fate = renamed ? `is now ${quote(renamed.key)}` : 'is gone';
    report('removed-input', `the input ${quote(key)} of ${tool} ${fate}`);
  }
}

export function compareTools(
  before: readonly ToolDescription[],
  after: readonly ToolDescription[],
): BreakingChange[] {
  const changes: BreakingChange[] = [];
  const later = new Map(after.map((tool) => [tool.name, tool]));
  for (const tool of before) {
    const { name, command, effect } = tool;
    const report: Report = (code, message) => void changes.push({ code, command, message });
    const successor = later.get(name);
    if (!successor) {
      report('removed-tool', `there is no longer a tool called ${quote(name)}`);
      continue;
    }
    compareInputs(tool, successor, report);
    if (EFFECTS.indexOf(successor.effect) > EFFECTS.indexOf(effect)) {
      const message = `the effect of the tool ${quote(name)} was ${effect} and is now ${successor.effect}`;
      report('changed-meaning', message);
    }
  }
  return changes;
}
