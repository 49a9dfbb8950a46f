// The sections of a help page that list arguments, options and rules.
import { shownForms } from '../compile/metavars.js';
import { rulesInForce } from '../constraints/in-force.js';
import { vocabularyOf } from '../constraints/vocabulary.js';
import { wordRule } from '../constraints/wording.js';
import type { CommandSpec, GroupLayout, Layout } from '../model/command.js';
import type { Context } from '../model/context.js';
import type { HelpRow, HelpSection } from '../model/help-page.js';
import { isPositional, type ParamSpec } from '../model/param.js';
import { isExclusive, unwrap, type Binding } from '../model/rule.js';
import type { ResolvedSettings } from '../model/settings.js';
import { paramRows } from './param-rows.js';
import { memberNames } from './rule-parts.js';
import { ruleSentences } from './rule-sentences.js';

/** A layout with its untitled groups opened: they bind a rule, but make no section. */
function opened(layout: readonly Layout[]): Layout[] {
  return layout.flatMap((node) =>
    node.kind === 'group' && node.item.title === undefined ? opened(node.children) : [node],
  );
}

function spacerFor(binding: Binding | undefined, { groupTreeSpacers }: ResolvedSettings): string {
  const [exclusive, allOrNone, other] = groupTreeSpacers;
  if (binding && isExclusive(binding.rule)) return exclusive;
  return binding && unwrap(binding.rule).kind === 'allOrNone' ? allOrNone : other;
}

/** A command's rules, then those above it whose members are all global, each with its owner. */
function rulesShown(spec: CommandSpec, inherits: boolean): Map<Binding, CommandSpec> {
  const rules = new Map(spec.bindings.map((binding) => [binding, spec]));
  for (let owner = inherits && spec.parent; owner; owner = owner.parent) {
    const { bindings, byKey } = owner;
    for (const binding of bindings) {
      if (binding.members.flat().every((key) => byKey.get(key)?.global)) rules.set(binding, owner);
    }
  }
  return rules;
}

/** What one command adds to each section. */
interface SectionParts {
  readonly positional: HelpRow[];
  readonly groups: HelpSection[];
  readonly options: HelpRow[];
  readonly helpFlag: HelpRow[];
  readonly globals: HelpRow[];
  readonly rules: HelpRow[];
}

/** An unnamed default command `isOnGroupPage`, where the group shows what is global. */
function partsOf(spec: CommandSpec, ctx: Context, isOnGroupPage: boolean): SectionParts {
  const { settings } = spec;
  const unshown = rulesShown(spec, !isOnGroupPage);
  const hasRow = (param: ParamSpec): boolean =>
    isPositional(param) ||
    (shownForms(param, spec).length > 0 && !(isOnGroupPage && spec.globals.includes(param)));
  const sentences =
    settings.helpStyle === 'sentences' ? ruleSentences(spec, ctx, hasRow) : undefined;
  for (const binding of sentences ? rulesInForce(spec) : []) {
    if (unshown.has(binding) && sentences?.tell(binding)) unshown.delete(binding);
  }
  const wording = (binding: Binding, owner = spec): string =>
    wordRule(binding.rule, vocabularyOf(owner, ctx));
  const rowsOf = (params: readonly ParamSpec[]): HelpRow[] =>
    params
      .filter(({ hidden }) => !hidden)
      .flatMap((param) =>
        paramRows(param, spec, sentences?.about(param)).map(
          (row) => settings.formatParam?.(param, row, ctx) ?? row,
        ),
      );
  const ownParams = (layout: readonly Layout[]): ParamSpec[] =>
    opened(layout).filter(
      (node): node is ParamSpec => node.kind !== 'group' && !spec.globals.includes(node),
    );

  const groupSections = (layout: readonly Layout[]): HelpSection[] =>
    opened(layout).flatMap((node) => (node.kind === 'group' ? groupSection(node) : []));
  const groupSection = ({ item, children, binding }: GroupLayout): HelpSection[] => {
    const rows = rowsOf(ownParams(children));
    const sections = groupSections(children);
    if (rows.length === 0 && (sections.length === 0 || !binding)) return sections;
    const isInHeading = binding && settings.constraintsInHeadings && unshown.delete(binding);
    return [
      {
        heading: item.title ?? '',
        help: item.help,
        constraint: isInHeading ? wording(binding) : undefined,
        rows,
        sections,
        spacer: settings.showGroupTree ? spacerFor(binding, settings) : undefined,
        column: settings.alignOptionGroups && 'params',
      },
    ];
  };

  const loose = ownParams(spec.layout);
  const positional = loose.filter(isPositional);
  const isWorthARow = (param: ParamSpec): boolean =>
    !param.hidden &&
    Boolean(sentences ? paramRows(param, spec, sentences.about(param))[0]?.[1] : param.help);
  return {
    // The groups go first, since a rule that a heading shows is left out of "Constraints".
    groups: groupSections(spec.layout),
    positional: positional.some(isWorthARow) ? rowsOf(positional) : [],
    options: rowsOf(loose.filter((param) => !isPositional(param))),
    helpFlag: rowsOf(spec.helpFlag && !isOnGroupPage ? [spec.helpFlag] : []),
    globals: rowsOf(isOnGroupPage ? [] : spec.globals),
    rules: [...(settings.showConstraints ? unshown : [])].flatMap(([binding, owner]): HelpRow[] => {
      const names = memberNames(binding.members, owner).join(', ');
      const text = wording(binding, owner);
      return names && text ? [[`{${names}}`, text]] : [];
    }),
  };
}

/** The sections for the arguments, options and rules of a command, and of its unnamed `defaults`. */
export function paramSections(
  spec: CommandSpec,
  defaults: readonly CommandSpec[],
  ctx: Context,
): HelpSection[] {
  const { messages: m, alignOptionGroups } = spec.settings;
  const column = alignOptionGroups && 'params';
  const parts = [spec, ...defaults]
    .filter(({ definition }) => !definition.config.raw)
    .map((each) => partsOf(each, ctx, each !== spec));
  const rows = (part: Exclude<keyof SectionParts, 'groups'>): HelpRow[] =>
    parts.flatMap((each) => each[part]);
  const groups = parts.flatMap((each) => each.groups);
  return [
    { heading: m.argumentsHeading, rows: rows('positional'), column },
    ...groups,
    {
      heading: groups.length > 0 ? m.otherOptionsHeading : m.optionsHeading,
      rows: [...rows('options'), ...rows('helpFlag')],
      column,
    },
    { heading: m.globalOptionsHeading, rows: rows('globals'), column },
    { heading: m.constraintsHeading, rows: rows('rules'), column: false as const },
  ].filter((section: HelpSection) => section.rows.length > 0 || section.sections?.length);
}
