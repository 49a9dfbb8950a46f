import type { CommandSpec } from '../model/command.js';
import { keysOf, type Binding } from '../model/rule.js';

/** A command's rules, and those above it that bear only on the global options that it shares. */
export function rulesInForce(spec: CommandSpec): Binding[] {
  const rules = [...spec.bindings];
  for (let above = spec.parent; above; above = above.parent) {
    const { bindings, byKey } = above;
    const isShared = (key: string): boolean => spec.byKey.get(key) === byKey.get(key);
    rules.push(
      ...bindings.filter((binding) =>
        [...keysOf(binding), ...(binding.guard ?? [])].every(isShared),
      ),
    );
  }
  return rules;
}
