import { Encoding, Lines, type Unknown, type Way } from '../constraints/analysis/encoding.js';
import { factsOf, type FactsOf } from '../constraints/analysis/facts.js';
import { substitute, type Formula } from '../constraints/analysis/formula.js';
import { holds } from '../constraints/check.js';
import { isMissing } from './checks.js';
import { evidenceOf } from './evidence.js';
import { slotOf, type Level, type Slot } from './state.js';
import { isSet } from './sources.js';

/** A level's rules as a formula, and where the line being run stands in it. */
export class Situation {
  readonly lines: Lines;
  readonly encoding: Encoding;
  /** The lines that the command accepts. */
  readonly accepted: Formula;

  /** With `judged`, custom conditions are asked, and taken to stay as they are. */
  constructor(
    readonly level: Level,
    judged: boolean,
  ) {
    const { spec } = level;
    const assume = (unknown: Unknown): boolean | undefined => {
      if ('check' in unknown) return true;
      if (unknown.kind === 'custom') return judged ? holds(unknown, evidenceOf(level)) : undefined;
      const slot = slotOf(level, unknown.key);
      if (slot.status !== 'settled') return undefined;
      if (unknown.kind === 'default') {
        return slot.sources.length === 0 ? slot.filledByDefault : !judged && undefined;
      }
      return judged || slot.sources.length > 0 ? holds(unknown, evidenceOf(level)) : undefined;
    };
    const facts = factsOf(spec);
    // A value that is given but does not count, such as an empty list, still meets `required`.
    const factsHere: FactsOf = (key) => {
      const [own, slot] = [facts(key), level.slots.get(key)];
      const isMet = slot?.sources[0] && !isSet(slot) && !isMissing(slot);
      return own && isMet ? { ...own, required: false } : own;
    };
    this.lines = new Lines(factsHere, spec.bindings);
    this.encoding = new Encoding(this.lines, assume);
    this.accepted = this.encoding.command([...spec.byKey.keys()], spec.bindings);
  }

  /** The way in which the line gives a parameter, if it does. */
  wayOf(slot: Slot): Way | undefined {
    const [given] = slot.sources;
    if (!given) return undefined;
    const way = this.lines.wayTo(slot.param.key, given.outcome?.value);
    if (!isSet(slot)) return way?.sets ? undefined : way;
    return way ?? this.lines.waysOf(slot.param.key)[0];
  }

  /**
   * `accepted`, with every parameter held as the line has it but for those that are still `open`.
   */
  pinned(isOpen: (slot: Slot) => boolean): Formula {
    const values = new Map<number, boolean>();
    for (const slot of this.level.slots.values()) {
      if (isOpen(slot)) continue;
      const taken = this.wayOf(slot);
      for (const way of this.lines.waysOf(slot.param.key)) values.set(way.variable, way === taken);
    }
    return substitute(this.accepted, (variable) => values.get(variable));
  }
}
