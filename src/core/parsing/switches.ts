// The last switch of a `featureSwitch` wins, unless an exclusive rule has no other member.
import { isExclusive, unwrap, type Rule } from '../model/rule.js';
import type { Cursor } from './cursor.js';
import type { OpenSegment } from './open-line.js';

function allowsOnlyOne(rule: Rule): boolean {
  const inner = unwrap(rule);
  return inner.kind === 'and' ? inner.rules.some(allowsOnlyOne) : isExclusive(inner);
}

/** Reports each such `featureSwitch` of a command that was given two different switches. */
export function reportClashingSwitches({ spec, occurrences }: OpenSegment, cursor: Cursor): void {
  const m = spec.settings.messages;
  for (const param of spec.params.filter(({ kind }) => kind === 'switch')) {
    const typed = occurrences.filter((each) => each.param === param);
    const byValue = new Map(typed.map((each) => [each.form?.value, each.typed ?? '']));
    // A subcommand's rule may bind a global switch.
    const isRuled = cursor.line.segments.some(
      ({ spec: { bindings, byKey } }) =>
        byKey.get(param.key) === param &&
        bindings.some(({ members, rule }) => members.join() === param.key && allowsOnlyOne(rule)),
    );
    if (byValue.size < 2 || !isRuled) continue;
    cursor.diagnostics.problems.push({
      code: 'constraint',
      message: m.usedTogether([...byValue.values()]),
      params: [param.key],
      tip: byValue.size === 2 ? m.removeEither : m.keepOne,
      repairs: [{ add: [param.key], remove: [param.key] }],
      at: typed.flatMap(({ at }) => at ?? []),
    });
  }
}
