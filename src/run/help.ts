import { HelpFormatter } from '../help/formatter.js';
import { widthFor } from '../help/layout-settings.js';
import { helpPage } from '../help/page.js';
import { HelpTheme } from '../help/theme.js';
import { usageOf } from '../help/usage.js';
import type { Context } from '../model/context.js';
import type { FormatterSettings, HelpPage, Theme } from '../model/help-page.js';
import { stripStyles } from '../text/escape.js';
import type { Channel } from './channel.js';
import { levelOf } from './context.js';
import { sessionOf } from './session.js';

async function render(
  ctx: Context,
  channel: Channel,
  pageIn: (theme: Theme) => HelpPage,
): Promise<string> {
  const { formatter: own, wrapUsage, messages } = ctx.settings;
  const given = typeof own === 'function' ? {} : (own ?? {});
  const settings: FormatterSettings = {
    wrapUsage,
    headings: { usage: messages.usageHeading, aliases: messages.aliasesHeading },
    ...given,
    width: given.width ?? sessionOf(ctx).io.width ?? widthFor(channel.columns, given.maxWidth),
    theme: given.theme ?? (channel.color ? HelpTheme.default : HelpTheme.plain),
  };
  const formatter = typeof own === 'function' ? own(settings) : new HelpFormatter(settings);
  const text = await formatter.render(
    pageIn((formatter as Partial<HelpFormatter>).settings?.theme ?? {}),
  );
  return channel.color ? text : stripStyles(text);
}

/** A command's help, as wide and as coloured as suits the stream that it is for. */
export async function renderHelp(ctx: Context, channel: Channel): Promise<string> {
  const more = ctx.settings.extendedEpilog
    ? (await import('./package-info.js')).packageEpilog(ctx.settings.messages)
    : '';
  return render(ctx, channel, (theme) => helpPage(levelOf(ctx).spec, ctx, theme, more));
}

export function renderUsage(ctx: Context, channel: Channel): Promise<string> {
  const { commandPath: command } = ctx;
  return render(ctx, channel, () => ({
    command,
    usage: `${command} ${usageOf(levelOf(ctx).spec)}`,
    sections: [],
  }));
}
