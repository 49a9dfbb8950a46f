// A command's help or usage as text, in the width and colours of the stream that it is for.
import type { CommandSpec } from '../model/command.js';
import type { Context } from '../model/context.js';
import type { FormatterSettings, HelpPage, Theme } from '../model/help-page.js';
import { defaultMessages } from '../model/messages.js';
import { listPlugins } from '../parsing/plugins.js';
import { within } from '../resolve/current-context.js';
import { stripStyles } from '../text/escape.js';
import { HelpFormatter } from './formatter.js';
import { widthFor } from './layout-settings.js';
import { helpPage, unnamedDefaults } from './page.js';
import { HelpTheme } from './theme.js';
import { typedPath, usageOf } from './usage.js';

/** The stream that help is for. */
export interface Surface {
  readonly color: boolean;
  /** The terminal's width. */
  readonly columns: number | undefined;
  /** `io.width`, which is taken as it is. */
  readonly width: number | undefined;
}

async function layOut(
  ctx: Context,
  surface: Surface,
  pageIn: (theme: Theme) => HelpPage,
): Promise<string> {
  const { formatter: own, wrapUsage, messages } = ctx.settings;
  const given = typeof own === 'function' ? {} : (own ?? {});
  const settings: FormatterSettings = {
    wrapUsage,
    headings: { usage: messages.usageHeading, aliases: messages.aliasesHeading },
    ...given,
    width: given.width ?? surface.width ?? widthFor(surface.columns, given.maxWidth),
    theme: given.theme ?? (surface.color ? HelpTheme.default : {}),
  };
  const formatter = typeof own === 'function' ? own(settings) : new HelpFormatter(settings);
  const text = await formatter.render(
    pageIn((formatter as Partial<HelpFormatter>).settings?.theme ?? {}),
  );
  return surface.color ? text : stripStyles(text);
}

/** Whether writing help may call the program's own functions, which may ask for the context. */
function callsProgram({ settings, bindings, parent }: CommandSpec): boolean {
  return (
    Boolean(settings.formatter ?? settings.formatParam) ||
    settings.messages !== defaultMessages ||
    bindings.some(({ rule }) => rule.kind !== 'count' && rule.kind !== 'allOrNone') ||
    (parent !== undefined && callsProgram(parent))
  );
}

/** A command's help. `more` goes after its epilog. */
export async function renderHelp(
  spec: CommandSpec,
  ctx: Context,
  surface: Surface,
  more: string,
): Promise<string> {
  const defaults = await unnamedDefaults(spec);
  const render = async (): Promise<string> => {
    const plugins = await listPlugins(spec, ctx);
    return layOut(ctx, surface, (theme) => helpPage(spec, ctx, theme, { defaults, plugins, more }));
  };
  // Entering a context for the first time takes a millisecond, which plain help can save.
  return [spec, ...defaults].some(callsProgram) ? within(ctx, render) : render();
}

export function renderUsage(spec: CommandSpec, ctx: Context, surface: Surface): Promise<string> {
  const command = typedPath(ctx);
  const page = { command, usage: `${command} ${usageOf(spec)}`, sections: [] };
  return within(ctx, () => layOut(ctx, surface, () => page));
}
