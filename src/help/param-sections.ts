import { vocabularyOf } from '../constraints/vocabulary.js';
import { wordRule } from '../constraints/wording.js';
import { paramOf, type CommandSpec, type GroupLayout, type Layout } from '../model/command.js';
import type { Context } from '../model/context.js';
import type { HelpRow, HelpSection } from '../model/help-page.js';
import { isPositional, type ParamSpec } from '../model/param.js';
import { isExclusive, unwrap, type Binding } from '../model/rule.js';
import type { ResolvedSettings } from '../model/settings.js';
import { paramRows } from './param-rows.js';

/** A layout with its untitled groups opened: they bind a rule, but make no section. */
function opened(layout: readonly Layout[]): Layout[] {
  return layout.flatMap((node) =>
    node.kind === 'group' && node.item.title === undefined ? opened(node.children) : [node],
  );
}

/**
 * The members of a rule, as help names them: `{--token, (--user, --password)}`.
 * Empty if all are hidden.
 */
function memberList({ members }: Binding, spec: CommandSpec): string {
  const names = members
    .map((member) =>
      member
        .map((key) => paramOf(spec, key))
        .filter(({ hidden }) => !hidden)
        .map(({ label }) => label),
    )
    .flatMap((labels) => (labels.length > 1 ? `(${labels.join(', ')})` : labels));
  return names.length > 0 ? `{${names.join(', ')}}` : '';
}

function spacerFor(binding: Binding | undefined, { groupTreeSpacers }: ResolvedSettings): string {
  const [exclusive, allOrNone, other] = groupTreeSpacers;
  if (binding && isExclusive(binding.rule)) return exclusive;
  return binding && unwrap(binding.rule).kind === 'allOrNone' ? allOrNone : other;
}

/** The sections for a command's arguments, options and rules. */
export function paramSections(spec: CommandSpec, ctx: Context): HelpSection[] {
  const { settings } = spec;
  const m = settings.messages;
  const column = settings.alignOptionGroups && 'params';
  const inHeadings = new Set<Binding>();
  const wording = (binding: Binding, owner = spec): string =>
    wordRule(binding.rule, vocabularyOf(owner, ctx));
  const rowsOf = (params: readonly ParamSpec[]): HelpRow[] =>
    params
      .filter(({ hidden }) => !hidden)
      .flatMap((param) =>
        paramRows(param, spec).map((row) => settings.formatParam?.(param, row, ctx) ?? row),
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
    const shown = settings.constraintsInHeadings ? binding : undefined;
    if (shown) inHeadings.add(shown);
    const spacer = settings.showGroupTree ? spacerFor(binding, settings) : undefined;
    return [
      {
        heading: item.title ?? '',
        help: item.help,
        constraint: shown && wording(shown),
        rows,
        sections,
        spacer,
        column,
      },
    ];
  };

  const loose = ownParams(spec.layout);
  const positional = loose.filter((param) => isPositional(param));
  const groups = groupSections(spec.layout);
  const options = [
    ...loose.filter((param) => !isPositional(param)),
    ...(spec.helpFlag ? [spec.helpFlag] : []),
  ];

  const rules = spec.bindings
    .filter((binding) => !inHeadings.has(binding))
    .map((binding) => ({ binding, owner: spec }));
  for (let owner = spec.parent; owner; owner = owner.parent) {
    for (const binding of owner.bindings) {
      if (binding.members.flat().every((key) => owner.byKey.get(key)?.global)) {
        rules.push({ binding, owner });
      }
    }
  }
  const ruleRows = rules
    .map(({ binding, owner }): HelpRow => [memberList(binding, owner), wording(binding, owner)])
    .filter(([term, text]) => term && text);

  return [
    {
      heading: m.argumentsHeading,
      rows: positional.some(({ help, hidden }) => help && !hidden) ? rowsOf(positional) : [],
      column,
    },
    ...groups,
    {
      heading: groups.length > 0 ? m.otherOptionsHeading : m.optionsHeading,
      rows: rowsOf(options),
      column,
    },
    { heading: m.globalOptionsHeading, rows: rowsOf(spec.globals), column },
    {
      heading: m.constraintsHeading,
      rows: settings.showConstraints ? ruleRows : [],
      column: false as const,
    },
  ].filter((section: HelpSection) => section.rows.length > 0 || section.sections?.length);
}
