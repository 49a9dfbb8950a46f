// Whether help shows a parameter's default, and as what.
import { mappedDefault } from '../compile/default-map.js';
import type { CommandSpec } from '../model/command.js';
import { counts, hasOffSide, type ParamSpec } from '../model/param.js';
import { constantIn } from '../shape/shape-of.js';
import { toTexts, usesFor } from '../shape/to-argv.js';
import { escapeControls, maskUrlPasswords } from '../text/escape.js';

/** The default that a run would take: that of `defaultMap`, or else the parameter's own. */
export function writtenDefault(param: ParamSpec, spec: CommandSpec): unknown {
  return (spec.settings.defaultMap && mappedDefault(param, spec)) ?? param.default?.written;
}

/** A default as one would type it. Where a spelling gives it, as `--no-cache` does, that is named. */
function defaultText(param: ParamSpec, written: unknown, { settings }: CommandSpec): string {
  const isSide =
    param.kind === 'flag'
      ? hasOffSide(param)
      : constantIn(param.shape, 'off')?.constant === written;
  const [use] = isSide ? usesFor(param, written) : [];
  const side = use?.words.length === 0 && use.form?.text;
  if (side) return settings.helpStyle === 'classic' ? side.replace(/^--|^./, '') : side;
  return escapeControls(maskUrlPasswords(toTexts(param, written).join(', '))) || '""';
}

export function shownDefault(param: ParamSpec, spec: CommandSpec): string | undefined {
  const { showDefaults, messages } = spec.settings;
  const { showDefault, kind, help = '' } = param;
  if (typeof showDefault === 'string') return showDefault;
  if (showDefault === false || param.secret) return undefined;
  const written = writtenDefault(param, spec);
  const isDynamic = typeof written === 'function';
  const show = (value: unknown): string =>
    isDynamic ? messages.dynamicDefault : defaultText(param, value, spec);
  if (showDefault) {
    const isImplied = kind === 'counter' || (kind === 'flag' && hasOffSide(param));
    const value = written ?? (isImplied ? param.default?.value : undefined);
    if (value !== undefined) return show(value);
    return param.default?.compute ? messages.dynamicDefault : undefined;
  }
  if (written === undefined || /default:/i.test(help)) return undefined;
  const isEmpty = written === '' || !(isDynamic || counts({ ...param, kind: 'option' }, written));
  const isOff = !written && (kind === 'flag' || kind === 'counter');
  const isWanted = {
    never: false,
    truthy: Boolean(written) && !isEmpty,
    'non-empty': !isEmpty,
    any: true,
  }[showDefaults];
  return isWanted && !isOff ? show(written) : undefined;
}
